#include "core/localization/workspace.h"

namespace magpilot {

Workspace::Workspace(const Rig& rig)
    : source(rig.source), minRange_m(rig.localization.minRange_m), maxRange_m(rig.localization.maxRange_m) {}

bool Workspace::contains(const Pose& X_WE, const Vec3& p_WC_m, double slack_m) const {
    const Vec3 p_EC_m = X_WE.inverse() * p_WC_m;
    const auto clearOf = [&](const Cylinder& body) {
        return body.distanceTo(p_EC_m) >= kSourceGap_m - slack_m;
    };
    return p_WC_m.z() <= X_WE.translation().z() + slack_m && p_EC_m.norm() >= minRange_m - slack_m &&
           p_EC_m.norm() <= maxRange_m + slack_m && clearOf(source.magnet) &&
           (!source.coil || clearOf(source.coil->winding));
}

} // namespace magpilot
