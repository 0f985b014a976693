#include "hardware/simulator/simulated_arm.h"

#include <algorithm>

#include "core/safety/command.h"

namespace magpilot {
namespace {

/// What the drives and brakes can do, well above what the guard asks for.
constexpr double kDriveAcceleration_radps2 = 30;
constexpr double kEncoderStep_rad = 1e-5;

} // namespace

SimulatedArm::SimulatedArm(const Rig& rig, const Faults& faults, const JointVector& q_rad)
    : rig_(rig), faults_(faults), q_rad_(q_rad), qd_radps_(JointVector::Zero(q_rad.size())) {
    report();
}

void SimulatedArm::send(const Command& command) {
    const Fault* late = faults_.find(FaultKind::ArmLate, t_s_);
    if (sent_ - received_ == queue_.size()) ++received_;
    queue_[sent_++ % queue_.size()] = {t_s_ + rig_.plant.armDelay_s + (late ? late->delay_s : 0),
                                       command.stop(), command.q_rad()};
}

void SimulatedArm::advanceTo(double t_s) {
    const double step_s = t_s - t_s_;
    t_s_ = t_s;
    while (received_ < sent_ && queue_[received_ % queue_.size()].due_s < t_s)
        order_ = queue_[received_++ % queue_.size()];

    const bool braking = order_.stop || faults_.find(FaultKind::ArmFaulted, t_s);
    const double mostChange_radps = kDriveAcceleration_radps2 * step_s;
    for (Eigen::Index i = 0; i < q_rad_.size(); ++i) {
        const Joint& joint = rig_.arm.joint(i);
        const double error_rad = braking ? 0 : order_.q_rad[i] - q_rad_[i];
        // No faster than it can brake, or a backlog of orders would make it overshoot.
        const double most_radps =
            std::min(joint.maxSpeed_radps, std::sqrt(kDriveAcceleration_radps2 * std::abs(error_rad)));
        const double wanted_radps =
            std::clamp(error_rad / std::max(rig_.plant.armLag_s, step_s), -most_radps, most_radps);
        qd_radps_[i] += std::clamp(wanted_radps - qd_radps_[i], -mostChange_radps, mostChange_radps);
        q_rad_[i] = std::clamp(q_rad_[i] + step_s * qd_radps_[i], joint.lower_rad, joint.upper_rad);
    }
}

void SimulatedArm::report() {
    if (faults_.find(FaultKind::ArmSilent, t_s_)) return;
    reported_ = {t_s_, (q_rad_ / kEncoderStep_rad).array().round() * kEncoderStep_rad,
                 faults_.find(FaultKind::ArmFaulted, t_s_) != nullptr};
    if (faults_.find(FaultKind::ArmNotFinite, t_s_))
        reported_.q_rad[0] = std::numeric_limits<double>::quiet_NaN();
}

} // namespace magpilot
