#include "ui/input/key_filter.h"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTextEdit>
#include <QWindow>

namespace magpilot {
namespace {

// X11 repeats a held key as release/press pairs that share a timestamp, and Qt leaves some of them unmarked.
// Their press was seen to follow within 31 ms.
constexpr int kRepeatGrace_ms = 50;

std::optional<HandAction> actionOfKey(int key) {
    for (const HandAction action : allOf<HandAction>())
        if (infoOf(action).key == key) return action;
    return std::nullopt;
}

bool takesText(const QWidget* widget) {
    return qobject_cast<const QLineEdit*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget) ||
           qobject_cast<const QPlainTextEdit*>(widget) || qobject_cast<const QTextEdit*>(widget);
}

bool pressFocusedButton(const QKeyEvent& event) {
    auto* button = qobject_cast<QAbstractButton*>(QApplication::focusWidget());
    if (!button || (event.key() != Qt::Key_Return && event.key() != Qt::Key_Enter)) return false;
    if (event.type() == QEvent::KeyPress && !event.isAutoRepeat()) button->animateClick();
    return true;
}

} // namespace

KeyFilter::KeyFilter(QWidget& console) : console_(console) {
    for (const HandAction action : allOf<HandAction>()) {
        QTimer& grace = keys_[action].grace;
        grace.setSingleShot(true);
        grace.setTimerType(Qt::PreciseTimer);
        connect(&grace, &QTimer::timeout, this, [this, action] {
            // After a long frame the press may be waiting behind this timer: give it one more turn.
            QTimer& timer = keys_[action].grace;
            if (timer.interval() == kRepeatGrace_ms)
                timer.start(1);
            else
                set(action, 0);
        });
    }
    connect(qApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state != Qt::ApplicationActive) emit focusLost();
    });
    qApp->installEventFilter(this);
}

void KeyFilter::release() {
    hands_ = {};
    emit changed();
}

bool KeyFilter::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
        case QEvent::WindowDeactivate:
        case QEvent::WindowBlocked:
        case QEvent::Hide:
            if (watched == &console_) emit focusLost();
            return false;
        case QEvent::ShortcutOverride:
        case QEvent::KeyPress:
        case QEvent::KeyRelease:
            // A key passes here once for each receiver, and a window is always the first.
            return watched->isWindowType() &&
                   filterKey(*static_cast<QWindow*>(watched), *static_cast<QKeyEvent*>(event));
        default: return false;
    }
}

bool KeyFilter::filterKey(const QWindow& window, QKeyEvent& event) {
    const std::optional<HandAction> action = actionOfKey(event.key());
    if (!action) return drivesFrom(window) && pressFocusedButton(event);
    if (event.type() == QEvent::KeyRelease) return keyUp(*action, event);

    const bool shortcut =
        event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    if (action != HandAction::Stop && (shortcut || !drivesFrom(window))) return false;
    if (event.type() == QEvent::ShortcutOverride) {
        event.accept(); // or a shortcut on this key would swallow the press
        return true;
    }
    if (action == HandAction::Stop) {
        emit stopPressed();
        return false;
    }
    keyDown(*action, event);
    return action != HandAction::Fine;
}

void KeyFilter::keyDown(HandAction action, const QKeyEvent& event) {
    Key& key = keys_[action];
    const bool repeat = event.isAutoRepeat() || key.releasedAt_ms == event.timestamp();
    // A real release that was still in its grace must not be lost under a real press.
    if (!repeat && key.grace.isActive()) set(action, 0);
    key.grace.stop();
    if (!repeat) set(action, 1);
}

bool KeyFilter::keyUp(HandAction action, const QKeyEvent& event) {
    const bool held = hands_[action] > 0;
    if (!event.isAutoRepeat()) {
        keys_[action].releasedAt_ms = event.timestamp();
        if (held) keys_[action].grace.start(kRepeatGrace_ms);
    }
    return held && action != HandAction::Fine;
}

bool KeyFilter::drivesFrom(const QWindow& window) const {
    const QWindow* top = &window;
    while (top->parent()) top = top->parent();

    return top == console_.windowHandle() && !QApplication::activePopupWidget() &&
           !QApplication::activeModalWidget() && !takesText(QApplication::focusWidget());
}

void KeyFilter::set(HandAction action, double value) {
    if (std::exchange(hands_[action], value) != value) emit changed();
}

} // namespace magpilot
