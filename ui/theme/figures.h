#pragma once

#include <QRectF>
#include <QString>

class QPainter;

namespace magpilot {

/// Draws one line, centred vertically, with every digit equally wide, so that a live number stands still.
/// Qt 6.4 cannot switch on a font's own tabular figures.
void drawFigures(QPainter& painter, const QRectF& box, Qt::Alignment horizontal, const QString& text);

} // namespace magpilot
