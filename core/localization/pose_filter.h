#pragma once

#include "core/localization/field_update.h"

namespace magpilot {

/// An iterated error-state Kalman filter: the IMU moves the pose and the fields correct it. The rig's
/// tolerances are states too, so the covariance does not shrink below what calibration allows.
class PoseFilter {
public:
    /// It uses the coil's values only if `source` has a coil.
    PoseFilter(const Rig& rig, const Source& source, const ObservationNoise& noise);

    /// Starts afresh from a rough pose at the time of `seen`, which it has yet to be corrected with.
    /// `tilt_rad` is how far off its tilt may be if the capsule is at rest.
    void start(const Pose& X_WC, double tilt_rad, const Observation& seen);
    /// Moves on to the time of `seen`.
    void predict(const Observation& seen);
    /// Allow for a slip or a turn that the IMU did not report.
    void loosenPosition();
    void loosenAttitude();
    /// As FieldUpdate::applyTo().
    [[nodiscard]] std::optional<double> correct(const Observation& seen);

    [[nodiscard]] Pose pose() const;
    [[nodiscard]] Vec3 velocity_mps() const { return belief_.x.segment<3>(state::kVelocity); }
    [[nodiscard]] Mat3 positionCovariance_m2() const;
    /// The expected size of the attitude's error.
    [[nodiscard]] double attitudeSigma_rad() const;
    /// The calibration state farthest from zero, in units of its tolerance.
    [[nodiscard]] double strain() const;

private:
    void spread(int first, double sigma);
    void relaxCalibration(double dt_s);
    void measureCoilNoise(const Observation& seen);
    [[nodiscard]] double rangeFrom(const Observation& seen) const;
    [[nodiscard]] FieldVector fieldVariances(const Observation& seen) const;

    Source source_;
    Sensing sensing_;
    ObservationNoise noise_;
    double period_s_;
    double sourcePosition_m_;
    StateVector sigmas_;

    Belief belief_;
    Mat3 R_WC_ = Mat3::Identity();
    Observation last_;
    double step_s_ = 0;
    double coilVariance_T2_ = 0;
    int coilPeriods_ = 0;
    /// How much the IMU's readings lately changed between periods. Motion within a period is that uncertain.
    double jolt_mps2_ = 0;
    double twitch_radps_ = 0;
};

} // namespace magpilot
