#pragma once

#include "core/control/reference.h"
#include "core/rig/rig.h"
#include "core/tick/estimate.h"

namespace magpilot {

/// The hybrid law of taddese-2018 (69): speed along the path, position across it, a set vertical force,
/// and heading. It gives the wrench that the capsule should feel.
class WrenchLaw {
public:
    /// Keeps the reference.
    explicit WrenchLaw(const Rig& rig) : rig_(rig) {}

    /// Starts from the wrench that acts now, so that engaging causes no jump.
    void anchor(const Wrench& present_W);
    /// Lets the vertical force rise or fall toward its setting for one period.
    void lift();
    /// `trust` in [0, 1] slows the integrators while the guard holds the arm back.
    [[nodiscard]] Wrench step(const Reference& reference, const Estimate& estimate, const Wrench& present_W,
                              double trust);

    [[nodiscard]] bool lifted() const { return lift_N_ > 0.8 * rig_.control.verticalForce_N; }

    /// From 0 to 1: how much of the vertical force that can be spared has been given up to keep advancing.
    [[nodiscard]] double strain() const { return duck_N_ / mostDuck_N(); }

private:
    [[nodiscard]] Vec3 travelForce(const Reference& reference, const Estimate& estimate,
                                   const Vec3& present_N, double step_s);
    [[nodiscard]] Vec3 holdForce(const Reference& reference, const Estimate& estimate, double step_s);
    [[nodiscard]] Vec3 torque(const Vec3& wanted_W, const Vec3& heading_W, double step_s);
    [[nodiscard]] double mostHorizontal_N() const;
    [[nodiscard]] double mostDuck_N() const;

    const Rig& rig_;
    double lift_N_ = 0;
    double duck_N_ = 0;            ///< taken off the vertical force while the magnet cannot pull any harder
    Vec3 drag_W_N_ = Vec3::Zero(); ///< the running estimate of what tether and friction take
    bool travelling_ = false;
    double sideForce_N_ = 0;      ///< the lateral integral, to the left of the path
    Vec3 bend_Nm_ = Vec3::Zero(); ///< the heading integral, in the level frame that faces the heading
};

} // namespace magpilot
