#include "core/control/magnet_mover.h"

#include <algorithm>

#include "core/actuation/actuation.h"
#include "core/control/resolver.h"

namespace magpilot {
namespace {

constexpr double kJogSpeedFactor = 4; // of the capsule's speeds
constexpr double kTransitSpeed_mps = 0.06;
constexpr double kClosingRate_ps = 2;
/// A retreat ends where the pull is this share of the working force, far below the capsule's weight.
constexpr double kRetractedForceShare = 0.05;
/// A recapture aims at the working force, and is done at this share of it.
constexpr double kCapturedForceShare = 0.7;
/// A radian of the magnet's attitude counts as this length, so that heading gives way before position.
constexpr double kTurnLength_m = 0.15;
constexpr double kMoverDamping = 0.01;
constexpr double kMagnetHeadway_m = 0.002;
constexpr double kMagnetStall_s = 1.5;

Vec6 twistOf(const Vec3& v_mps, const Vec3& w_radps) {
    return (Vec6() << v_mps, w_radps).finished();
}

/// The turn that faces the coil down by the shortest way.
Vec3 levelling_rad(const Pose& X_WE) {
    return X_WE.linear().col(0).cross(-Vec3::UnitZ());
}

} // namespace

MagnetMover::MagnetMover(const Rig& rig, const Anatomy& anatomy, const Envelope& envelope)
    : rig_(rig),
      envelope_(envelope),
      hover_m_(hoverDistance_m(rig, rig.control.verticalForce_N)),
      retracted_z_m_(bounds(anatomy.organ).max().z() +
                     hoverDistance_m(rig, kRetractedForceShare * rig.control.verticalForce_N)),
      lastSeen_W_m_(anatomy.lumen ? anatomy.lumen->ridePoint(0, rig.capsule.diameter_m / 2)
                                  : bounds(anatomy.organ).center()),
      headway_(kMagnetHeadway_m, kMagnetHeadway_m / kTurnLength_m),
      qd_radps_(JointVector::Zero(rig.arm.size())) {}

JointVector MagnetMover::step(const ControlInput& input) {
    // The capsule will be lifted against the upper wall, so that is the height to aim from.
    if (input.situation.X_WC)
        lastSeen_W_m_ << input.situation.X_WC->translation().head<2>(), input.situation.highest_z_m;
    const ArmPose arm = rig_.arm.forward(input.q_rad);
    headway_.update(arm.X_WE.translation(), arm.X_WE.linear().col(2), input.task == task_, rig_.period_s);
    task_ = input.task;
    if (task_ != Task::Retract) retracted_ = false;
    if (recapture_ != Progress::Arrived || input.intent.controls.level != Level::Recapture ||
        task_ == Task::Retract)
        recapture_ = Progress::Idle;

    Vec6 twist = Vec6::Zero();
    if (task_ == Task::Jog) twist = jog(input.intent.controls, arm.X_WE);
    if (task_ == Task::Recapture) twist = recapture(input.situation, arm.X_WE);
    if (task_ == Task::Retract) twist = retract(arm.X_WE);
    // Wedged between two surfaces, the retreat gives up rising until the bounds have eased the arm out.
    constexpr double kWedged = 0.05;
    if (task_ == Task::Retract && input.speedFactor < kWedged) twist *= kWedged;
    if (twist.isZero(0)) return qd_radps_.setZero();

    const Vec6 weights = twistOf(Vec3::Ones(), Vec3::Constant(kTurnLength_m));
    qd_radps_ = resolveRates({.J = weights.asDiagonal() * rig_.arm.jacobian(arm),
                              .rate = weights.cwiseProduct(twist),
                              .jointWeights = jointLimitWeights(rig_.arm, input.q_rad, qd_radps_),
                              .damping = kMoverDamping,
                              .posture_radps = JointVector::Zero(rig_.arm.size()),
                              .bounds = boundsNear(rig_, envelope_, input.situation, input.q_rad, false)});
    return qd_radps_;
}

Vec6 MagnetMover::jog(const Controls& controls, const Pose& X_WE) const {
    const Sticks& sticks = controls.sticks;
    // The capsule points against the magnetization, and pitches the other way from the magnet.
    const Vec3 pitchAxis_W = facing(-X_WE.linear().col(2)).col(1);
    const Vec3 travel_W = clampNorm({-sticks.left, sticks.forward, sticks.up}, 1);
    const Vec3 turn_W = clampNorm(sticks.yaw * Vec3::UnitZ() + sticks.pitch * pitchAxis_W, 1);
    return chosenSpeedShare(rig_, controls) *
           twistOf(kJogSpeedFactor * rig_.control.coarseSpeed_mps * travel_W,
                   rig_.control.turnSpeed_radps * turn_W);
}

Vec6 MagnetMover::recapture(const Situation& situation, const Pose& X_WE) {
    recapture_ = headway_.stalled_s() > kMagnetStall_s ? Progress::Stuck : Progress::Underway;
    Vec3 error_m = lastSeen_W_m_ + hover_m_ * Vec3::UnitZ() - X_WE.translation();
    Vec3 turn_rad = levelling_rad(X_WE);
    const double aside_m = horizontal(error_m).norm();
    if (const std::optional<Pose>& X_WC = situation.X_WC) {
        // Match the capsule's bearing while far away, so that it is not spun round as the field grows.
        const Vec3 field_W = horizontal(-X_WE.linear().col(2));
        const Vec3 heading_W = horizontal(X_WC->linear().col(0));
        turn_rad.z() += heading_W.norm() * std::atan2(field_W.cross(heading_W).z(), field_W.dot(heading_W));
        const double lift_N = wrenchOnCapsule(rig_, X_WE, *X_WC).force_N.z();
        if (aside_m < 0.1 * hover_m_ && lift_N > kCapturedForceShare * rig_.control.verticalForce_N)
            recapture_ = Progress::Arrived;
    }
    // Come over the capsule first, then down: along a funnel that widens upward.
    error_m.z() += std::min(2 * aside_m, hover_m_ / 2);
    return twistOf(clampNorm(kClosingRate_ps * error_m, kTransitSpeed_mps),
                   clampNorm(kClosingRate_ps * turn_rad, rig_.control.turnSpeed_radps));
}

Vec6 MagnetMover::retract(const Pose& X_WE) {
    if (X_WE.translation().z() >= retracted_z_m_ || headway_.stalled_s() > kMagnetStall_s) retracted_ = true;
    if (retracted_) return Vec6::Zero();
    // Straight up never loses clearance. Levelling is slow enough that no edge of the coil sinks.
    constexpr double kLevelling_radps = 0.15;
    return twistOf(kTransitSpeed_mps * Vec3::UnitZ(), clampNorm(levelling_rad(X_WE), kLevelling_radps));
}

} // namespace magpilot
