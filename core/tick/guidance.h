#pragma once

#include "core/geometry/types.h"

namespace magpilot {

enum class Progress {
    Idle,     ///< no route, and nothing to recapture
    Underway, ///< also while paused
    Stuck,    ///< pulling as hard as is allowed, and not advancing
    Arrived   ///< at the route's end, or coupled again after a recapture
};

/// Where the controller wants the capsule, and how far along it is.
struct Guidance {
    Progress progress = Progress::Idle;
    bool hasReference = false;
    Vec3 reference_W_m = Vec3::Zero();
    Vec3 heading_W = Vec3::UnitX();
    int leg = 0; ///< of the route; the goals before it are reached
    double remaining_m = 0;
    double trackingError_m = 0; ///< horizontal, from the estimate to the reference
    double headingError_rad = 0;
};

} // namespace magpilot
