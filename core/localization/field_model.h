#pragma once

// What the Kalman filter estimates, and the twelve field values that follow from it.

#include "core/localization/observation.h"

namespace magpilot {

/// Where each part lies in the filter's state.
namespace state {
inline constexpr int kPosition = 0; ///< in W
inline constexpr int kVelocity = 3; ///< in W
inline constexpr int kTurn = 6;     ///< a small rotation in W, applied to the reference attitude
// The rest is what calibration left over. It is zero on a perfect rig.
inline constexpr int kGyroBias = 9;
inline constexpr int kAccelerometerBias = 12;
inline constexpr int kSourceTurn = 15; ///< in E
inline constexpr int kStrengths = 18;  ///< shares of the remanence, then of the coil's current
inline constexpr int kSensors = 20;
// Within one sensor's part:
inline constexpr int kGain = 0;
inline constexpr int kOffset = 1;
inline constexpr int kLean = 2;  ///< of its axis, two ways
inline constexpr int kShift = 4; ///< in C
inline constexpr int kPerSensor = 7;
inline constexpr int kSize = kSensors + kHallCount * kPerSensor;
} // namespace state

inline constexpr int kFieldValues = 2 * kHallCount;
using StateVector = Eigen::Matrix<double, state::kSize, 1>;
using FieldVector = Eigen::Matrix<double, kFieldValues, 1>; ///< the static values, then the coil's
using StateByField = Eigen::Matrix<double, state::kSize, kFieldValues>;

struct FieldPrediction {
    FieldVector values_T = FieldVector::Zero();
    StateByField gradients = StateByField::Zero(); ///< a column for each value
};

/// The standard deviation of each calibration state, and zero for the motion's.
[[nodiscard]] StateVector calibrationSigmas(const Tolerances& tolerances);

/// The capsule's attitude is x's turn applied to `R_WC_reference`. Without a coil, its values are zero.
[[nodiscard]] FieldPrediction predictFields(const Source& source, const Sensing& sensing, const Pose& X_WE,
                                            const Mat3& R_WC_reference, const StateVector& x);

} // namespace magpilot
