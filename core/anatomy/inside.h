#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

/// The distance from p to the organ's wall: positive inside, negative outside.
[[nodiscard]] double depthInOrgan_m(const Anatomy& anatomy, const Vec3& p_W_m);

/// The height to which a capsule at p could rise by slipping toward the magnet at p_WE. Never below p.
[[nodiscard]] double highestNear_m(const Anatomy& anatomy, const Vec3& p_W_m, const Vec3& p_WE_m,
                                   double capsuleRadius_m);

} // namespace magpilot
