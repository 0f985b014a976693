#pragma once

#include <string_view>

#include "core/tick/measurements.h"

namespace magpilot {

/// Only Tracking promises a pose fit to steer by. Degraded has a pose; the other two have none.
enum class PoseStatus { Searching, Tracking, Degraded, Lost };

/// As written in pose tables.
[[nodiscard]] constexpr std::string_view nameOf(PoseStatus status) {
    constexpr std::array<std::string_view, 4> kNames{"searching", "tracking", "degraded", "lost"};
    return kNames[static_cast<std::size_t>(status)];
}

/// Why the status is not Tracking.
enum class PoseDoubt { None, Settling, OutOfRange, Mismatch, Uncertain, SingularPlane, BadSensors };

struct Estimate {
    double t_s = -kInfinity; ///< when the pose held
    PoseStatus status = PoseStatus::Searching;
    PoseDoubt doubt = PoseDoubt::Settling;
    Pose X_WC = Pose::Identity(); ///< finite always; the last known pose while there is none
    Vec3 v_WC_mps = Vec3::Zero();
    Mat3 covariance_m2 = Mat3::Zero(); ///< of the position, model error included

    [[nodiscard]] bool hasPose() const {
        return status == PoseStatus::Tracking || status == PoseStatus::Degraded;
    }
    /// The expected size of the position error.
    [[nodiscard]] double sigma_m() const { return std::sqrt(covariance_m2.trace()); }
};

enum class SensorFault { None, NotFinite, Saturated, Frozen };

/// The newest frame, demodulated. After a fault the values are those of the last good frame.
struct SensorReadings {
    double t_s = -kInfinity; ///< the middle of the frame
    SensorFault fault = SensorFault::None;
    HallVector hall_T = HallVector::Zero(); ///< static part, without the capsule's own magnet
    HallVector coil_T = HallVector::Zero(); ///< signed, at the coil's positive current
    Vec3 acc_C_mps2 = Vec3::Zero();
    Vec3 gyr_C_radps = Vec3::Zero();
    double field_T = 0; ///< size of the static field at the capsule, which needs no pose
};

/// What a localizer knows after a tick.
struct Localization {
    Estimate estimate;
    SensorReadings sensors;
    FixedVector<Eigen::Vector3f, 256> particles_W_m; ///< a sample of the cloud, for display
};

} // namespace magpilot
