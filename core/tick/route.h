#pragma once

#include <optional>
#include <vector>

#include "core/geometry/path.h"

namespace magpilot {

/// The capsule's way to one goal.
struct Leg {
    Path path;                       ///< of the capsule's centre, in W
    bool backward = false;           ///< tail first, as a tethered capsule withdraws
    std::optional<Vec3> heading_W{}; ///< turned to on arrival

    /// Which way the capsule faces while it travels.
    [[nodiscard]] Vec3 headingAt(double s_m) const { return (backward ? -1 : 1) * path.tangentAt(s_m); }
};

/// A finished plan. Shared, and never changed once made: another pointer is another plan.
struct Route {
    std::vector<Leg> legs;
    Path magnetPath{}; ///< roughly where the magnet will go, for the preview

    [[nodiscard]] double length_m() const {
        double sum_m = 0;
        for (const Leg& leg : legs) sum_m += leg.path.length_m();
        return sum_m;
    }
};

} // namespace magpilot
