#pragma once

#include "core/geometry/mesh.h"

namespace magpilot {

/// Joins equal vertices, and drops unused ones and the triangles that collapse.
[[nodiscard]] Mesh welded(const Mesh& mesh);

/// Turns triangles so that each connected piece of a welded mesh faces outward throughout.
void windOutward(Mesh& mesh);

/// How many edges of a welded mesh belong to one triangle only. A closed surface has none.
[[nodiscard]] std::size_t openEdgeCount(const Mesh& mesh);

} // namespace magpilot
