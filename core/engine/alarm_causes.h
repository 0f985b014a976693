#pragma once

#include "core/engine/snapshot.h"
#include "core/safety/health.h"

namespace magpilot {

/// Which alarms have cause in this tick. The snapshot's alarms are still those of the tick before.
[[nodiscard]] EnumArray<Alarm, bool> alarmCauses(const Snapshot& snapshot, const Health& health,
                                                 const Anatomy& anatomy);

} // namespace magpilot
