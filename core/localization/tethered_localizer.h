#pragma once

#include <cstdint>
#include <memory>

#include "core/tick/localizer.h"

namespace magpilot {

/// Finds a tethered capsule from its raw Hall and IMU frames and the arm's joints, by the rig's method.
/// It needs no initial pose, and keeps no reference to the rig.
[[nodiscard]] std::unique_ptr<Localizer> makeTetheredLocalizer(const Rig& rig, std::uint64_t seed);

} // namespace magpilot
