#pragma once

#include <QWidget>

#include "ui/scene/gestures.h"
#include "ui/scene/view_camera.h"

class QKeyEvent;

namespace magpilot {

class Sketch;

/// What the 3D view and the flat ones share: a camera, the gestures and the overlay.
class SceneView : public QWidget {
    Q_OBJECT
public:
    [[nodiscard]] Projection projection() const { return camera_.projection(aspect_, size()); }
    [[nodiscard]] ViewCamera& camera() const { return camera_; }
    [[nodiscard]] virtual int renderedFrames() const = 0;
    /// They are triggered by their shortcuts only while this view has the keyboard.
    void setKeyActions(const QList<QAction*>& actions) { keyActions_ = actions; }

signals:
    /// Just before a key action is triggered.
    void keyTaken();

protected:
    SceneView(const Scene& scene, ViewCamera& camera, Aspect aspect);

    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// Takes the mouse and the keys from a widget or a window.
    void listenTo(QObject* source) { source->installEventFilter(this); }
    bool eventFilter(QObject* watched, QEvent* event) override;
    virtual void showCursor(Qt::CursorShape shape) { setCursor(shape); }
    void paintOverlay(const Sketch& sketch, bool focused) const;

private:
    bool takeKey(const QKeyEvent& event);

    const Scene& scene_;
    ViewCamera& camera_;
    Aspect aspect_;
    Gestures gestures_;
    QList<QAction*> keyActions_;
};

} // namespace magpilot
