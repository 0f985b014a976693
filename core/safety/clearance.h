#pragma once

#include "core/rig/rig.h"
#include "core/tick/intent.h"

namespace magpilot {

/// How far the source and the links are from things that they must not touch.
class Clearance {
public:
    /// Keeps a reference to the rig.
    explicit Clearance(const Rig& rig);

    [[nodiscard]] double ofSource_m(const Pose& X_WE, const KeepOut& keepOut) const;
    /// The source and every link.
    [[nodiscard]] double ofArm_m(const ArmPose& arm, const KeepOut& keepOut) const;
    /// Infinite without obstacles.
    [[nodiscard]] double ofArm_m(const ArmPose& arm, const Obstacles& obstacles) const;

private:
    const Rig& rig_;
    std::vector<Vec3> surface_E_m_;
};

} // namespace magpilot
