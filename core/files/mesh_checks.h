#pragma once

// Assimp reads what there is of a truncated file and invents the rest, so files are checked first.

#include "core/files/mesh_cursor.h"

namespace magpilot {

/// The body holds all that the header announces.
[[nodiscard]] Result<> checkPly(MeshCursor cursor);

/// Every vertex has three numbers, and "endsolid" follows the last.
[[nodiscard]] Result<> checkTextStl(MeshCursor cursor);

} // namespace magpilot
