#pragma once

#include <cstdint>

#include "core/session/engine_link.h"

namespace magpilot {

/// Starts the engine on a control thread, in real time, with the simulator as its devices. The capsule
/// lies near the anatomy's entry, under the magnet, and the mode is Disarmed.
[[nodiscard]] Result<std::unique_ptr<EngineLink>> startSimulation(const Rig& rig,
                                                                  std::shared_ptr<const Anatomy> anatomy,
                                                                  std::uint64_t seed);

} // namespace magpilot
