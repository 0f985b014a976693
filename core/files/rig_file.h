#pragma once

#include "core/rig/rig.h"
#include "core/support/result.h"

namespace magpilot {

/// A bundled rig by its name, or a TOML file. An error names file, line and key.
[[nodiscard]] Result<Rig> loadRig(const std::string& nameOrPath);

} // namespace magpilot
