#include "core/safety/guard.h"

#include <algorithm>

namespace magpilot {
namespace {

/// A limit is approached no faster than exponentially, at this rate.
constexpr double kApproachRate_ps = 4;
/// The speed gauges warn at this share of their limit.
constexpr double kSpeedWarning = 0.8;
/// Without a pose, the sensed field must keep up with the magnet.
constexpr double kBlindSpeedShare = 0.25;

/// The capsule lies below the magnet, so rising leads away. Sideways motion may come with it, to get round an
/// obstacle: the force after a slip, which ignores where the capsule lies, keeps that safe.
bool leadsAway(const Vec6& twist) {
    return twist[2] > 0.1 * twist.head<2>().norm();
}

} // namespace

double speedFactor(double margin, double marginRate_ps) {
    if (marginRate_ps >= 0) return 1;
    const double factor = kApproachRate_ps * margin / -marginRate_ps;
    return factor > 0 ? std::min(factor, 1.0) : 0; // NaN refuses
}

Guard::Guard(const Rig& rig, const Envelope& envelope) : rig_(rig), envelope_(envelope) {
    restAt(rig.posture_rad);
}

void Guard::restAt(const JointVector& q_rad) {
    q_rad_ = q_rad;
    qd_radps_.setZero(q_rad.size());
}

Command Guard::pass(Mode mode, const Wish& wish, const Situation& situation) {
    report_ = {};
    for (const Check check : kPlaceChecks)
        report_.gauges[check] = envelope_.measure(check, situation, q_rad_);
    report_.nearestStopJoint = static_cast<int>(envelope_.nearestStop(q_rad_));

    const JointJacobian J = rig_.arm.jacobian(rig_.arm.forward(q_rad_));
    const JointVector still = JointVector::Zero(q_rad_.size());
    const JointVector before_radps = qd_radps_;
    const bool stop = !mayMove(mode) || !wish.qd_radps.allFinite();
    if (stop) {
        qd_radps_ = still;
    } else if (wish.qd_radps.isZero(0)) {
        qd_radps_ = accelerateToward(still);
    } else {
        const Vec6 twist = J.lazyProduct(wish.qd_radps);
        const Floors floors = floorsFor(wish, situation, twist);
        if (!situation.X_WC && (wish.steersCapsule || (!situation.field_T && !leadsAway(twist))))
            slow(Check::PoseAge, 0);
        // The capsule follows a sideways move, so past the force limit only rising is sure to help.
        if (situation.X_WC && report_.gauges[Check::Force].margin() < 0 && !leadsAway(twist))
            slow(Check::Force, 0);
        slowForSpeeds(wish.qd_radps, twist, situation);
        slowForPlaces(wish.qd_radps, situation, floors);
        const JointVector candidate = accelerateToward(report_.speedFactor * wish.qd_radps);
        const std::optional<Check> broken = brokenByBraking(candidate, situation, floors);
        if (broken) slow(*broken, 0);
        qd_radps_ = broken ? accelerateToward(still) : candidate;
    }
    q_rad_ += rig_.period_s * qd_radps_;

    const Limits& limits = rig_.limits;
    const double acceleration_radps2 =
        stop ? 0 : (qd_radps_ - before_radps).cwiseAbs().maxCoeff() / rig_.period_s;
    report_.gauges[Check::JointSpeed] = gaugeOf(speedShare(qd_radps_), {kSpeedWarning, 1});
    report_.gauges[Check::JointAcceleration] =
        gaugeOf(acceleration_radps2 / limits.jointAcceleration_radps2, {kSpeedWarning, 1});
    report_.gauges[Check::MagnetSpeed] =
        gaugeOf(J.topRows<3>().lazyProduct(qd_radps_).norm(),
                {kSpeedWarning * limits.magnetSpeed_mps, limits.magnetSpeed_mps});
    return {stop, q_rad_, qd_radps_};
}

/// For each check that binds this wish, the margin below which it must not go.
Guard::Floors Guard::floorsFor(const Wish& wish, const Situation& situation, const Vec6& twist) const {
    Floors floors;
    for (const Check check : kPlaceChecks) {
        const bool exempt = (onlyForSteering(check) && !wish.steersCapsule) ||
                            (check == Check::Force && !situation.X_WC && leadsAway(twist));
        if (report_.gauges[check].applies && !exempt) floors[check] = envelope_.reserve(check, situation);
    }
    return floors;
}

void Guard::slowForSpeeds(const JointVector& qd_radps, const Vec6& twist, const Situation& situation) {
    // A little under the limit, as the Jacobian changes while the speed is held.
    const double share = situation.X_WC || leadsAway(twist) ? 0.97 : kBlindSpeedShare;
    slow(Check::JointSpeed, share / speedShare(qd_radps));
    slow(Check::MagnetSpeed, share * rig_.limits.magnetSpeed_mps / twist.head<3>().norm());
}

void Guard::slowForPlaces(const JointVector& qd_radps, const Situation& situation, const Floors& floors) {
    const double probe_s = rig_.period_s * report_.speedFactor;
    if (probe_s == 0) return;
    const JointVector ahead_rad = q_rad_ + probe_s * qd_radps;
    for (const Check check : kPlaceChecks) {
        if (!floors[check]) continue;
        const double margin = report_.gauges[check].margin();
        const double rate_ps = (envelope_.measure(check, situation, ahead_rad).margin() - margin) / probe_s;
        slow(check, speedFactor(margin - *floors[check], rate_ps));
    }
}

void Guard::slow(Check check, double factor) {
    if (factor >= report_.speedFactor) return;
    report_.speedFactor = factor;
    report_.limitedBy = check;
}

/// One factor scales the change of all joints, so braking keeps the direction.
JointVector Guard::accelerateToward(const JointVector& qd_radps) const {
    const JointVector change_radps = qd_radps - qd_radps_;
    const double most_radps = rig_.limits.jointAcceleration_radps2 * rig_.period_s;
    const double largest_radps = change_radps.cwiseAbs().maxCoeff();
    return largest_radps <= most_radps ? qd_radps
                                       : JointVector(qd_radps_ + most_radps / largest_radps * change_radps);
}

std::optional<Check> Guard::brokenByBraking(const JointVector& qd_radps, const Situation& situation,
                                            const Floors& floors) const {
    const double braking_s = qd_radps.cwiseAbs().maxCoeff() / rig_.limits.jointAcceleration_radps2;
    for (const double ahead_s : {rig_.period_s + braking_s / 2, rig_.period_s + braking_s / 5}) {
        const JointVector ahead_rad = q_rad_ + ahead_s * qd_radps;
        for (const Check check : kPlaceChecks) {
            // A margin that is already too small may stay as it is, or there would be no way out.
            if (floors[check] && !(envelope_.measure(check, situation, ahead_rad).margin() >=
                                   std::min(*floors[check], report_.gauges[check].margin())))
                return check;
        }
    }
    return std::nullopt;
}

double Guard::speedShare(const JointVector& qd_radps) const {
    double share = 0;
    for (Eigen::Index i = 0; i < qd_radps.size(); ++i)
        share = std::max(share, std::abs(qd_radps[i]) / rig_.arm.joint(i).maxSpeed_radps);
    return share / rig_.limits.jointSpeedShare;
}

} // namespace magpilot
