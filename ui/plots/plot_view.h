#pragma once

#include <QObject>
#include <optional>

#include "ui/plots/plot_history.h"

namespace magpilot {

/// The stretch of time that all plots show, and their shared cursor.
class PlotView : public QObject {
    Q_OBJECT
public:
    static constexpr double kShortestSpan_s = 0.5;
    static constexpr double kLongestSpan_s = 300;

    /// `live` must outlive the view.
    explicit PlotView(const PlotHistory& live) : live_(live) {}

    /// While paused this is a copy, so that what is shown does not run out as the live one moves on.
    [[nodiscard]] const PlotHistory& history() const { return held_ ? *held_ : live_; }
    [[nodiscard]] bool paused() const { return held_.has_value(); }
    [[nodiscard]] double span_s() const { return span_s_; }
    [[nodiscard]] double start_s() const { return end_s() - span_s_; }
    [[nodiscard]] double end_s() const;
    [[nodiscard]] std::optional<double> cursor_s() const;

    void setPaused(bool paused);
    void setSpan(double span_s);
    /// To the next round span, shorter for a positive count. While paused, the cursor stays in its place.
    void zoom(int steps);
    /// These pause.
    void pan(double by_s);
    void stepCursor(int samples);
    /// From 0 at the left edge to 1 at the right.
    void pointAt(std::optional<double> share);

signals:
    void changed();

private:
    const PlotHistory& live_;
    std::optional<PlotHistory> held_;
    double span_s_ = 20;
    double heldEnd_s_ = 0;
    std::optional<double> cursorShare_;
};

} // namespace magpilot
