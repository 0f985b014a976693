#pragma once

#include "app/cli/outcome.h"

namespace magpilot {

struct SimulateOptions {
    std::string scenario;
    std::string rig; ///< empty for the scenario's own
    long long seed = 1;
    bool list = false;
    bool json = false;
};

/// Runs a scenario in closed loop and prints its figures. Fails if it misses a target or does not complete.
[[nodiscard]] ExitStatus runSimulate(const SimulateOptions& options);

} // namespace magpilot
