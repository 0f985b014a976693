#pragma once

#include "core/engine/snapshot.h"

namespace magpilot {

/// What really happened, by the simulator or an outside tracker. It is for error figures only, and the
/// engine never sees it.
struct Truth {
    Pose X_WC = Pose::Identity();
    Wrench wrench_W;
};

/// One tick, as the console draws it and the metrics count it.
struct TickRecord {
    Snapshot snapshot;
    std::optional<Truth> truth;
};

} // namespace magpilot
