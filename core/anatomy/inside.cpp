#include "core/anatomy/inside.h"

namespace magpilot {

double depthInOrgan_m(const Anatomy& anatomy, const Vec3& p_W_m) {
    const std::optional<MeshHit> wall = anatomy.organQuery.closest(p_W_m);
    return wall ? std::copysign(wall->distance_m, wall->normal.dot(wall->point_m - p_W_m)) : -kInfinity;
}

double highestNear_m(const Anatomy& anatomy, const Vec3& p_W_m, const Vec3& p_WE_m, double capsuleRadius_m) {
    double highest_m = p_W_m.z();
    if (!anatomy.lumen) {
        const std::optional<MeshHit> ceiling = anatomy.organQuery.cast(p_W_m, Vec3::UnitZ());
        return ceiling ? std::max(highest_m, ceiling->point_m.z() - capsuleRadius_m) : highest_m;
    }
    // Up the side wall to the crown, and along it toward the magnet. A place beyond the magnet's footprint
    // counts as lower by as much as it is farther, at a working distance.
    constexpr double kFootprint_m = 0.035;
    constexpr double kWorking_m = 0.15;
    constexpr double kStep_m = 0.006;
    const Lumen& lumen = *anatomy.lumen;
    const double s_m = lumen.locate(p_W_m);
    for (int step = -16; step <= 16; ++step) {
        const double along_m = s_m + step * kStep_m;
        const Vec3 centre_m = lumen.centreline.pointAt(along_m);
        const double level = lumen.centreline.tangentAt(along_m).head<2>().norm();
        const double aside_m = std::max(0.0, (centre_m - p_WE_m).head<2>().norm() - kFootprint_m);
        highest_m = std::max(highest_m, centre_m.z() + level * (lumen.radiusAt(along_m) - capsuleRadius_m) -
                                            aside_m * aside_m / (2 * kWorking_m));
    }
    return highest_m;
}

} // namespace magpilot
