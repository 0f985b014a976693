#include "core/localization/pose_filter.h"

#include <Eigen/Cholesky>
#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

using namespace state;

/// How far off a search's pose may be.
constexpr double kStartPosition_m = 0.03;
constexpr double kStartSpeed_mps = 0.1;
constexpr double kStartYaw_rad = 20 * kDegree_rad;
constexpr double kStartTilt_rad = 0.7 * kDegree_rad;

/// What loosen() allows.
constexpr double kSlip_m = 0.02;
constexpr double kSlipSpeed_mps = 0.3;
constexpr double kSlipTurn_rad = 2 * kDegree_rad;

/// What the IMU misses in a calm period, and as shares of what it reports in a rough one.
constexpr double kCreep_m = 5e-5;
constexpr double kVibration_mps2 = 0.04;
constexpr double kGyroScaleError = 0.01;
constexpr double kUnresolvedShare = 0.3;
constexpr double kRoughnessFade = 0.6;
/// What the capsule may do while its IMU is not heard.
constexpr double kUnseenAcceleration_mps2 = 2;
constexpr double kUnseenRate_radps = 2;

/// Calibration errors are taken to wander this slowly, so nothing learnt is held for ever.
constexpr double kCalibrationMemory_s = 120;
/// The share of the field that no state explains, as white noise.
constexpr double kUnmodelledShare = 4e-4;

/// A chi-square per value that a sound model passes about once in a million periods.
constexpr double kSurprise = 4.5;
constexpr int kMaxIterations = 10;
constexpr double kLongestStep_m = 0.04;
constexpr double kLongestTurn_rad = 0.5;
constexpr double kConvergedShare = 0.005; ///< of the longest step

double squared(double value) {
    return value * value;
}

Vec3 worldAcceleration(const Mat3& R_WC, const Vec3& acc_C_mps2) {
    return R_WC * acc_C_mps2 - kGravity_mps2 * Vec3::UnitZ();
}

} // namespace

PoseFilter::PoseFilter(const Rig& rig, const Source& source, const ObservationNoise& noise)
    : source_(source),
      sensing_(rig.sensing),
      noise_(noise),
      period_s_(rig.period_s),
      sourcePosition_m_(rig.tolerances.sourcePosition_m),
      sigmas_(calibrationSigmas(rig.tolerances)) {}

void PoseFilter::spread(int first, double sigma) {
    for (int i = first; i < first + 3; ++i) P_(i, i) += squared(sigma);
}

void PoseFilter::start(const Pose& X_WC, const Observation& seen) {
    x_.setZero();
    x_.segment<3>(kPosition) = X_WC.translation();
    R_WC_ = X_WC.linear();
    last_ = seen;
    jolt_mps2_ = worldAcceleration(R_WC_, seen.acc_C_mps2).norm();
    twitch_radps_ = 0;

    P_ = sigmas_.cwiseAbs2().asDiagonal();
    spread(kPosition, kStartPosition_m);
    spread(kVelocity, kStartSpeed_mps);
    // The search takes its tilt from the accelerometer, so it is as doubtful as the two disagree.
    spread(kTurn, std::min(kStartTilt_rad + jolt_mps2_ / kGravity_mps2, kStartYaw_rad / 2));
    P_(kTurn + 2, kTurn + 2) = squared(kStartYaw_rad);
}

void PoseFilter::predict(const Observation& seen) {
    const double dt_s = seen.t_s - last_.t_s;
    // The readings are means over periods, and this step runs from one period's middle to the next.
    const Vec3 rate_radps = (last_.gyr_C_radps + seen.gyr_C_radps) / 2 - x_.segment<3>(kGyroBias);
    const Vec3 bias_mps2 = x_.segment<3>(kAccelerometerBias);
    const Vec3 before_mps2 = worldAcceleration(R_WC_, last_.acc_C_mps2 - bias_mps2);
    R_WC_ = Quat(R_WC_ * rotationFromVector(rate_radps * dt_s)).normalized().toRotationMatrix();
    const Vec3 after_mps2 = worldAcceleration(R_WC_, seen.acc_C_mps2 - bias_mps2);
    const Vec3 a_mps2 = (before_mps2 + after_mps2) / 2;
    x_.segment<3>(kPosition) += dt_s * (velocity_mps() + dt_s / 2 * a_mps2);
    x_.segment<3>(kVelocity) += dt_s * a_mps2;

    // P becomes F P F', one side at a time. F differs from the identity in a few blocks.
    const Mat3 byTurn = -dt_s * skew(a_mps2 + kGravity_mps2 * Vec3::UnitZ());
    const Mat3 byBias = -dt_s * R_WC_;
    for (int side = 0; side < 2; ++side) {
        const Eigen::Matrix<double, kSize, 3> speedUp =
            P_.middleCols<3>(kTurn).lazyProduct(byTurn.transpose()) +
            P_.middleCols<3>(kAccelerometerBias).lazyProduct(byBias.transpose());
        P_.middleCols<3>(kPosition) += dt_s * (P_.middleCols<3>(kVelocity) + speedUp / 2);
        P_.middleCols<3>(kVelocity) += speedUp;
        P_.middleCols<3>(kTurn) += P_.middleCols<3>(kGyroBias).lazyProduct(byBias.transpose());
        P_.transposeInPlace();
    }

    jolt_mps2_ = std::max((after_mps2 - before_mps2).norm(), kRoughnessFade * jolt_mps2_);
    twitch_radps_ = std::max((seen.gyr_C_radps - last_.gyr_C_radps).norm(), kRoughnessFade * twitch_radps_);
    const double unseen_s = std::max(0.0, dt_s - 1.5 * period_s_);
    const double speed_mps =
        dt_s * std::hypot(sensing_.accelerometerNoise_mps2, kVibration_mps2, kUnresolvedShare * jolt_mps2_) +
        unseen_s * kUnseenAcceleration_mps2;
    spread(kPosition, std::hypot(kCreep_m, speed_mps * dt_s));
    spread(kVelocity, speed_mps);
    spread(kTurn, dt_s * std::hypot(sensing_.gyroNoise_radps, kGyroScaleError * rate_radps.norm(),
                                    kUnresolvedShare * twitch_radps_) +
                      unseen_s * kUnseenRate_radps);
    relaxCalibration(dt_s);
    last_ = seen;
}

