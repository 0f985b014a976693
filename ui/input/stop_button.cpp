#include "ui/input/stop_button.h"

#include <QApplication>
#include <QMouseEvent>
#include <QTimer>

#include "ui/theme/theme.h"

namespace magpilot {

StopButton::StopButton(QWidget* parent)
    : QPushButton(Theme::icon("stop-fill", Qt::white), tr("STOP"), parent) {
    setProperty("role", "stop");
    setAccessibleName(tr("Stop"));
    setToolTip(
        tr("Brake the arm at once (Esc, from any window). This is not a safety-rated emergency stop."));
    setIconSize({22, 22});
    setMinimumWidth(124);
    setAutoDefault(false);
    qApp->installEventFilter(this);
}

bool StopButton::event(QEvent* event) {
    if (event->type() == QEvent::WindowBlocked) QTimer::singleShot(0, this, &StopButton::raiseTwin);
    if (event->type() == QEvent::WindowUnblocked && twin_) {
        twin_->hide();
        std::exchange(twin_, nullptr)->deleteLater();
    }
    return QPushButton::event(event);
}

bool StopButton::eventFilter(QObject* watched, QEvent* event) {
    // An open menu has the mouse, and a click beside it would do no more than close it.
    if (event->type() != QEvent::MouseButtonPress || !watched->isWindowType()) return false;
    const QWidget* popup = QApplication::activePopupWidget();
    const QPoint at = static_cast<QMouseEvent*>(event)->globalPosition().toPoint();
    if (popup && !popup->geometry().contains(at) && isVisible() && rect().contains(mapFromGlobal(at)))
        emit pressed();
    return false;
}

void StopButton::raiseTwin() {
    QWidget* dialog = QApplication::activeModalWidget();
    if (!dialog || dialog == parentWidget() || !isVisible() || (twin_ && twin_->isVisible())) return;
    // The twin is a StopButton too, so it does the same when a second dialog opens on top.
    delete twin_;
    twin_ = new StopButton(dialog);
    twin_->setWindowFlags(Qt::Tool | Qt::FramelessWindowHint | Qt::WindowDoesNotAcceptFocus);
    twin_->setAttribute(Qt::WA_ShowWithoutActivating);
    twin_->setFocusPolicy(Qt::NoFocus);
    twin_->setGeometry({mapToGlobal(QPoint()), size()});
    twin_->show();
    connect(twin_, &QPushButton::pressed, this, &QPushButton::pressed);
    // One dialog may give way to the next without this window being unblocked in between.
    connect(twin_, &QObject::destroyed, this, &StopButton::raiseTwin, Qt::QueuedConnection);
}

} // namespace magpilot
