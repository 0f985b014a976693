#pragma once

#include "core/magnetics/dipole.h"
#include "core/safety/alarms.h"
#include "core/safety/mode.h"
#include "core/safety/status.h"
#include "core/tick/estimate.h"
#include "core/tick/guidance.h"
#include "core/tick/intent.h"

namespace magpilot {

/// The engine's state after one tick. Plain values, so it can be copied between threads and stored.
struct Snapshot {
    double t_s = 0;
    Mode mode = Mode::Disarmed;
    Controls controls;
    Hindrance hindrance = Hindrance::None;
    EnumArray<Readiness, bool> readiness;

    JointVector q_rad; ///< measured; the rig's posture until the arm first speaks
    JointVector commanded_rad;
    Pose X_WE = Pose::Identity(); ///< measured

    Localization localization;
    Wrench wrench_W;                         ///< on the capsule, from the estimate; zero without a pose
    std::optional<double> lumenDistance_m{}; ///< from the entry, along the centreline
    Guidance guidance;
    GuardReport guard;
    AlarmReport alarms;
};

} // namespace magpilot
