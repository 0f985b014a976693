#pragma once

#include <QPointer>
#include <QPushButton>

namespace magpilot {

/// Acts on pressed(), without waiting for the release. A modal dialog blocks every click on its window, so
/// for that time a twin that belongs to the dialog lies exactly over this button.
class StopButton : public QPushButton {
    Q_OBJECT
public:
    explicit StopButton(QWidget* parent = nullptr);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void raiseTwin();

    QPointer<StopButton> twin_;
};

} // namespace magpilot
