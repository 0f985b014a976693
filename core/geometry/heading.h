#pragma once

#include "core/geometry/types.h"

namespace magpilot {

/// Counter-clockwise from +x, seen from above.
[[nodiscard]] inline double bearingOf(const Vec3& heading_W) {
    return std::atan2(heading_W.y(), heading_W.x());
}

/// Above the horizontal.
[[nodiscard]] inline double pitchOf(const Vec3& heading_W) {
    return std::atan2(heading_W.z(), heading_W.head<2>().norm());
}

[[nodiscard]] inline Vec3 headingOf(double bearing_rad, double pitch_rad) {
    return {std::cos(pitch_rad) * std::cos(bearing_rad), std::cos(pitch_rad) * std::sin(bearing_rad),
            std::sin(pitch_rad)};
}

} // namespace magpilot
