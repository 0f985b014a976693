#pragma once

#include <QList>
#include <span>
#include <vector>

namespace magpilot {

/// The newest samples of many channels on one clock, in memory of a fixed size.
class PlotHistory {
public:
    struct Trace {
        QList<double> t_s;
        QList<double> values; ///< NaN breaks the line
    };

    PlotHistory(std::size_t channels, std::size_t capacity);

    /// One value for each channel. A time before the newest starts the history afresh.
    void push(double t_s, std::span<const float> values);
    void clear() { size_ = 0; }

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Samples count from the oldest.
    [[nodiscard]] double time_s(std::size_t sample) const { return times_s_[slot(sample)]; }
    [[nodiscard]] double value(std::size_t channel, std::size_t sample) const {
        return values_[channel * times_s_.size() + slot(sample)];
    }
    /// Zero while empty.
    [[nodiscard]] double oldest_s() const { return size_ == 0 ? 0 : time_s(0); }
    [[nodiscard]] double newest_s() const { return size_ == 0 ? 0 : time_s(size_ - 1); }
    /// The history must not be empty.
    [[nodiscard]] std::size_t nearest(double t_s) const;

    /// The least and the greatest value of each of `columns` slices of the span, so no spike is lost.
    [[nodiscard]] Trace trace(std::size_t channel, double from_s, double to_s, int columns) const;

private:
    [[nodiscard]] std::size_t slot(std::size_t sample) const {
        const std::size_t at = first_ + sample;
        return at < times_s_.size() ? at : at - times_s_.size();
    }

    std::vector<double> times_s_;
    std::vector<float> values_; ///< channel after channel
    std::size_t first_ = 0;
    std::size_t size_ = 0;
};

} // namespace magpilot
