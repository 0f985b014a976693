#pragma once

#include "core/geometry/types.h"

namespace magpilot {

inline constexpr double kMu0_TmpA = 4e-7 * kPi;

struct Wrench {
    Vec3 force_N = Vec3::Zero();
    Vec3 torque_Nm = Vec3::Zero();

    [[nodiscard]] Vec6 stacked() const { return (Vec6() << force_N, torque_Nm).finished(); }
};

/// Derivatives of the stacked wrench (taddese-2016, (29)).
struct WrenchJacobian {
    Eigen::Matrix<double, 6, 3> byPosition;
    Eigen::Matrix<double, 6, 3> bySourceMoment;
    Eigen::Matrix<double, 6, 3> byCapsuleMoment;
};

// All vectors share one frame. p runs from the source to the capsule and is not zero.

[[nodiscard]] Vec3 dipoleField(const Vec3& source_Am2, const Vec3& p_m);
/// Entry (i, j) is dB_i/dp_j [T/m].
[[nodiscard]] Mat3 dipoleGradient(const Vec3& source_Am2, const Vec3& p_m);
/// What the source exerts on the capsule.
[[nodiscard]] Wrench dipoleWrench(const Vec3& source_Am2, const Vec3& capsule_Am2, const Vec3& p_m);
[[nodiscard]] WrenchJacobian dipoleWrenchJacobian(const Vec3& source_Am2, const Vec3& capsule_Am2,
                                                  const Vec3& p_m);

} // namespace magpilot
