#pragma once

#include "core/rig/rig.h"

namespace magpilot {

/// Of the sphere that holds the capsule at any heading.
[[nodiscard]] inline double boundingRadius_m(const Capsule& capsule) {
    return std::hypot(capsule.diameter_m, capsule.length_m) / 2;
}

} // namespace magpilot
