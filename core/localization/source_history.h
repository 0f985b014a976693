#pragma once

#include "core/tick/measurements.h"

namespace magpilot {

/// Where the source has lately been. The arm and the capsule report at different moments, and at full
/// speed the source moves 2.5 mm in a period.
class SourceHistory {
public:
    explicit SourceHistory(const Arm& arm) : arm_(arm) {}

    /// Repeats and broken samples are ignored. One from the past starts the history afresh.
    void add(const ArmSample& sample);
    /// Empty if no sample lies near that time.
    [[nodiscard]] std::optional<Pose> at(double t_s) const;

private:
    struct Entry {
        double t_s = 0;
        Pose X_WE = Pose::Identity();
    };

    Arm arm_;
    std::array<Entry, 16> entries_; ///< newest first
    std::size_t count_ = 0;
};

} // namespace magpilot
