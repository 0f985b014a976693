#pragma once

#include "app/cli/outcome.h"

namespace magpilot {

struct LocalizeOptions {
    std::string recording;
    std::string rig;
    std::string calibration; ///< empty for the rig's own sensors
    std::string method;      ///< "hybrid", "field-map", or empty for the rig's
    std::string out;
};

/// Runs the live localizer over a recording, and writes a pose for each row.
[[nodiscard]] ExitStatus runLocalize(const LocalizeOptions& options);

} // namespace magpilot
