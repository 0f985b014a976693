#include "ui/console/gauge_row.h"

#include <QPainter>
#include <cmath>

#include "ui/console/alarm_words.h"
#include "ui/theme/figures.h"
#include "ui/theme/theme.h"

namespace magpilot {

GaugeRow::GaugeRow(Check check, QWidget* parent) : QWidget(parent), words_(wordsOf(check)) {
    setAccessibleName(words_.name);
    setFixedHeight(fontMetrics().height() + 7);
}

double GaugeRow::fillOf(const Gauge& gauge) {
    if (!gauge.applies || std::isnan(gauge.value)) return 0;
    const bool higherIsWorse = gauge.limit >= gauge.warn;
    const double fill = gauge.margin() >= 1
                            ? kWarnsAt * (higherIsWorse ? gauge.value / gauge.warn : gauge.warn / gauge.value)
                            : std::lerp(kRefusesAt, kWarnsAt, std::max(-1.0, gauge.margin()));
    return fill > 0 ? std::min(fill, 1.0) : 0;
}

void GaugeRow::present(const Gauge& gauge, std::optional<Priority> alarm, bool limiting) {
    const Shown shown{words_.figure(gauge.applies ? gauge.value : NAN), qRound(100 * fillOf(gauge)), alarm,
                      limiting || fillOf(gauge) > kWarnsAt};
    if (std::exchange(shown_, shown) == shown) return;
    const QString band = gauge.applies ? tr("It warns at %1, and its limit is %2.")
                                             .arg(words_.figure(gauge.warn), words_.figure(gauge.limit))
                                       : tr("It does not apply at present.");
    setToolTip(words_.meaning + '\n' + band);
    setAccessibleDescription(shown.figure);
    update();
}

void GaugeRow::paintEvent(QPaintEvent*) {
    const Colours& colours = Theme::instance().colours();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const int digit = fontMetrics().horizontalAdvance(u'0');
    const int nameWidth = 13 * digit;
    const QRectF track(nameWidth, height() / 2.0 - 3, width() - nameWidth - 9 * digit, 6);

    painter.setPen(shown_.pressing ? colours.text : colours.dimText);
    painter.drawText(rect(), Qt::AlignVCenter,
                     fontMetrics().elidedText(words_.name, Qt::ElideRight, nameWidth - 4));
    painter.setPen(colours.text);
    drawFigures(painter, rect(), Qt::AlignRight, shown_.figure);

    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.raised);
    painter.drawRoundedRect(track, 3, 3);
    const QColor calm = shown_.pressing ? colours.text : colours.good;
    painter.setBrush(shown_.alarm ? colourOf(*shown_.alarm) : calm);
    painter.drawRoundedRect(QRectF(track.topLeft(), QSizeF(track.width() * shown_.fill_percent / 100, 6)), 3,
                            3);
    const auto mark = [&](double at, double width, const QColor& colour) {
        painter.fillRect(QRectF(std::round(track.left() + at * track.width()), track.top() - 3, width, 12),
                         colour);
    };
    mark(kWarnsAt, 1, colours.dimText);
    mark(kRefusesAt, 2, colours.text);
}

} // namespace magpilot
