#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

/// The distance from p to the organ's wall: positive inside, negative outside.
[[nodiscard]] inline double depthInOrgan_m(const Anatomy& anatomy, const Vec3& p_W_m) {
    const std::optional<MeshHit> wall = anatomy.organQuery.closest(p_W_m);
    return wall ? std::copysign(wall->distance_m, wall->normal.dot(wall->point_m - p_W_m)) : -kInfinity;
}

} // namespace magpilot
