#include "core/localization/pose_filter.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

using namespace state;

/// How far off a search's pose may be.
constexpr double kStartPosition_m = 0.03;
constexpr double kStartSpeed_mps = 0.1;
constexpr double kStartYaw_rad = 20 * kDegree_rad;

/// What loosening allows.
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

/// The coil's noise is measured as it runs: it starts as the rig's, weighted as this many periods.
constexpr int kCoilNoisePrior = 2;
constexpr int kCoilNoiseMemory = 50;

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
    belief_.P.diagonal().segment<3>(first).array() += squared(sigma);
    belief_.fresh.segment<3>(first).array() += squared(sigma);
}

void PoseFilter::start(const Pose& X_WC, double tilt_rad, const Observation& seen) {
    belief_.x.setZero();
    belief_.x.segment<3>(kPosition) = X_WC.translation();
    R_WC_ = X_WC.linear();
    last_ = seen;
    jolt_mps2_ = worldAcceleration(R_WC_, seen.acc_C_mps2).norm();
    twitch_radps_ = 0;
    step_s_ = 0;
    coilVariance_T2_ = squared(noise_.coil_T);
    coilPeriods_ = kCoilNoisePrior;

    belief_.P = sigmas_.cwiseAbs2().asDiagonal();
    spread(kPosition, kStartPosition_m);
    spread(kVelocity, kStartSpeed_mps);
    // The search takes its tilt from the accelerometer, so it is as doubtful as the two disagree.
    const double disagreement_mps2 = std::max(0.0, jolt_mps2_ - 3 * sensing_.accelerometerNoise_mps2);
    spread(kTurn, std::min(tilt_rad + disagreement_mps2 / kGravity_mps2, kStartYaw_rad / 2));
    belief_.P(kTurn + 2, kTurn + 2) = squared(kStartYaw_rad);
}

void PoseFilter::predict(const Observation& seen) {
    const double dt_s = seen.t_s - last_.t_s;
    // The readings are means over periods, and this step runs from one period's middle to the next.
    const Vec3 rate_radps = (last_.gyr_C_radps + seen.gyr_C_radps) / 2 - belief_.x.segment<3>(kGyroBias);
    const Vec3 bias_mps2 = belief_.x.segment<3>(kAccelerometerBias);
    const Vec3 before_mps2 = worldAcceleration(R_WC_, last_.acc_C_mps2 - bias_mps2);
    R_WC_ = Quat(R_WC_ * rotationFromVector(rate_radps * dt_s)).normalized().toRotationMatrix();
    const Vec3 after_mps2 = worldAcceleration(R_WC_, seen.acc_C_mps2 - bias_mps2);
    const Vec3 a_mps2 = (before_mps2 + after_mps2) / 2;
    belief_.x.segment<3>(kPosition) += dt_s * (velocity_mps() + dt_s / 2 * a_mps2);
    belief_.x.segment<3>(kVelocity) += dt_s * a_mps2;

    // P becomes F P F', one side at a time. F differs from the identity in a few blocks.
    const Mat3 byTurn = -dt_s * skew(a_mps2 + kGravity_mps2 * Vec3::UnitZ());
    const Mat3 byBias = -dt_s * R_WC_;
    for (int side = 0; side < 2; ++side) {
        const Eigen::Matrix<double, kSize, 3> speedUp =
            belief_.P.middleCols<3>(kTurn).lazyProduct(byTurn.transpose()) +
            belief_.P.middleCols<3>(kAccelerometerBias).lazyProduct(byBias.transpose());
        belief_.P.middleCols<3>(kPosition) += dt_s * (belief_.P.middleCols<3>(kVelocity) + speedUp / 2);
        belief_.P.middleCols<3>(kVelocity) += speedUp;
        belief_.P.middleCols<3>(kTurn) += belief_.P.middleCols<3>(kGyroBias).lazyProduct(byBias.transpose());
        belief_.P.transposeInPlace();
    }

    jolt_mps2_ = std::max((after_mps2 - before_mps2).norm(), kRoughnessFade * jolt_mps2_);
    twitch_radps_ = std::max((seen.gyr_C_radps - last_.gyr_C_radps).norm(), kRoughnessFade * twitch_radps_);
    const double unseen_s = std::max(0.0, dt_s - 1.5 * period_s_);
    const double speed_mps =
        dt_s * std::hypot(sensing_.accelerometerNoise_mps2, kVibration_mps2, kUnresolvedShare * jolt_mps2_) +
        unseen_s * kUnseenAcceleration_mps2;
    // A wide error lies along an arc about the source, which a straight ellipsoid misses by this much.
    const double bow_m = belief_.P.diagonal().segment<3>(kPosition).sum() / rangeFrom(seen);
    spread(kPosition, std::hypot(kCreep_m, speed_mps * dt_s, std::min(bow_m, kSlip_m)));
    spread(kVelocity, speed_mps);
    spread(kTurn, dt_s * std::hypot(sensing_.gyroNoise_radps, kGyroScaleError * rate_radps.norm(),
                                    kUnresolvedShare * twitch_radps_) +
                      unseen_s * kUnseenRate_radps);
    relaxCalibration(dt_s);
    measureCoilNoise(seen);
    step_s_ = dt_s;
    last_ = seen;
}

