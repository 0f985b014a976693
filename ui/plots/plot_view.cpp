#include "ui/plots/plot_view.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace magpilot {

double PlotView::end_s() const {
    // A history shorter than the span starts at the left edge.
    const double earliest_s = history().oldest_s() + span_s_;
    return std::max(earliest_s, paused() ? std::min(heldEnd_s_, history().newest_s()) : history().newest_s());
}

std::optional<double> PlotView::cursor_s() const {
    if (!cursorShare_ || history().size() == 0) return std::nullopt;
    return history().time_s(history().nearest(start_s() + *cursorShare_ * span_s_));
}

void PlotView::setPaused(bool paused) {
    if (paused == this->paused()) return;
    held_ = paused ? std::optional(live_) : std::nullopt;
    heldEnd_s_ = live_.newest_s();
    if (!paused) cursorShare_.reset();
    emit changed();
}

void PlotView::setSpan(double span_s) {
    if (!(span_s >= kShortestSpan_s && span_s <= kLongestSpan_s)) return;
    const double share = cursorShare_.value_or(1);
    heldEnd_s_ = end_s() + (1 - share) * (span_s - span_s_);
    span_s_ = span_s;
    emit changed();
}

void PlotView::zoom(int steps) {
    constexpr std::array<double, 9> kSpans_s{kShortestSpan_s, 1, 2, 5, 10, 20, 60, 120, kLongestSpan_s};
    const auto wanted = std::ranges::lower_bound(kSpans_s, span_s_) - kSpans_s.begin() - steps;
    setSpan(kSpans_s[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(wanted, 0, kSpans_s.size() - 1))]);
}

void PlotView::pan(double by_s) {
    setPaused(true);
    heldEnd_s_ = end_s() + by_s;
    emit changed();
}

void PlotView::stepCursor(int samples) {
    if (history().size() == 0) return;
    const std::optional<double> from_s = cursor_s();
    setPaused(true);
    const auto from = static_cast<int>(history().nearest(from_s.value_or(end_s())));
    const int to = std::clamp(from + samples, 0, static_cast<int>(history().size()) - 1);
    const double to_s = history().time_s(static_cast<std::size_t>(to));
    heldEnd_s_ = std::clamp(end_s(), to_s, to_s + span_s_);
    pointAt((to_s - start_s()) / span_s_);
}

void PlotView::pointAt(std::optional<double> share) {
    if (!share && !cursorShare_) return;
    cursorShare_ = share;
    emit changed();
}

} // namespace magpilot
