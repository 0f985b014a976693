#pragma once

#include "core/localization/field_model.h"

namespace magpilot {

/// An iterated error-state Kalman filter: the IMU moves the pose and the fields correct it. The rig's
/// tolerances are states too, so the covariance does not shrink below what calibration allows.
class PoseFilter {
public:
    /// It uses the coil's values only if `source` has a coil.
    PoseFilter(const Rig& rig, const Source& source, const ObservationNoise& noise);

    /// Starts afresh from a rough pose at the time of `seen`, which it has yet to be corrected with.
    void start(const Pose& X_WC, const Observation& seen);
    /// Moves on to the time of `seen`.
    void predict(const Observation& seen);
    /// Allows for a movement that the IMU did not report.
    void loosen();
    /// The innovation's chi-square per field value, near 1 if the model holds. Empty, with nothing changed,
    /// if no pose within reach explains the fields.
    [[nodiscard]] std::optional<double> correct(const Observation& seen);

    [[nodiscard]] Pose pose() const;
    [[nodiscard]] Vec3 velocity_mps() const { return x_.segment<3>(state::kVelocity); }
    [[nodiscard]] Mat3 positionCovariance_m2() const;
    /// The calibration state farthest from zero, in units of its tolerance.
    [[nodiscard]] double strain() const;

private:
    using Covariance = Eigen::Matrix<double, state::kSize, state::kSize>;

    void spread(int first, double sigma);
    void relaxCalibration(double dt_s);
    [[nodiscard]] FieldVector fieldVariances(const Observation& seen) const;

    Source source_;
    Sensing sensing_;
    ObservationNoise noise_;
    double period_s_;
    double sourcePosition_m_;
    StateVector sigmas_;

    StateVector x_ = StateVector::Zero();
    Mat3 R_WC_ = Mat3::Identity();
    Covariance P_ = Covariance::Zero();
    Observation last_;
    /// How much the IMU's readings lately changed between periods. Motion within a period is that uncertain.
    double jolt_mps2_ = 0;
    double twitch_radps_ = 0;
};

} // namespace magpilot
