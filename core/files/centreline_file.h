#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/files/patient_axes.h"
#include "core/geometry/types.h"
#include "core/support/result.h"

namespace magpilot {

struct CentrelineFile {
    std::vector<Vec3> points;          ///< in the file's frame; finite, and at least two differ
    std::optional<double> unit_m{};    ///< if the file names its unit; the points are then in millimetres
    std::optional<PatientAxes> axes{}; ///< if the file says
};

/// 3D Slicer's .mrk.json or .fcsv, or else a table with columns x, y and z.
[[nodiscard]] Result<CentrelineFile> readCentreline(const std::filesystem::path& path);

} // namespace magpilot
