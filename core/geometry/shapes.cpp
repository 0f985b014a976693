#include "core/geometry/shapes.h"

namespace magpilot {

std::vector<Vec3> ringAboutZ(double radius_m, double z_m) {
    constexpr int kSides = 28;
    std::vector<Vec3> ring;
    for (int side = 0; side < kSides; ++side) {
        const double angle_rad = 2 * kPi * side / kSides;
        ring.emplace_back(radius_m * std::cos(angle_rad), radius_m * std::sin(angle_rad), z_m);
    }
    return ring;
}

/// A slight bevel catches the light, and keeps the caps' normals from bending the side's.
Mesh cylinderMesh(double radius_m, double length_m) {
    const double bevel_m = 0.12 * std::min(radius_m, length_m);
    const double end_m = length_m / 2;
    return loftMesh({ringAboutZ(radius_m - bevel_m, -end_m), ringAboutZ(radius_m, bevel_m - end_m),
                     ringAboutZ(radius_m, end_m - bevel_m), ringAboutZ(radius_m - bevel_m, end_m)});
}

Mesh sphereMesh(double radius_m) {
    constexpr int kRings = 14;
    std::vector<std::vector<Vec3>> rings;
    for (int ring = 0; ring < kRings; ++ring) {
        const double angle_rad = kPi * (ring + 0.2) / (kRings - 0.6);
        rings.push_back(ringAboutZ(radius_m * std::sin(angle_rad), -radius_m * std::cos(angle_rad)));
    }
    return loftMesh(rings);
}

} // namespace magpilot
