#pragma once

#include "core/session/metrics.h"
#include "hardware/simulator/scenario.h"

namespace magpilot {

struct TargetResult {
    std::string name; ///< ends in the unit of both numbers
    double value;
    double limit;

    [[nodiscard]] bool met() const { return value <= limit; }
};

struct RunResult {
    double duration_s = 0;
    bool completed = false; ///< the route's end was reached within the time limit
    Figures figures;
    std::vector<TargetResult> targets;

    [[nodiscard]] bool passed() const;
};

/// Plays the operator: arms once ready, holds the enable to the route's end, and presses it again after an
/// interruption. A Stop ends the run.
[[nodiscard]] Result<RunResult> runScenario(const Scenario& scenario, std::uint64_t seed);

} // namespace magpilot
