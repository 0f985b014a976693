#pragma once

#include <QColor>
#include <QFont>
#include <QRect>
#include <vector>

#include "ui/plots/plot_catalogue.h"

class QPainter;

namespace magpilot {

/// A plot on show, with those of its curves that are.
struct ShownPlot {
    const PlotKind* kind = nullptr;
    std::vector<std::size_t> curves;
};

[[nodiscard]] QColor curveColour(std::size_t curve);

/// The title and unit above a plot, and a legend with a value for each curve. The legend takes one line if
/// it can, beside the title or else below it.
class PlotHeading {
public:
    PlotHeading(const ShownPlot& plot, const QFont& font, int width);

    [[nodiscard]] int height() const { return height_; }
    /// `values` has one for each curve shown.
    void draw(QPainter& painter, const QPoint& corner, const std::vector<double>& values) const;
    /// The same in words.
    [[nodiscard]] QString describe(const std::vector<double>& values) const;

private:
    struct Entry {
        std::size_t curve = 0;
        QRect name;
        QRect value;
    };

    [[nodiscard]] QString format(double value) const;

    const PlotKind* kind_;
    QFont font_;
    QFont titleFont_;
    QRect title_;
    QRect unit_;
    std::vector<Entry> entries_;
    int height_ = 0;
};

} // namespace magpilot
