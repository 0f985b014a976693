#pragma once

#include <QObject>
#include <optional>

class QKeyEvent;
class QMouseEvent;

namespace magpilot {

class PlotCanvas;
class PlotView;

/// Turns the mouse and the keys on a canvas into changes of its view. The canvas owns it.
class PlotGestures : public QObject {
    Q_OBJECT
public:
    PlotGestures(PlotCanvas& canvas, PlotView& view);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void move(const QMouseEvent& event);
    bool press(const QKeyEvent& event);

    PlotCanvas& canvas_;
    PlotView& view_;
    int dragFrom_px_ = 0;
    int wheel_ = 0; ///< what a touchpad has turned, short of a whole notch
};

} // namespace magpilot
