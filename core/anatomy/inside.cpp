#include "core/anatomy/inside.h"

namespace magpilot {

double depthInOrgan_m(const Anatomy& anatomy, const Vec3& p_W_m) {
    const std::optional<MeshHit> wall = anatomy.organQuery.closest(p_W_m);
    return wall ? std::copysign(wall->distance_m, wall->normal.dot(wall->point_m - p_W_m)) : -kInfinity;
}

double highestNear_m(const Anatomy& anatomy, const Vec3& p_W_m, double capsuleRadius_m) {
    double highest_m = p_W_m.z();
    if (!anatomy.lumen) {
        const std::optional<MeshHit> ceiling = anatomy.organQuery.cast(p_W_m, Vec3::UnitZ());
        return ceiling ? std::max(highest_m, ceiling->point_m.z() - capsuleRadius_m) : highest_m;
    }
    // Up the side wall to the crown, and along it into the next pouch between folds.
    const double s_m = anatomy.lumen->locate(p_W_m);
    for (const double radii : {-1.5, -0.75, 0.0, 0.75, 1.5}) {
        const double along_m = s_m + radii * capsuleRadius_m;
        const Vec3 centre_m = anatomy.lumen->centreline.pointAt(along_m);
        const double upright = anatomy.lumen->centreline.tangentAt(along_m).head<2>().norm();
        highest_m = std::max(highest_m,
                             centre_m.z() + upright * (anatomy.lumen->radiusAt(along_m) - capsuleRadius_m));
    }
    return highest_m;
}

} // namespace magpilot
