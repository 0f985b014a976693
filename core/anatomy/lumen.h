#pragma once

#include "core/geometry/path.h"

namespace magpilot {

/// A tube: its centreline from the entry onward, in W, and its free radius.
struct Lumen {
    Path centreline;
    std::vector<double> radii_m; ///< evenly spaced from end to end; at least two

    [[nodiscard]] double radiusAt(double s_m) const;
    /// The distance from the entry of the stretch that p belongs to.
    [[nodiscard]] double locate(const Vec3& p_W_m) const;
    /// The centre of a capsule that is pulled against the upper wall at s.
    [[nodiscard]] Vec3 ridePoint(double s_m, double capsuleRadius_m) const;
};

} // namespace magpilot
