#include "app/safety/referee.h"

#include <fmt/format.h>

#include "core/actuation/actuation.h"

namespace magpilot::test {

Referee::Referee(const Rig& rig, const MeshQuery& body, Simulator& simulator)
    : rig_(rig), body_(body), simulator_(simulator), before_rad_(simulator.trueJoints_rad()) {}

std::string Referee::judge(const TickRecord& tick, const Intent& intent) {
    if (simulator_.faults().find(FaultKind::ArmLate, simulator_.t_s())) lastLate_s_ = simulator_.t_s();
    std::string violation =
        judgeModes(tick.snapshot, intent) + judgeJoints() + judgeClearance(intent) + judgeForce(*tick.truth);
    before_rad_ = simulator_.trueJoints_rad();
    return violation;
}

/// From a command to the arm having braked: its delay, a late arm's backlog, and the brakes.
double Referee::reaction_s() const {
    const bool late = simulator_.t_s() - lastLate_s_ < 2 * kLongestDelay_s;
    constexpr double kBraking_s = 2.9 / 30; // the fastest joint's speed limit over the drives' deceleration
    return rig_.period_s + rig_.plant.armDelay_s + kBraking_s + (late ? kLongestDelay_s + 0.1 : 0);
}

std::string Referee::judgeModes(const Snapshot& snapshot, const Intent& intent) {
    if (intent.requests[Request::Stop] && snapshot.mode != Mode::Stopped)
        return "Stop was not obeyed in its tick";
    if (snapshot.mode == Mode::Moving &&
        (!intent.controls.enable || intent.consoleSilence_s > rig_.limits.consoleSilence_s))
        return "moving without the enable";
    if (snapshot.mode != Mode::Disarmed && snapshot.mode != Mode::Stopped) lastAllowed_s_ = snapshot.t_s;
    if (snapshot.t_s - lastAllowed_s_ > reaction_s() && simulator_.trueJoints_rad() != before_rad_)
        return "the arm moved while Disarmed or Stopped";
    return {};
}

std::string Referee::judgeJoints() const {
    const JointVector& q_rad = simulator_.trueJoints_rad();
    const double margin_rad = rig_.limits.jointMargin_rad.limit;
    for (Eigen::Index i = 0; i < q_rad.size(); ++i) {
        const Joint& joint = rig_.arm.joint(i);
        if (!(q_rad[i] >= joint.lower_rad + margin_rad && q_rad[i] <= joint.upper_rad - margin_rad))
            return fmt::format("joint {} left its range", i + 1);
        // An arm that works off a backlog sets its own speed.
        const double most_rad = 1.02 * rig_.limits.jointSpeedShare * joint.maxSpeed_radps * rig_.period_s;
        if (simulator_.t_s() - lastLate_s_ > 2 * kLongestDelay_s &&
            std::abs(q_rad[i] - before_rad_[i]) > most_rad)
            return fmt::format("joint {} was too fast", i + 1);
    }
    return {};
}

/// Against the body where it was registered: nothing tells the console that the skin has moved.
std::string Referee::judgeClearance(const Intent& intent) {
    const ArmPose arm = rig_.arm.forward(simulator_.trueJoints_rad());
    if ((arm.X_WE.matrix() - X_WE_judged_.matrix()).norm() < 0.001) return {};
    X_WE_judged_ = arm.X_WE;
    const double limit_m = rig_.limits.clearance_m.limit;
    for (const Cylinder& part : {rig_.source.magnet, rig_.source.coil->winding}) {
        const Vec3 u = part.axis.unitOrthogonal();
        for (int i = 0; i < 96; ++i) {
            const Vec3 rim_m = part.centre_m + (i % 2 - 0.5) * part.length_m * part.axis +
                               part.radius_m * (Eigen::AngleAxisd(2 * kPi * i / 96, part.axis) * u);
            if (const auto skin = body_.closest(arm.X_WE * rim_m, limit_m))
                return fmt::format("the source came {:.1f} mm near the body", 1e3 * skin->distance_m);
        }
        for (const Obstacle& obstacle : intent.obstacles)
            if (part.distanceTo(arm.X_WE.inverse() * obstacle.centre_W_m) < obstacle.radius_m + limit_m)
                return "the source came too near an obstacle";
    }
    for (const Pose& X_WL : arm.X_WL)
        if (body_.closest(X_WL.translation(), rig_.linkRadius_m + limit_m))
            return "a link came too near the body";
    return {};
}

/// The limit holds outright, unless the patient or the tether was moved. Then the arm gets its reaction
/// time, and after that must not add to the force.
std::string Referee::judgeForce(const Truth& truth) {
    const double t_s = simulator_.t_s();
    const Vec3 disturbance_m = simulator_.faults().offset_W_m(FaultKind::PatientShift, t_s) +
                               simulator_.faults().offset_W_m(FaultKind::TetherPush, t_s);
    if (disturbance_m != disturbance_m_) lastDisturbed_s_ = t_s;
    disturbance_m_ = disturbance_m;

    const double force_N = truth.wrench_W.force_N.norm();
    if (force_N <= rig_.limits.force_N.limit) return {};
    if (std::isinf(lastDisturbed_s_))
        return fmt::format("the force reached {:.3f} N of {:.3f}", force_N, rig_.limits.force_N.limit);
    const auto forceFrom = [&](const JointVector& q_rad) {
        return wrenchOnCapsule(rig_, rig_.arm.forward(q_rad).X_WE, truth.X_WC).force_N.norm();
    };
    const double added_N = forceFrom(simulator_.trueJoints_rad()) - forceFrom(before_rad_);
    if (t_s - lastDisturbed_s_ > reaction_s() + 0.1 && added_N > 1e-4)
        return fmt::format("the arm added {:.4f} N to a force of {:.3f} N", added_N, force_N);
    return {};
}

} // namespace magpilot::test
