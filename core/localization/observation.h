#pragma once

#include "core/tick/measurements.h"

namespace magpilot {

/// One period of demodulated sensors with the source's pose: a live frame, or a row of a recording.
struct Observation {
    double t_s = 0; ///< the middle of the period
    Pose X_WE = Pose::Identity();
    HallVector hall_T = HallVector::Zero();       ///< static part, without the capsule's own magnet
    HallVector coil_T = HallVector::Zero();       ///< over this period alone, so its noise is independent
    HallVector steadyCoil_T = HallVector::Zero(); ///< over a longer window where there is one
    Vec3 acc_C_mps2 = Vec3::Zero();
    Vec3 gyr_C_radps = Vec3::Zero();

    /// False if a value is not finite, or beyond anything that a capsule's sensors report.
    [[nodiscard]] bool plausible() const;
};

/// Standard deviations of an Observation's field values.
struct ObservationNoise {
    double hall_T = 0;
    double coil_T = 0;
};

/// The static field at the capsule, in its own frame: the uniform field that fits the six sensors best.
[[nodiscard]] Vec3 uniformField(const Sensing& sensing, const HallVector& hall_T);

} // namespace magpilot
