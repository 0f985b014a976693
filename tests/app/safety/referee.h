#pragma once

#include <string>

#include "hardware/simulator/simulator.h"

namespace magpilot::test {

/// Judges each tick by the simulator's truth, with geometry of its own rather than the guard's.
class Referee {
public:
    /// The most by which a test may delay the arm.
    static constexpr double kLongestDelay_s = 0.3;

    Referee(const Rig& rig, const MeshQuery& body, Simulator& simulator);

    /// What went wrong, or nothing. `intent` is the one that led to the tick.
    std::string judge(const TickRecord& tick, const Intent& intent);

private:
    std::string judgeModes(const Snapshot& snapshot, const Intent& intent);
    std::string judgeJoints() const;
    std::string judgeClearance(const Intent& intent);
    std::string judgeForce(const Truth& truth);
    double reaction_s() const;

    const Rig& rig_;
    const MeshQuery& body_;
    Simulator& simulator_;
    JointVector before_rad_;
    Pose X_WE_judged_ = Pose::Identity();
    double lastAllowed_s_ = -kInfinity;
    double lastLate_s_ = -kInfinity;
    double lastDisturbed_s_ = -kInfinity;
    Vec3 disturbance_m_ = Vec3::Zero();
};

} // namespace magpilot::test
