#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

/// The distance from p to the organ's wall: positive inside, negative outside.
[[nodiscard]] double depthInOrgan_m(const Anatomy& anatomy, const Vec3& p_W_m);

/// The height to which a capsule at p could rise by a short slip. Never below p.
[[nodiscard]] double highestNear_m(const Anatomy& anatomy, const Vec3& p_W_m, double capsuleRadius_m);

} // namespace magpilot
