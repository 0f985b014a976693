#pragma once

// Everything that can be plotted, and how each value is read from a tick.

#include <QString>
#include <functional>
#include <vector>

namespace magpilot {

struct Rig;
struct TickRecord;

struct CurveKind {
    QString name;
    /// In the plot's unit; NaN where the tick has no such value.
    std::function<double(const TickRecord&)> read;
    bool needsTruth = false;
    std::size_t channel = 0; ///< its place among the curves of all plots
};

struct LimitLine {
    double value = 0;
    bool warning = false;
    QString label{}; ///< says what it limits
};

/// Curves that share a unit, and so an axis.
struct PlotKind {
    QString key; ///< in the settings
    QString title;
    QString unit;
    int decimals = 1;
    /// The axis always covers `low` to `high`, so that noise is not blown up and near limits stay in view.
    double low = 0;
    double high = 1;
    bool fixedAxis = false;
    std::vector<CurveKind> curves{};
    std::vector<LimitLine> limits{};
};

[[nodiscard]] std::vector<PlotKind> plotCatalogue(const Rig& rig);

} // namespace magpilot
