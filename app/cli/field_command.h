#pragma once

#include "app/cli/outcome.h"

namespace magpilot {

struct FieldOptions {
    std::string points;
    std::string rig;
    std::string source; ///< "magnet" or "coil"
    std::string out;
};

/// Writes the exact field at a table's points, in the source's frame.
[[nodiscard]] ExitStatus runField(const FieldOptions& options);

} // namespace magpilot
