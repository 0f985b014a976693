#pragma once

#include "core/rig/rig.h"

namespace magpilot {

/// The capsule's centre is not sought nearer than this to the magnet's or the coil's body.
inline constexpr double kSourceGap_m = 0.035;

/// A pose that was found this far outside the workspace is still accepted.
inline constexpr double kWorkspaceSlack_m = 0.015;

/// Where the capsule is sought: a half shell below the source's centre, clear of the source itself.
struct Workspace {
    explicit Workspace(const Rig& rig);

    /// `slack_m` widens it on every side.
    [[nodiscard]] bool contains(const Pose& X_WE, const Vec3& p_WC_m, double slack_m = 0) const;

    Source source;
    double minRange_m;
    double maxRange_m;
};

} // namespace magpilot
