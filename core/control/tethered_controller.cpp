#include "core/control/tethered_controller.h"

#include "core/actuation/actuation.h"
#include "core/control/resolver.h"
#include "core/geometry/heading.h"
#include "core/rig/capsule_size.h"

namespace magpilot {
namespace {

/// While steering, a wall that pushes the capsule aside takes the reference along.
constexpr double kSteeringLeash_m = 0.005;

constexpr double kHoldTolerance_m = 0.003;
constexpr double kHoldTolerance_rad = 6 * kDegree_rad;
constexpr double kHoldSettling_s = 1.2;
constexpr double kHoldEffort_s = 4;
constexpr double kHoldSpeed_radps = 25 * kDegree_rad;

constexpr double kSidle_rad = 70 * kDegree_rad;
constexpr double kSidleSide_s = 20;

constexpr double kHeadway_m = 0.003;
constexpr double kHeadway_rad = 10 * kDegree_rad;
constexpr double kStuck_s = 8;

/// What gives way when the arm cannot do it all: pitch first, then the vertical force, then yaw.
Vec6 taskWeights() {
    return (Vec6() << 1, 1, 0.7, 0.4, 0.4, 0.7).finished();
}

Vec3 headingAt(const Pose& X_WC) {
    return X_WC.linear().col(0);
}

Reference stayingAt(const Pose& X_WC) {
    return {X_WC.translation(), Vec3::Zero(), headingAt(X_WC)};
}

/// The magnet's spin about its own axis leaves the wrench alone. It is spent on facing the coil down, which
/// gives the most clearance.
SoftRate facingDown(const Arm& arm, const ArmPose& pose) {
    constexpr double kWeight = 0.4;
    constexpr double kRate_ps = 3;
    const Vec3 axis_W = pose.X_WE.linear().col(2);
    const double spin_rad = axis_W.dot(pose.X_WE.linear().col(0).cross(-Vec3::UnitZ()));
    return {kWeight * arm.jacobian(pose).bottomRows<3>().transpose().lazyProduct(axis_W),
            kWeight * kRate_ps * spin_rad};
}

/// Whatever freedom is left draws the arm toward the rig's posture (taddese-2016, (28)).
JointVector postureSpeeds(const Rig& rig, const JointVector& q_rad) {
    constexpr double kRate_ps = 0.2;
    JointVector error_rad = rig.posture_rad - q_rad;
    error_rad.tail<1>().setZero(); // the last joint carries the heading, and has no preferred angle
    return kRate_ps * error_rad;
}

/// A route avoids obstacles by its plan. The sticks are slowed, to a halt short of them.
double speedFactorNear(const Obstacles& obstacles, const Vec3& p_WC_m, const Vec3& v_mps,
                       const Capsule& capsule) {
    constexpr double kApproach_ps = 0.8;
    constexpr double kSlip_m = 0.005; // the capsule may jump this far when friction lets go
    double factor = 1;
    for (const Obstacle& obstacle : obstacles) {
        const Vec3 toward_m = obstacle.centre_W_m - p_WC_m;
        const double gap_m = toward_m.norm() - obstacle.radius_m - boundingRadius_m(capsule) - kSlip_m;
        const double approach_mps = v_mps.dot(toward_m.normalized());
        if (approach_mps > 0) factor = std::min(factor, std::max(0.0, kApproach_ps * gap_m / approach_mps));
    }
    return factor;
}

/// `wanted`, with its bearing kept near enough to the capsule's for the linearized wrench to hold.
Vec3 leashed(const Vec3& wanted_W, const Pose& X_WC) {
    constexpr double kLeash_rad = 30 * kDegree_rad;
    return turnToward(headingOf(bearingOf(headingAt(X_WC)), pitchOf(wanted_W)), wanted_W, kLeash_rad);
}

} // namespace

TetheredController::TetheredController(const Rig& rig, const Envelope& envelope)
    : rig_(rig),
      envelope_(envelope),
      law_(rig),
      headway_(kHeadway_m, kHeadway_rad),
      qd_radps_(JointVector::Zero(rig.arm.size())) {}

Hindrance TetheredController::review(const std::shared_ptr<const Route>& route, const Situation& situation) {
    follower_.setRoute(route);
    if (!follower_.hasRoute() || follower_.finished()) return Hindrance::NoRoute;
    return situation.X_WC && !follower_.isNear(situation.X_WC->translation()) ? Hindrance::RouteVoid
                                                                              : Hindrance::None;
}

JointVector TetheredController::step(const ControlInput& input) {
    if (input.task != task_) begin(input);
    if (task_ == Task::Follow) follow(input);
    if (task_ == Task::Steer) steer(input);
    const bool active = task_ == Task::Hold ? hold(input.estimate.X_WC) : steersCapsule(task_);
    if (active) {
        if (task_ != Task::Hold) law_.lift();
        qd_radps_ = jointSpeeds(input);
        // Nobody holds the enable, so the arm must not startle.
        if (task_ == Task::Hold)
            qd_radps_ *= std::min(1.0, kHoldSpeed_radps / qd_radps_.cwiseAbs().maxCoeff());
    } else {
        qd_radps_.setZero();
    }
    report(input.estimate.X_WC, input.intent.controls.sticks);
    return qd_radps_;
}

/// Every task starts from where the capsule is, so the arm never jumps on engaging.
void TetheredController::begin(const ControlInput& input) {
    const bool wasSteering = steersCapsule(task_);
    task_ = input.task;
    const Pose& X_WC = input.estimate.X_WC;
    reference_ = stayingAt(X_WC);
    if (!steersCapsule(task_)) return;
    if (!wasSteering) law_.anchor(wrenchOnCapsule(rig_, rig_.arm.forward(input.q_rad).X_WE, X_WC));
    activeHold_s_ = wasSteering ? kHoldEffort_s : 0;
    if (task_ == Task::Follow) follower_.engage(X_WC);
}

double TetheredController::speed_mps(const Controls& controls) const {
    return law_.lifted() ? chosenSpeedShare(rig_, controls) * rig_.control.coarseSpeed_mps : 0;
}

void TetheredController::follow(const ControlInput& input) {
    // A level magnet pulls harder across its magnetization than a tilted one can along it, so a capsule that
    // strains turns partly sideways. The side alternates, which also works it over a fold.
    const double strain = std::max(0.0, 2 * law_.strain() - 1);
    strained_s_ += strain > 0 ? rig_.period_s : 0;
    const double side = std::fmod(strained_s_, 2 * kSidleSide_s) < kSidleSide_s ? 1 : -1;
    const Mat3 R_sidle = rotationFromVector(side * strain * kSidle_rad * Vec3::UnitZ());
    const Pose X_WC_unturned =
        makePose(R_sidle.transpose() * input.estimate.X_WC.linear(), input.estimate.X_WC.translation());
    const Reference wanted = follower_.step(X_WC_unturned, speed_mps(input.intent.controls), rig_.period_s);
    reference_.p_m = wanted.p_m;
    reference_.v_mps = wanted.v_mps;
    turnReference(R_sidle * wanted.heading, input.estimate.X_WC);
}

void TetheredController::steer(const ControlInput& input) {
    const Controls& controls = input.intent.controls;
    const Sticks& sticks = controls.sticks;
    const Pose& X_WC = input.estimate.X_WC;
    reference_.v_mps =
        speed_mps(controls) * horizontal(X_WC.linear() * clampNorm(Vec3(sticks.forward, sticks.left, 0), 1));
    const Vec3 along = reference_.v_mps.normalized();
    reference_.v_mps *=
        speedFactorNear(input.situation.obstacles, X_WC.translation(), reference_.v_mps, rig_.capsule);
    const Vec3 error_m = horizontal(reference_.p_m - X_WC.translation());
    reference_.p_m = X_WC.translation() + clampNorm(error_m - error_m.dot(along) * along, kSteeringLeash_m);

    const double step_rad = chosenSpeedShare(rig_, controls) * rig_.control.turnSpeed_radps * rig_.period_s;
    const Vec3 turn_W = X_WC.linear() * clampNorm(Vec3(0, sticks.yaw, sticks.pitch), 1);
    turnReference(reference_.heading + step_rad * turn_W, X_WC);
}

void TetheredController::turnReference(const Vec3& wanted_W, const Pose& X_WC) {
    const Vec3 turned =
        turnToward(reference_.heading, limitPitch(wanted_W), rig_.control.turnSpeed_radps * rig_.period_s);
    reference_.heading = leashed(turned, X_WC);
}

bool TetheredController::hold(const Pose& X_WC) {
    const double astray = std::max(horizontal(X_WC.translation() - reference_.p_m).norm() / kHoldTolerance_m,
                                   angleBetween(headingAt(X_WC), reference_.heading) / kHoldTolerance_rad);
    if (activeHold_s_ <= 0) {
        if (astray < 1) return false;
        activeHold_s_ = kHoldEffort_s;
    }
    // The effort ends early once the capsule has been well within its tolerance for a while.
    activeHold_s_ -= (astray < 0.6 ? kHoldEffort_s / kHoldSettling_s : 1) * rig_.period_s;
    reference_.heading = leashed(reference_.heading, X_WC);
    // What a few seconds cannot bring back has been moved by the patient, and is held where it now lies.
    if (activeHold_s_ <= 0 && astray > 0.6) reference_ = stayingAt(X_WC);
    return true;
}

JointVector TetheredController::jointSpeeds(const ControlInput& input) {
    const Pose& X_WC = input.estimate.X_WC;
    const ArmPose arm = rig_.arm.forward(input.q_rad);
    const Actuation actuation = actuationAt(rig_, arm, X_WC);
    const Wrench present_W = wrenchOnCapsule(rig_, arm.X_WE, X_WC);
    const Vec6 error =
        law_.step(reference_, input.estimate, present_W, input.speedFactor).stacked() - present_W.stacked();
    // The capsule's own motion changes the wrench too; the magnet travels along to cancel that.
    const Vec6 rate = rig_.control.wrenchRate_ps * error - actuation.byCapsulePosition * reference_.v_mps;
    const Vec6 weights = taskWeights().cwiseQuotient(actuation.scale);
    return resolveRates({.J = weights.asDiagonal() * actuation.byJoints,
                         .rate = weights.cwiseProduct(rate),
                         .jointWeights = jointLimitWeights(rig_.arm, input.q_rad, qd_radps_),
                         .damping = rig_.control.damping,
                         .posture_radps = postureSpeeds(rig_, input.q_rad),
                         .preference = facingDown(rig_.arm, arm),
                         .bounds = boundsNear(rig_, envelope_, input.situation, input.q_rad, true)});
}

void TetheredController::report(const Pose& X_WC, const Sticks& sticks) {
    const bool driven = task_ == Task::Steer && (sticks.forward != 0 || sticks.left != 0);
    // Turning is headway, unless it is only the sidling of a capsule that strains.
    headway_.update(X_WC.translation(), law_.strain() > 0 ? Vec3::UnitZ() : headingAt(X_WC),
                    task_ == Task::Follow || driven, rig_.period_s);
    guidance_ = {};
    if (follower_.hasRoute())
        guidance_.progress = follower_.finished() ? Progress::Arrived : Progress::Underway;
    if (headway_.stalled_s() > kStuck_s) guidance_.progress = Progress::Stuck;
    guidance_.leg = static_cast<int>(follower_.leg());
    guidance_.remaining_m = follower_.remaining_m();
    if (!steersCapsule(task_)) return;
    guidance_.hasReference = true;
    guidance_.reference_W_m = task_ == Task::Follow ? follower_.place_m() : reference_.p_m;
    guidance_.heading_W = reference_.heading;
    guidance_.trackingError_m = horizontal(guidance_.reference_W_m - X_WC.translation()).norm();
    guidance_.headingError_rad = angleBetween(reference_.heading, headingAt(X_WC));
}

} // namespace magpilot
