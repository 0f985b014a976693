#include "ui/theme/theme.h"

#include <QApplication>
#include <QFile>
#include <QFont>
#include <QPalette>
#include <QStyle>

#include "ui/theme/tinted_icon.h"

// Qt's macro must stand outside any namespace.
static void loadThemeResources() {
    Q_INIT_RESOURCE(theme);
}

namespace magpilot {
namespace {

Colours darkColours() {
    return {.window = 0x11161d,
            .panel = 0x1a212b,
            .raised = 0x273140,
            .border = 0x354254,
            .text = 0xe6ebf2,
            .dimText = 0x9aa8ba,
            .accent = 0x5aa2ff,
            .onAccent = 0x08121f,
            .good = 0x4cc596,
            .alarmHigh = 0xe02d35,
            .alarmMedium = 0xffd028,
            .alarmLow = 0x35d5e8,
            .sceneBackground = 0x0c1016,
            .grid = 0x263140,
            .table = 0x2c3746,
            .body = 0x7d94b0,
            .organ = 0xd9a5a0,
            .organSeen = 0x62c9a5,
            .organBeyondReach = 0x5d6474,
            .arm = 0xd3dae3,
            .magnet = 0x6f8fd8,
            .coil = 0xb98463,
            .capsule = 0xffffff,
            .trail = 0xb9c7da,
            .target = 0x4ce0a0,
            .route = 0x5aa2ff,
            .obstacle = 0xa583e8,
            .force = 0xf08bd0,
            .torque = 0xb4a2ff,
            .field = 0x5f9fc4};
}

Colours lightColours() {
    return {.window = 0xe8ecf1,
            .panel = 0xfafbfd,
            .raised = 0xdfe5ed,
            .border = 0xbcc6d3,
            .text = 0x17202c,
            .dimText = 0x536175,
            .accent = 0x1663cf,
            .onAccent = 0xffffff,
            .good = 0x12805a,
            .alarmHigh = 0xd41f28,
            .alarmMedium = 0xf5c000,
            .alarmLow = 0x1cc2d8,
            .sceneBackground = 0xf2f5f9,
            .grid = 0xd0d8e3,
            .table = 0xc3ccd8,
            .body = 0x7d94b0,
            .organ = 0xc9867f,
            .organSeen = 0x2fa47c,
            .organBeyondReach = 0x8b92a0,
            .arm = 0x9aa6b6,
            .magnet = 0x4568bd,
            .coil = 0xa66c48,
            .capsule = 0x1d2938,
            .trail = 0x55657b,
            .target = 0x0b9460,
            .route = 0x1663cf,
            .obstacle = 0x7d52d1,
            .force = 0xc2389a,
            .torque = 0x6a4fd8,
            .field = 0x3c7fa8};
}

QPalette paletteOf(const Colours& colours) {
    QPalette palette(colours.raised, colours.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, fadedColour(colours.dimText));
    }
    palette.setColor(QPalette::Base, colours.panel);
    palette.setColor(QPalette::AlternateBase, colours.window);
    palette.setColor(QPalette::ToolTipBase, colours.raised);
    palette.setColor(QPalette::PlaceholderText, colours.dimText);
    palette.setColor(QPalette::Highlight, colours.accent);
    palette.setColor(QPalette::HighlightedText, colours.onAccent);
    palette.setColor(QPalette::Link, colours.accent);
    palette.setColor(QPalette::Mid, colours.border);
    return palette;
}

QString styleSheetOf(const Colours& colours) {
    QFile file(":/theme/theme.qss");
    file.open(QIODevice::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    const std::initializer_list<std::pair<const char*, QColor>> names{
        {"@window", colours.window},
        {"@panel", colours.panel},
        {"@raised", colours.raised},
        {"@border", colours.border},
        {"@text", colours.text},
        {"@dimText", colours.dimText},
        {"@accent", colours.accent},
        {"@onAccent", colours.onAccent},
        {"@alarmHigh", colours.alarmHigh},
        {"@good", colours.good},
        {"@simulation", colours.obstacle},
        {"@faded", fadedColour(colours.dimText)},
        {"@selected", fadedColour(colours.accent, 0.25F)}};
    for (const auto& [name, colour] : names) sheet.replace(name, colour.name(QColor::HexArgb));
    return sheet;
}

} // namespace

Theme& Theme::instance() {
    static Theme theme;
    return theme;
}

void Theme::apply(bool dark) {
    loadThemeResources();
    dark_ = dark;
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle("Fusion");
        QFont font("Inter");
        font.setPointSizeF(9.5);
        QApplication::setFont(font);
    }
    QApplication::setPalette(paletteOf(colours()));
    qApp->setStyleSheet(styleSheetOf(colours()));
    emit changed();
}

const Colours& Theme::colours() const {
    static const Colours kDark = darkColours();
    static const Colours kLight = lightColours();
    return dark_ ? kDark : kLight;
}

QIcon Theme::icon(const QString& name, const QColor& colour) {
    loadThemeResources();
    return tintedIcon(":/icons/" + name + ".svg",
                      [colour] { return colour.isValid() ? colour : instance().colours().text; });
}

} // namespace magpilot
