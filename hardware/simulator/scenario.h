#pragma once

#include "core/support/result.h"
#include "core/tick/route.h"
#include "hardware/simulator/faults.h"
#include "hardware/simulator/placement.h"

namespace magpilot {

/// What a run must reach, against the truth. Times count from the start of motion.
struct Targets {
    std::optional<double> meanTrackingError_m;
    std::optional<double> meanHeadingError_rad;
    std::optional<double> maxForce_N;
    double settledAfter_s = 0; ///< the remaining targets hold in every tick from then on
    std::optional<double> settledTrackingError_m;
    std::optional<double> settledVerticalForceError_N;
};

/// A scenario file, parsed, checked and laid out on its rig. docs/simulator.md explains each key.
struct Scenario {
    std::string name;
    std::string description;
    Rig rig;
    std::shared_ptr<const Anatomy> anatomy;
    Placement start;
    std::shared_ptr<const Route> route;
    bool coarse = false;
    double timeLimit_s = 0;
    std::vector<Fault> faults; ///< their times count from the start of motion
    Targets targets;
};

/// A bundled scenario by its name, or a TOML file. `rig`, unless empty, replaces the scenario's own.
[[nodiscard]] Result<Scenario> loadScenario(const std::string& nameOrPath, const std::string& rig = "");

} // namespace magpilot
