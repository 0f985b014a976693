#pragma once

#include <string>

#include "core/anatomy/anatomy.h"
#include "core/rig/rig.h"
#include "core/safety/status.h"

namespace magpilot::test {

struct RunOutcome {
    std::string violation;          ///< empty if every property held
    EnumArray<Check, bool> reached; ///< the checks whose margin was nearly used up
    bool moved = false;
    bool stopped = false;
};

/// A few seconds of a reckless operator and random faults, on a rig with random limits, then a retreat.
/// Everything follows from the seed, and is judged by the simulator's truth.
RunOutcome randomRun(const Rig& rig, const std::shared_ptr<const Anatomy>& anatomy, const MeshQuery& body,
                     std::uint64_t seed);

} // namespace magpilot::test
