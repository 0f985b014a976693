#pragma once

#include "core/files/mesh_cursor.h"
#include "core/geometry/mesh.h"

namespace magpilot {

/// The polygons and triangle strips of legacy VTK POLYDATA, ASCII or binary, up to version 5.
[[nodiscard]] Result<Mesh> parseVtk(MeshCursor cursor);

} // namespace magpilot
