#include "core/localization/mahony_filter.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr double kProportionalGain_ps = 0.7;
constexpr double kIntegralGain_ps2 = 0.05;
/// A reading this far from gravity's size is an impact, and counts half.
constexpr double kImpact_mps2 = 2;

/// The shortest rotation that turns `up_C` to the vertical.
Mat3 levelled(const Vec3& up_C) {
    const Vec3 axis = up_C.cross(Vec3::UnitZ());
    return rotationFromVector(angleBetween(up_C, Vec3::UnitZ()) *
                              (axis.norm() > 1e-9 ? axis.normalized() : Vec3::UnitX()));
}

} // namespace

void MahonyFilter::update(const Vec3& acc_C_mps2, const Vec3& gyr_C_radps, double dt_s,
                          const Vec3& headingError_C) {
    const Vec3 up_C = acc_C_mps2.normalized();
    if (!started_) {
        q_WC_ = levelled(up_C);
        started_ = true;
        return;
    }
    q_WC_ *= Quat(rotationFromVector((gyr_C_radps - gyroBias_radps_) * dt_s));

    const double trust = 1 / (1 + std::pow((acc_C_mps2.norm() - kGravity_mps2) / kImpact_mps2, 2));
    const Vec3 error = trust * up_C.cross(q_WC_.conjugate() * Vec3::UnitZ()) + headingError_C;
    // At first the gain is that of a running mean, so one bad first sample is soon forgotten.
    age_s_ += dt_s;
    const double share = std::max(kProportionalGain_ps * dt_s, dt_s / (age_s_ + dt_s));
    q_WC_ = (q_WC_ * Quat(rotationFromVector(share * error))).normalized();
    gyroBias_radps_ -= kIntegralGain_ps2 * dt_s * error;
}

void MahonyFilter::turn(double yaw_rad) {
    q_WC_ = Quat(Eigen::AngleAxisd(yaw_rad, Vec3::UnitZ())) * q_WC_;
}

} // namespace magpilot
