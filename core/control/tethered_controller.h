#pragma once

#include "core/control/controller.h"
#include "core/control/headway.h"
#include "core/control/route_follower.h"
#include "core/control/wrench_law.h"

namespace magpilot {

/// Drags a tethered capsule along the upper wall: a reference, the wrench that it needs, and the joint
/// speeds that give that wrench.
class TetheredController final : public Controller {
public:
    /// Keeps both references.
    TetheredController(const Rig& rig, const Envelope& envelope);

    Hindrance review(const std::shared_ptr<const Route>& route, const Situation& situation) override;
    JointVector step(const ControlInput& input) override;
    const Guidance& guidance() const override { return guidance_; }

private:
    void begin(const ControlInput& input);
    void follow(const ControlInput& input);
    void steer(const ControlInput& input);
    /// False while the capsule stays put by itself, and the arm can be perfectly still.
    [[nodiscard]] bool hold(const Pose& X_WC);
    void turnReference(const Vec3& wanted_W, const Pose& X_WC);
    [[nodiscard]] double speed_mps(const Controls& controls) const;
    [[nodiscard]] JointVector jointSpeeds(const ControlInput& input);
    void report(const Pose& X_WC, const Sticks& sticks);

    const Rig& rig_;
    const Envelope& envelope_;
    RouteFollower follower_;
    WrenchLaw law_;
    Headway headway_;
    Task task_ = Task::Rest;
    Reference reference_;
    double activeHold_s_ = 0; ///< how much longer the arm adjusts before it rests
    double strained_s_ = 0;
    JointVector qd_radps_;
    Guidance guidance_;
};

} // namespace magpilot
