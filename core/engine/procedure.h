#pragma once

#include "core/control/controller.h"
#include "core/tick/localizer.h"

namespace magpilot {

// The only place that knows which localizer and controller make up a rig's procedure.

[[nodiscard]] std::unique_ptr<Localizer> makeLocalizer(const Rig& rig, std::uint64_t seed);
[[nodiscard]] std::unique_ptr<Controller> makeController(const Rig& rig, const Envelope& envelope);

} // namespace magpilot
