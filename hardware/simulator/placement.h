#pragma once

#include "core/anatomy/anatomy.h"
#include "core/rig/rig.h"

namespace magpilot {

/// Where a simulated run finds the capsule, as the person who set it up meant to place it.
struct Placement {
    Vec3 p_WC_m = Vec3::Zero();
    Vec3 heading_W = Vec3::UnitY();
    std::vector<Vec3> tether_m; ///< from the entry to the capsule
};

/// Against the upper wall, `s_m` along the lumen, facing onward.
[[nodiscard]] Placement placeInLumen(const Rig& rig, const Lumen& lumen, double s_m);
/// Against the wall above a point inside the organ, with the tether straight behind.
[[nodiscard]] Placement placeFreely(const Rig& rig, const Anatomy& anatomy, const Vec3& p_W_m,
                                    const Vec3& heading_W);
/// At the first place past the entry that the magnet can reach, or in the organ's widest part if it has no
/// lumen.
[[nodiscard]] Placement placeAtEntry(const Rig& rig, const Anatomy& anatomy);

} // namespace magpilot
