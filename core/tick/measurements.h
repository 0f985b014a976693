#pragma once

#include "core/rig/rig.h"

namespace magpilot {

using HallVector = Eigen::Matrix<double, kHallCount, 1>;
using HallSample = std::array<float, kHallCount>;

/// The newest word from the arm. It repeats, with its old time, until the arm speaks again.
struct ArmSample {
    double t_s = -kInfinity;
    JointVector q_rad;
    bool faulted = false;
};

/// One control period of the capsule's sensors.
struct CapsuleFrame {
    double t_s = -kInfinity; ///< the end of the period
    /// Raw, with the capsule's own magnet in them. Sample i is taken (i + 0.5) sample periods after the
    /// frame's start, which is a rising edge of the coil's drive.
    FixedVector<HallSample, 360> hall_T;
    Vec3 acc_C_mps2 = Vec3::Zero(); ///< means over the period; +9.81 upward at rest
    Vec3 gyr_C_radps = Vec3::Zero();
};

/// All that the devices tell the engine in one tick. Times share the clock of `t_s`.
struct Measurements {
    double t_s = 0;
    ArmSample arm;
    FixedVector<CapsuleFrame, 4> capsule; ///< those that arrived since the last tick, oldest first
};

} // namespace magpilot
