#include "core/anatomy/lumen.h"

#include <algorithm>

namespace magpilot {

double Lumen::radiusAt(double s_m) const {
    const double place =
        std::clamp(s_m / centreline.length_m(), 0.0, 1.0) * static_cast<double>(radii_m.size() - 1);
    const std::size_t i = std::min(static_cast<std::size_t>(place), radii_m.size() - 2);
    return std::lerp(radii_m[i], radii_m[i + 1], place - static_cast<double>(i));
}

double Lumen::locate(const Vec3& p_W_m) const {
    // A point on the wall of a wide part can lie nearer to the centreline of a narrow neighbour, so the
    // stretch is chosen by the distance beyond its own wall.
    constexpr double kStretch_m = 0.02;
    double best_m = 0;
    double least_m = kInfinity;
    for (int i = 0; i * kStretch_m < centreline.length_m(); ++i) {
        const double s_m = i * kStretch_m;
        const double beyondWall_m = (centreline.pointAt(s_m) - p_W_m).norm() - radiusAt(s_m);
        if (beyondWall_m < least_m) {
            least_m = beyondWall_m;
            best_m = s_m;
        }
    }
    return centreline.project(p_W_m, best_m - 2 * kStretch_m, best_m + 2 * kStretch_m);
}

Vec3 Lumen::ridePoint(double s_m, double capsuleRadius_m) const {
    // Averaged over a fold's period: a route should not ask the capsule to nod at each fold.
    constexpr double kSpan_m = 0.04;
    constexpr int kSamples = 8;
    double radius_m = 0;
    for (int i = 0; i < kSamples; ++i)
        radius_m += radiusAt(s_m + ((i + 0.5) / kSamples - 0.5) * kSpan_m) / kSamples;
    // Up, across the tube. It shrinks where the tube is steep and has no upper wall.
    const Vec3 along = centreline.tangentAt(s_m, kSpan_m);
    const Vec3 up = Vec3::UnitZ() - along.z() * along;
    return centreline.pointAt(s_m) + std::max(0.0, radius_m - capsuleRadius_m) * up;
}

} // namespace magpilot
