#pragma once

#include <filesystem>

#include "core/kinematics/arm.h"
#include "core/support/result.h"

namespace magpilot {

/// A bundled arm by its name, or a URDF file whose path starts at `base`. The arm is the chain from the root
/// to the link `flange`, or the longest chain if that is empty. A continuous joint gets one turn each way.
[[nodiscard]] Result<Arm> loadArm(const std::string& nameOrPath, const std::string& flange = {},
                                  const std::filesystem::path& base = {});

} // namespace magpilot
