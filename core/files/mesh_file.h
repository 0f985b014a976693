#pragma once

#include <filesystem>

#include "core/geometry/mesh.h"
#include "core/support/result.h"

namespace magpilot {

/// The triangles of a mesh file, in the file's own unit and frame. Never empty, and always finite.
[[nodiscard]] Result<Mesh> readMesh(const std::filesystem::path& path);

/// A mirroring map also turns the triangles over, so that their outside stays outside.
[[nodiscard]] Mesh transformed(Mesh mesh, const Eigen::Affine3d& map);

} // namespace magpilot