void PoseFilter::relaxCalibration(double dt_s) {
    const double kept = std::exp(-dt_s / kCalibrationMemory_s);
    StateVector decay = StateVector::Constant(kept);
    decay.head<kGyroBias>().setOnes();
    belief_.x = belief_.x.cwiseProduct(decay);
    for (int i = 0; i < kSize; ++i) {
        belief_.P.col(i) = decay[i] * belief_.P.col(i).cwiseProduct(decay);
        belief_.P(i, i) += (1 - kept * kept) * squared(sigmas_[i]);
    }
}

void PoseFilter::measureCoilNoise(const Observation& seen) {
    // The bounds keep a frozen or a wild coil from passing for a quiet or a noisy one.
    const double nominal_T2 = squared(noise_.coil_T);
    const double sample_T2 =
        std::min((seen.coil_T - last_.coil_T).squaredNorm() / (2 * kHallCount), 9 * nominal_T2);
    coilPeriods_ = std::min(coilPeriods_ + 1, kCoilNoiseMemory);
    coilVariance_T2_ = std::max(std::lerp(coilVariance_T2_, sample_T2, 1.0 / coilPeriods_), nominal_T2 / 4);
}

void PoseFilter::loosenPosition() {
    spread(kPosition, kSlip_m);
    spread(kVelocity, kSlipSpeed_mps);
}

void PoseFilter::loosenAttitude() {
    spread(kTurn, kSlipTurn_rad);
}

double PoseFilter::rangeFrom(const Observation& seen) const {
    return std::max((belief_.x.segment<3>(kPosition) - seen.X_WE.translation()).norm(),
                    source_.magnet.radius_m);
}

FieldVector PoseFilter::fieldVariances(const Observation& seen) const {
    // A period's mean field is not the field at its middle: they differ by the square of the movement.
    const double range_m = rangeFrom(seen);
    const double speed_mps = velocity_mps().norm() + jolt_mps2_ * period_s_;
    const double sweep = period_s_ * (seen.gyr_C_radps.norm() + twitch_radps_ + 3 * speed_mps / range_m);
    const double blur = kUnmodelledShare + squared(sweep) / 24;
    // Detrending removes a steady change of the static field from the coil's values, but not a sudden one.
    const double kink = period_s_ * (twitch_radps_ + 3 * jolt_mps2_ * period_s_ / range_m);
    const double field_T = seen.hall_T.norm() / std::sqrt(2);
    FieldVector variances;
    variances.head<kHallCount>().setConstant(squared(noise_.hall_T) + squared(blur * field_T));
    variances.tail<kHallCount>().setConstant(coilVariance_T2_ + squared(0.03 * kink * field_T));
    return variances.cwiseMax(1e-14);
}

std::optional<double> PoseFilter::correct(const Observation& seen) {
    const FieldUpdate update{source_, sensing_, sigmas_, R_WC_, seen, fieldVariances(seen), step_s_};
    const std::optional<double> misfit = update.applyTo(belief_);
    R_WC_ = rotationFromVector(belief_.x.segment<3>(kTurn)) * R_WC_;
    belief_.x.segment<3>(kTurn).setZero();
    return misfit;
}

Pose PoseFilter::pose() const {
    return makePose(R_WC_, belief_.x.segment<3>(kPosition));
}

Mat3 PoseFilter::positionCovariance_m2() const {
    // A shift of the source moves the estimate with it and shows in no reading, so it needs no state.
    return belief_.P.block<3, 3>(kPosition, kPosition) + squared(sourcePosition_m_) * Mat3::Identity();
}

double PoseFilter::attitudeSigma_rad() const {
    return std::sqrt(belief_.P.diagonal().segment<3>(kTurn).sum());
}

double PoseFilter::strain() const {
    double worst = 0;
    for (int i = 0; i < kSize; ++i)
        if (sigmas_[i] > 0) worst = std::max(worst, std::abs(belief_.x[i]) / sigmas_[i]);
    return worst;
}

} // namespace magpilot