void PoseFilter::relaxCalibration(double dt_s) {
    const double kept = std::exp(-dt_s / kCalibrationMemory_s);
    StateVector decay = StateVector::Constant(kept);
    decay.head<kGyroBias>().setOnes();
    x_ = x_.cwiseProduct(decay);
    for (int i = 0; i < kSize; ++i) {
        P_.col(i) = decay[i] * P_.col(i).cwiseProduct(decay);
        P_(i, i) += (1 - kept * kept) * squared(sigmas_[i]);
    }
}

void PoseFilter::loosen() {
    spread(kPosition, kSlip_m);
    spread(kVelocity, kSlipSpeed_mps);
    spread(kTurn, kSlipTurn_rad);
}

FieldVector PoseFilter::fieldVariances(const Observation& seen) const {
    // A period's mean field is not the field at its middle: they differ by the square of the movement.
    const double range_m = (x_.segment<3>(kPosition) - seen.X_WE.translation()).norm();
    const double speed_mps = velocity_mps().norm() + jolt_mps2_ * period_s_;
    const double sweep = period_s_ * (seen.gyr_C_radps.norm() + twitch_radps_ + 3 * speed_mps / range_m);
    const double blur = kUnmodelledShare + squared(sweep) / 24;
    // Detrending removes a steady change of the static field from the coil's values, but not a sudden one.
    const double kink = period_s_ * (twitch_radps_ + 3 * jolt_mps2_ * period_s_ / range_m);
    const double field_T = seen.hall_T.norm() / std::sqrt(2);
    FieldVector variances;
    variances.head<kHallCount>().setConstant(squared(noise_.hall_T) + squared(blur * field_T));
    variances.tail<kHallCount>().setConstant(squared(noise_.coil_T) + squared(0.03 * kink * field_T));
    return variances.cwiseMax(1e-14);
}

std::optional<double> PoseFilter::correct(const Observation& seen) {
    FieldVector measured_T = FieldVector::Zero();
    measured_T.head<kHallCount>() = seen.hall_T;
    if (source_.coil) measured_T.tail<kHallCount>() = seen.coil_T;
    const FieldVector variances = fieldVariances(seen);

    StateVector x = x_;
    for (int iteration = 0; iteration < kMaxIterations; ++iteration) {
        const FieldPrediction model = predictFields(source_, sensing_, seen.X_WE, R_WC_, x);
        // Each value depends on under a third of the states.
        StateByField cross = StateByField::Zero();
        for (int value = 0; value < kFieldValues; ++value)
            for (int i = 0; i < kSize; ++i)
                if (const double slope = model.gradients(i, value); slope != 0)
                    cross.col(value) += slope * P_.col(i);
        Eigen::Matrix<double, kFieldValues, kFieldValues> S = model.gradients.transpose().lazyProduct(cross);
        S.diagonal() += variances;
        const Eigen::LLT<decltype(S)> factor(S);
        const FieldVector innovation_T =
            measured_T - model.values_T + model.gradients.transpose().lazyProduct(x - x_);
        const FieldVector weighted = factor.solve(innovation_T);
        const StateVector step = x_ + cross.lazyProduct(weighted) - x;
        if (factor.info() != Eigen::Success || !step.allFinite()) return std::nullopt;

        const double length = std::max(step.segment<3>(kPosition).norm() / kLongestStep_m,
                                       step.segment<3>(kTurn).norm() / kLongestTurn_rad);
        x += step / std::max(1.0, length);
        if (length > kConvergedShare) continue;

        const double misfit = innovation_T.dot(weighted) / (source_.coil ? kFieldValues : kHallCount);
        if (misfit > kSurprise) return std::nullopt;
        // With S = L L', P loses U U' for U = cross / L', which keeps it exactly symmetric.
        const auto& L = factor.matrixLLT();
        for (int value = 0; value < kFieldValues; ++value) {
            for (int k = 0; k < value; ++k) cross.col(value) -= L(value, k) * cross.col(k);
            cross.col(value) /= L(value, value);
            for (int i = 0; i < kSize; ++i) P_.col(i) -= cross(i, value) * cross.col(value);
        }
        R_WC_ = rotationFromVector(x.segment<3>(kTurn)) * R_WC_;
        x_ = x;
        x_.segment<3>(kTurn).setZero();
        return misfit;
    }
    return std::nullopt;
}

Pose PoseFilter::pose() const {
    return makePose(R_WC_, x_.segment<3>(kPosition));
}

Mat3 PoseFilter::positionCovariance_m2() const {
    // A shift of the source moves the estimate with it and shows in no reading, so it needs no state.
    return P_.block<3, 3>(kPosition, kPosition) + squared(sourcePosition_m_) * Mat3::Identity();
}

double PoseFilter::strain() const {
    double worst = 0;
    for (int i = 0; i < kSize; ++i)
        if (sigmas_[i] > 0) worst = std::max(worst, std::abs(x_[i]) / sigmas_[i]);
    return worst;
}

} // namespace magpilot
