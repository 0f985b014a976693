#pragma once

#include <filesystem>
#include <optional>

#include "core/files/patient_axes.h"
#include "core/geometry/mesh.h"
#include "core/support/result.h"

namespace magpilot {

struct MeshFile {
    Mesh mesh;                       ///< in the file's own unit and frame; never empty, and always finite
    std::optional<PatientAxes> axes; ///< if the header says, as 3D Slicer's do
};

/// STL, OBJ, PLY, COLLADA or legacy VTK, by the extension. An empty or truncated file is refused.
[[nodiscard]] Result<MeshFile> readMesh(const std::filesystem::path& path);

/// A mirroring map also turns the triangles over, so that their outside stays outside.
[[nodiscard]] Mesh transformed(Mesh mesh, const Eigen::Affine3d& map);

} // namespace magpilot
