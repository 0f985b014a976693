#include "core/control/resolver.h"

#include <Eigen/Cholesky>
#include <algorithm>

namespace magpilot {
namespace {

using JointMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMaxJoints, kMaxJoints>;

/// Slower than the guard's rate, and some margin above its floor, so that the guard seldom has to act.
constexpr double kSlideRate_ps = 3;
constexpr double kSlideMargin = 0.1;
/// Margins are 1 at the warning level. Above this one a bound would hardly ever bind.
constexpr double kNearMargin = 1.5;

JointVector marginGradient(const Envelope& envelope, Check check, const Situation& situation,
                           const JointVector& q_rad) {
    // A wide step rounds the kinks where the nearest point changes.
    constexpr double kStep_rad = 0.005;
    JointVector gradient(q_rad.size());
    for (Eigen::Index i = 0; i < q_rad.size(); ++i) {
        const JointVector step_rad = kStep_rad * JointVector::Unit(q_rad.size(), i);
        gradient[i] = (envelope.measure(check, situation, q_rad + step_rad).margin() -
                       envelope.measure(check, situation, q_rad - step_rad).margin()) /
                      (2 * kStep_rad);
    }
    return gradient;
}

/// Past a limit, ask for a steady way out rather than a leap.
double leastRate_ps(double spareMargin) {
    return -kSlideRate_ps * std::max(spareMargin - kSlideMargin, -2 * kSlideMargin);
}

} // namespace

SpeedBounds boundsNear(const Rig& rig, const Envelope& envelope, const Situation& situation,
                       const JointVector& q_rad, bool steersCapsule) {
    SpeedBounds bounds;
    const Band& band = rig.limits.jointMargin_rad;
    for (Eigen::Index i = 0; i < q_rad.size(); ++i) {
        const Joint& joint = rig.arm.joint(i);
        const double inward = 2 * q_rad[i] < joint.lower_rad + joint.upper_rad ? 1 : -1;
        const double margin = gaugeOf(roomToStop_rad(rig.arm, q_rad, i), band).margin();
        bounds.push(
            {inward / (band.warn - band.limit) * JointVector::Unit(q_rad.size(), i), leastRate_ps(margin)});
    }
    for (const Check check : kPlaceChecks) {
        // Without a pose the force is only a bound, which has no direction.
        if (check == Check::JointRange || (check == Check::Force && !situation.X_WC)) continue;
        if (onlyForSteering(check) && !steersCapsule) continue;
        const Gauge gauge = envelope.measure(check, situation, q_rad);
        const double spareMargin = gauge.margin() - envelope.reserve(check, situation);
        if (gauge.applies && spareMargin < kNearMargin)
            bounds.push({marginGradient(envelope, check, situation, q_rad), leastRate_ps(spareMargin)});
    }
    return bounds;
}

JointVector jointLimitWeights(const Arm& arm, const JointVector& q_rad, const JointVector& qd_radps) {
    JointVector weights = JointVector::Ones(q_rad.size());
    for (Eigen::Index i = 0; i < q_rad.size(); ++i) {
        const Joint& joint = arm.joint(i);
        const double range = joint.upper_rad - joint.lower_rad;
        const double room = std::max((joint.upper_rad - q_rad[i]) * (q_rad[i] - joint.lower_rad), 1e-4);
        const double gradient =
            range * range * (2 * q_rad[i] - joint.upper_rad - joint.lower_rad) / (4 * room * room);
        if (gradient * qd_radps[i] > 0) weights[i] += std::abs(gradient);
    }
    return weights;
}

JointVector resolveRates(const RateProblem& problem) {
    const JointVector penalty = problem.damping * problem.damping * problem.jointWeights;
    JointMatrix normal = problem.J.transpose().lazyProduct(problem.J);
    normal.diagonal() += penalty;
    // Damping toward the posture equals J+ rate + (I - J+ J) posture, with J+ the weighted damped inverse.
    JointVector wanted =
        problem.J.transpose().lazyProduct(problem.rate) + penalty.cwiseProduct(problem.posture_radps);
    if (const std::optional<SoftRate>& soft = problem.preference) {
        normal += soft->row.lazyProduct(soft->row.transpose());
        wanted += soft->rate * soft->row;
    }
    const Eigen::LLT<JointMatrix> factors(normal);
    JointVector qd_radps = factors.solve(wanted);

    // Hildreth's method: each bound in turn pushes just enough, in the direction that costs the task least.
    constexpr int kSweeps = 30;
    std::array<JointVector, SpeedBounds::kCapacity> pushes;
    std::array<double, SpeedBounds::kCapacity> strengths{};
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        bool settled = true;
        for (std::size_t i = 0; i < problem.bounds.size(); ++i) {
            const SpeedBound& bound = problem.bounds[i];
            const double shortfall = bound.least - bound.row.dot(qd_radps);
            if (std::abs(shortfall) < 1e-6 || (shortfall < 0 && strengths[i] == 0)) continue;
            if (pushes[i].size() == 0) pushes[i] = factors.solve(bound.row);
            // The small constant keeps a bound that no joint can affect from pushing without end.
            const double change = std::max(shortfall / (bound.row.dot(pushes[i]) + 1e-4), -strengths[i]);
            strengths[i] += change;
            qd_radps += change * pushes[i];
            settled = false;
        }
        if (settled) break;
    }
    return qd_radps;
}

} // namespace magpilot
