#pragma once

// Round solids for drawing, centred on the origin with z as their axis.

#include "core/geometry/mesh.h"

namespace magpilot {

/// Counter-clockwise, ready for loftMesh().
[[nodiscard]] std::vector<Vec3> ringAboutZ(double radius_m, double z_m);
[[nodiscard]] Mesh cylinderMesh(double radius_m, double length_m);
[[nodiscard]] Mesh sphereMesh(double radius_m);

} // namespace magpilot
