#pragma once

#include <span>

#include "core/rig/rig.h"
#include "core/support/result.h"
#include "core/tick/intent.h"

namespace magpilot {

/// A waypoint, or the target if it is the last.
struct Goal {
    Vec3 p_W_m = Vec3::Zero();
    std::optional<Vec3> heading_W{};
};

enum class Unreachable {
    OutsideOrgan,
    TooDeep,         ///< the magnet cannot come near enough and keep its clearance
    ArmCannotReach,  ///< joint range or a singularity
    ObstacleOnPath,  ///< in the capsule's way
    ObstacleNearArm, ///< in the magnet's or the arm's way
    HeadingTooSteep
};

struct Refusal {
    Unreachable reason;
    std::size_t goal;
    Vec3 where_W_m; ///< the first point of the path that fails
};

/// Where the capsule's centre comes to lie for a point in or on the organ: against the upper wall.
[[nodiscard]] Vec3 snapToOrgan(const Rig& rig, const Anatomy& anatomy, const Vec3& p_W_m);

/// Why the magnet cannot hold the capsule at a snapped point, if it cannot. Ignores obstacles.
[[nodiscard]] std::optional<Unreachable> checkReach(const Rig& rig, const Anatomy& anatomy,
                                                    const Vec3& p_W_m);

/// One leg for each goal, along the lumen if there is one. Takes milliseconds, so it suits a drag.
[[nodiscard]] Result<Route, Refusal> planRoute(const Rig& rig, const Anatomy& anatomy, const Pose& X_WC,
                                               const JointVector& q_rad, std::span<const Goal> goals,
                                               const Obstacles& obstacles);

} // namespace magpilot
