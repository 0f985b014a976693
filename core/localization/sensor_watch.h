#pragma once

#include "core/tick/estimate.h"

namespace magpilot {

/// Finds the faults that show in raw frames, without a pose.
class SensorWatch {
public:
    SensorWatch(const Sensing& sensing, std::size_t samplesPerFrame);

    /// A frame with samples missing counts as NotFinite.
    [[nodiscard]] SensorFault check(const CapsuleFrame& frame);

private:
    [[nodiscard]] bool hallFrozen(const CapsuleFrame& frame) const;

    Sensing sensing_;
    std::size_t samplesPerFrame_;
    CapsuleFrame last_;
    int imuRepeats_ = 0;
};

} // namespace magpilot
