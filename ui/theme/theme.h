#pragma once

#include <QColor>
#include <QIcon>
#include <QObject>

namespace magpilot {

/// Red and yellow mean alarms and nothing else.
struct Colours {
    QColor window, panel, raised, border, text, dimText, accent, onAccent, good;
    QColor alarmHigh, alarmMedium, alarmLow;
    QColor sceneBackground, grid, table, body, organ, organSeen, organBeyondReach, arm, magnet, coil;
    QColor capsule, trail, target, route, obstacle, force, torque, field;
};

/// The application's one look, dark or light.
///
/// A widget's "role" property picks a variant: "primary" for the button to press next; "heading", "title"
/// or "dim" for a label; "panel" for a QFrame that stands out from the window.
class Theme : public QObject {
    Q_OBJECT
public:
    static Theme& instance();

    /// Sets the application's style, palette and font.
    void apply(bool dark);
    [[nodiscard]] bool dark() const { return dark_; }
    [[nodiscard]] const Colours& colours() const;
    /// A Bootstrap icon by its name, drawn in `colour` or else in the theme's text colour of the moment.
    [[nodiscard]] static QIcon icon(const QString& name, const QColor& colour = {});

signals:
    void changed();

private:
    bool dark_ = true;
};

} // namespace magpilot
