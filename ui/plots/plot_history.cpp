#include "ui/plots/plot_history.h"

#include <algorithm>
#include <cmath>

namespace magpilot {

PlotHistory::PlotHistory(std::size_t channels, std::size_t capacity)
    : times_s_(capacity), values_(channels * capacity) {}

void PlotHistory::push(double t_s, std::span<const float> values) {
    if (!std::isfinite(t_s) || (size_ > 0 && t_s == newest_s())) return;
    if (t_s < newest_s()) clear();
    if (size_ == times_s_.size()) {
        first_ = slot(1);
        --size_;
    }
    const std::size_t at = slot(size_++);
    times_s_[at] = t_s;
    for (std::size_t channel = 0; channel < values.size(); ++channel)
        values_[channel * times_s_.size() + at] = std::isfinite(values[channel]) ? values[channel] : NAN;
}

std::size_t PlotHistory::nearest(double t_s) const {
    std::size_t before = 0;
    std::size_t after = size_ - 1;
    while (after - before > 1) {
        const std::size_t middle = (before + after) / 2;
        (time_s(middle) <= t_s ? before : after) = middle;
    }
    return t_s - time_s(before) <= time_s(after) - t_s ? before : after;
}

PlotHistory::Trace PlotHistory::trace(std::size_t channel, double from_s, double to_s, int columns) const {
    Trace trace;
    if (size_ == 0) return trace;
    const auto add = [&](std::size_t sample) {
        trace.t_s.push_back(time_s(sample));
        trace.values.push_back(value(channel, sample));
    };
    // Slices are fixed to the clock, not to the span, so that a scrolling curve does not shimmer.
    const double slice_s = (to_s - from_s) / std::max(columns, 1);
    const std::size_t end = nearest(to_s) + 1;
    for (std::size_t sample = nearest(from_s); sample < end;) {
        const double sliceEnd_s = (std::floor(time_s(sample) / slice_s) + 1) * slice_s;
        const bool gap = std::isnan(value(channel, sample));
        std::size_t least = sample;
        std::size_t greatest = sample;
        while (++sample < end && time_s(sample) < sliceEnd_s && std::isnan(value(channel, sample)) == gap) {
            if (value(channel, sample) < value(channel, least)) least = sample;
            if (value(channel, sample) > value(channel, greatest)) greatest = sample;
        }
        add(std::min(least, greatest));
        if (least != greatest) add(std::max(least, greatest));
    }
    return trace;
}

} // namespace magpilot
