#pragma once

#include <filesystem>

#include "core/rig/rig.h"
#include "core/support/result.h"

namespace magpilot {

/// `sensing` with each Hall sensor's gain, offset and axis taken from a JSON file of at most 1 MiB.
[[nodiscard]] Result<Sensing> applyCalibration(const std::filesystem::path& path, Sensing sensing);

} // namespace magpilot
