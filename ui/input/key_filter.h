#pragma once

#include <QObject>
#include <QTimer>
#include <optional>

#include "ui/input/hands.h"

class QKeyEvent;
class QWindow;

namespace magpilot {

/// Watches the whole application's keys, before any widget, shortcut or 3D view sees them.
///
/// Esc stops from anywhere, and then goes on to close its menu or dialog. The other keys count only in the
/// console's own window, outside text fields. As Space is the enable there, Enter presses the focused button.
class KeyFilter : public QObject {
    Q_OBJECT
public:
    explicit KeyFilter(QWidget& console);

    [[nodiscard]] const Hands& hands() const { return hands_; }
    /// Lets go of every key. One that is still down has to be pressed anew.
    void release();

signals:
    void changed();
    void stopPressed();
    /// The console's window has lost the keyboard, so a release may never arrive.
    void focusLost();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Key {
        std::optional<quint64> releasedAt_ms;
        QTimer grace{nullptr}; ///< runs while a release may yet turn out to be auto-repeat
    };

    /// True if the key is used up.
    bool filterKey(const QWindow& window, QKeyEvent& event);
    void keyDown(HandAction action, const QKeyEvent& event);
    bool keyUp(HandAction action, const QKeyEvent& event);
    [[nodiscard]] bool drivesFrom(const QWindow& window) const;
    void set(HandAction action, double value);

    QWidget& console_;
    Hands hands_;
    EnumArray<HandAction, Key> keys_;
};

} // namespace magpilot
