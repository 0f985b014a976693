#pragma once

#include <QColor>
#include <QIcon>
#include <functional>

namespace magpilot {

/// A one-colour SVG, sharp at any size. `colour` is asked at each drawing, so the icon follows the theme.
[[nodiscard]] QIcon tintedIcon(const QString& svgPath, std::function<QColor()> colour);

[[nodiscard]] inline QColor fadedColour(QColor colour, float opacity = 0.5F) {
    colour.setAlphaF(opacity);
    return colour;
}

} // namespace magpilot
