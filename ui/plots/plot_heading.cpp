#include "ui/plots/plot_heading.h"

#include <QFontMetrics>
#include <QLocale>
#include <QPainter>
#include <array>
#include <cmath>

#include "ui/theme/figures.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr int kSwatch_px = 7;
constexpr int kWordGap_px = 4;
constexpr int kEntryGap_px = 6;

} // namespace

QColor curveColour(std::size_t curve) {
    const Colours& c = Theme::instance().colours();
    const std::array colours{c.accent, c.good, c.force, c.coil, c.obstacle, c.trail, c.field, c.organ};
    return colours[curve % colours.size()];
}

PlotHeading::PlotHeading(const ShownPlot& plot, const QFont& font, int width)
    : kind_(plot.kind), font_(font), titleFont_(font) {
    titleFont_.setWeight(QFont::DemiBold);
    const QFontMetrics metrics(font_);
    const int line = metrics.height() + 1;
    title_ = QRect(0, 0, QFontMetrics(titleFont_).horizontalAdvance(kind_->title) + kWordGap_px, line);
    unit_ = QRect(title_.right() + 2, 0, metrics.horizontalAdvance(kind_->unit) + 2 * kEntryGap_px, line);

    // Values get a fixed room, so that the legend stands still.
    const QString widest = format(kind_->low < 0 ? -40 * std::pow(10, 1 - kind_->decimals) : 0);
    const int valueWidth = metrics.horizontalAdvance(widest) + kWordGap_px + kEntryGap_px;
    const auto nameWidth = [&](std::size_t curve) {
        return metrics.horizontalAdvance(kind_->curves[curve].name) + kWordGap_px;
    };
    int legendWidth = 0;
    for (const std::size_t curve : plot.curves) legendWidth += kSwatch_px + nameWidth(curve) + valueWidth;
    const int afterTitle = unit_.right();
    QPoint at(0, line);
    if (afterTitle + legendWidth <= width) {
        at = {width - legendWidth, 0};
    } else if (legendWidth > width + kEntryGap_px && 3 * afterTitle < width) {
        at = {afterTitle, 0};
    }
    const int indent = at.x();
    for (const std::size_t curve : plot.curves) {
        if (at.x() > indent && at.x() + kSwatch_px + nameWidth(curve) + valueWidth > width + kEntryGap_px)
            at = {indent, at.y() + line};
        const QRect name(at.x() + kSwatch_px, at.y(), nameWidth(curve), line);
        entries_.push_back({curve, name, QRect(name.right() + 1, at.y(), valueWidth, line)});
        at.setX(entries_.back().value.right() + 1);
    }
    height_ = at.y() + line;
}

QString PlotHeading::format(double value) const {
    if (std::isnan(value)) return "–";
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    const bool zero = std::abs(value) < 0.5 * std::pow(10, -kind_->decimals);
    return locale.toString(zero ? 0 : value, 'f', kind_->decimals).replace('-', "−");
}

void PlotHeading::draw(QPainter& painter, const QPoint& corner, const std::vector<double>& values) const {
    const Colours& colours = Theme::instance().colours();
    painter.setFont(titleFont_);
    painter.setPen(colours.text);
    painter.drawText(title_.translated(corner), Qt::AlignVCenter, kind_->title);
    painter.setFont(font_);
    painter.setPen(colours.dimText);
    painter.drawText(unit_.translated(corner), Qt::AlignVCenter, kind_->unit);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Entry& entry = entries_[i];
        const QRect name = entry.name.translated(corner);
        painter.fillRect(name.left() - kSwatch_px, name.center().y() - 4, 3, 10, curveColour(entry.curve));
        painter.setPen(colours.dimText);
        painter.drawText(name, Qt::AlignVCenter, kind_->curves[entry.curve].name);
        painter.setPen(colours.text);
        drawFigures(painter, entry.value.translated(corner), Qt::AlignLeft, format(values[i]));
    }
}

QString PlotHeading::describe(const std::vector<double>& values) const {
    QStringList parts;
    for (std::size_t i = 0; i < entries_.size(); ++i)
        parts
            << QString("%1 %2 %3").arg(kind_->curves[entries_[i].curve].name, format(values[i]), kind_->unit);
    return kind_->title + ": " + parts.join(", ");
}

} // namespace magpilot
