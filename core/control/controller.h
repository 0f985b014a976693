#pragma once

#include "core/safety/envelope.h"
#include "core/tick/estimate.h"
#include "core/tick/guidance.h"

namespace magpilot {

/// What the arm is for in this tick.
enum class Task { Rest, Hold, Follow, Steer, Jog, Recapture, Retract };

[[nodiscard]] constexpr bool steersCapsule(Task task) {
    return task == Task::Hold || task == Task::Follow || task == Task::Steer;
}

struct ControlInput {
    Task task;
    const Intent& intent;
    const Estimate& estimate; ///< fit to steer by whenever the task steers the capsule
    const Situation& situation;
    const JointVector& q_rad; ///< as commanded, so that the arm's lag stays out of the inner loop
    double speedFactor;       ///< what the guard let through in the last tick
};

/// The share of the coarse speeds that the operator has chosen.
[[nodiscard]] inline double chosenSpeedShare(const Rig& rig, const Controls& controls) {
    return controls.coarse ? 1 : rig.control.fineSpeed_mps / rig.control.coarseSpeed_mps;
}

/// Half of a procedure: steers the capsule. Deterministic, and does not allocate.
class Controller {
public:
    virtual ~Controller() = default;

    /// Why the route cannot be followed from here, if it cannot. Called once a tick, before step().
    [[nodiscard]] virtual Hindrance review(const std::shared_ptr<const Route>& route,
                                           const Situation& situation) = 0;
    /// The joint speeds wished for. Called once a tick; zero for tasks that do not steer the capsule.
    [[nodiscard]] virtual JointVector step(const ControlInput& input) = 0;
    [[nodiscard]] virtual const Guidance& guidance() const = 0;
};

} // namespace magpilot
