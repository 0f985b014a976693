#pragma once

#include "core/files/mesh_cursor.h"
#include "core/geometry/mesh.h"

namespace magpilot {

/// ASCII or binary. Not left to Assimp 5.2, which crashes on a damaged PLY and fills in a truncated one.
[[nodiscard]] Result<Mesh> parsePly(MeshCursor cursor);

} // namespace magpilot
