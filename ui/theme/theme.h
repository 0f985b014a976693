#pragma once

#include <QColor>
#include <QIcon>
#include <QObject>

namespace magpilot {

/// Red and yellow mean alarms and nothing else.
struct Colours {
    QColor window, panel, raised, border, text, dimText, accent;
    QColor alarmHigh, alarmMedium, alarmLow;
    QColor sceneBackground, grid, table, body, organ, organSeen, organBeyondReach, arm, magnet, coil;
    QColor capsule, trail, target, route, obstacle, force, torque, field;
};

/// The application's one look, dark or light.
class Theme : public QObject {
    Q_OBJECT
public:
    static Theme& instance();

    /// Sets the application's style, palette and font.
    void apply(bool dark);
    [[nodiscard]] bool dark() const { return dark_; }
    [[nodiscard]] const Colours& colours() const;
    /// A Bootstrap icon by its name, drawn in the theme's text colour of the moment.
    [[nodiscard]] static QIcon icon(const QString& name);

signals:
    void changed();

private:
    bool dark_ = true;
};

} // namespace magpilot
