#include "ui/theme/figures.h"

#include <QFontMetricsF>
#include <QPainter>

namespace magpilot {

void drawFigures(QPainter& painter, const QRectF& box, Qt::Alignment horizontal, const QString& text) {
    const QFontMetricsF metrics(painter.font(), painter.device());
    const double digitWidth = metrics.horizontalAdvance(u'0');
    const auto cellWidth = [&](const QString& run) {
        return run.front().isDigit() ? digitWidth : metrics.horizontalAdvance(run);
    };

    // Each digit is a run of its own; the words between them stay whole, and keep their shaping.
    QStringList runs;
    for (const QChar letter : text) {
        if (runs.isEmpty() || letter.isDigit() || runs.back().front().isDigit()) runs.emplace_back();
        runs.back() += letter;
    }
    double spare = box.width();
    for (const QString& run : runs) spare -= cellWidth(run);

    double x = box.left();
    if (horizontal.testFlag(Qt::AlignRight)) x += spare;
    if (horizontal.testFlag(Qt::AlignHCenter)) x += spare / 2;
    const double baseline = box.center().y() + (metrics.ascent() - metrics.descent()) / 2;
    for (const QString& run : runs) {
        const double cell = cellWidth(run);
        painter.drawText(QPointF(x + (cell - metrics.horizontalAdvance(run)) / 2, baseline), run);
        x += cell;
    }
}

} // namespace magpilot
