#pragma once

#include "core/safety/clearance.h"
#include "core/safety/status.h"

namespace magpilot {

/// What is known of the capsule and the room in this tick.
struct Situation {
    std::optional<Pose> X_WC; ///< set only while the pose is fit to steer by
    double sigma_m = 0;
    double highest_z_m = 0;        ///< to which the capsule could rise from there before it meets the wall
    std::optional<double> field_T; ///< sensed at the capsule; set only while its sensors are healthy
    Pose X_WE = Pose::Identity();  ///< measured
    Obstacles obstacles;
};

/// The checks that depend on where the arm is, so that they can be asked about places where it is not.
inline constexpr std::array kPlaceChecks{Check::Force,        Check::SlipForce,         Check::Torque,
                                         Check::Clearance,    Check::ObstacleClearance, Check::JointRange,
                                         Check::ArmCondition, Check::ForceAuthority,    Check::SingularPlane};

/// These protect steering, not the patient, so they never hold back a jog or a retreat.
[[nodiscard]] constexpr bool onlyForSteering(Check check) {
    return check == Check::ForceAuthority || check == Check::SingularPlane;
}

/// Where the arm may be. Pure: the guard enforces it, and controllers look at it to stay clear of the guard.
class Envelope {
public:
    /// Keeps both references.
    Envelope(const Rig& rig, const Anatomy& anatomy);

    /// One of kPlaceChecks, with the arm at q.
    [[nodiscard]] Gauge measure(Check check, const Situation& situation, const JointVector& q_rad) const;
    /// The margin that is kept in hand for what the models do not know.
    [[nodiscard]] double reserve(Check check, const Situation& situation) const;

    /// The joint nearest to one of its stops.
    [[nodiscard]] Eigen::Index nearestStop(const JointVector& q_rad) const;

private:
    [[nodiscard]] Gauge force(const Situation& situation, const Pose& X_WE) const;

    const Rig& rig_;
    const Anatomy& anatomy_;
    Clearance clearance_;
    double highestInOrgan_m_; ///< a capsule without a pose may be anywhere
};

/// To the nearer of the joint's two stops.
[[nodiscard]] inline double roomToStop_rad(const Arm& arm, const JointVector& q_rad, Eigen::Index joint) {
    return std::min(q_rad[joint] - arm.joint(joint).lower_rad, arm.joint(joint).upper_rad - q_rad[joint]);
}

[[nodiscard]] inline Gauge gaugeOf(double value, const Band& band) {
    return {true, value, band.warn, band.limit};
}

} // namespace magpilot
