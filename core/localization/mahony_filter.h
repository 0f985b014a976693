#pragma once

#include "core/geometry/types.h"

namespace magpilot {

/// Mahony's explicit complementary filter (taddese-2016, (3) to (6)). It finds its tilt from the first
/// sample. Its yaw is arbitrary, and drifts unless a heading error is fed in.
class MahonyFilter {
public:
    /// `headingError_C` is a further term of the error, as in (12): measured cross expected direction.
    void update(const Vec3& acc_C_mps2, const Vec3& gyr_C_radps, double dt_s,
                const Vec3& headingError_C = Vec3::Zero());
    /// Turns the attitude about the world's vertical.
    void turn(double yaw_rad);

    [[nodiscard]] Mat3 attitude() const { return q_WC_.toRotationMatrix(); }

private:
    Quat q_WC_ = Quat::Identity();
    Vec3 gyroBias_radps_ = Vec3::Zero();
    double age_s_ = 0;
    bool started_ = false;
};

} // namespace magpilot
