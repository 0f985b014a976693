#pragma once

// What the guard and the supervisor report. The console turns these into words.

#include <optional>

#include "core/support/enum_array.h"

namespace magpilot {

/// The comment gives the unit of each gauge.
enum class Check {
    Force,             ///< N
    SlipForce,         ///< N, if the capsule slipped to where the magnet pulls hardest
    Torque,            ///< N m
    ArmCondition,      ///< condition number
    ForceAuthority,    ///< w, without unit; lower is worse
    SingularPlane,     ///< rad off the plane; lower is worse
    PoseSigma,         ///< m
    PoseAge,           ///< s
    Coupling,          ///< N; lower is worse
    Clearance,         ///< m; lower is worse
    ObstacleClearance, ///< m, of the arm and the magnet; lower is worse
    JointRange,        ///< rad to the nearest stop; lower is worse
    JointSpeed,        ///< share of the limit
    JointAcceleration, ///< share of the limit
    MagnetSpeed,       ///< m/s
    FollowingError,    ///< m
    DeviceSilence,     ///< s
    Count
};

struct Gauge {
    bool applies = false; ///< false on a rig without this check, or while its value is unknown
    double value = 0;
    double warn = 0;
    double limit = 1;

    /// 0 at the limit and 1 at the warning level, whichever way they lie; negative past the limit.
    [[nodiscard]] double margin() const { return (value - limit) / (warn - limit); }
};

struct GuardReport {
    EnumArray<Check, Gauge> gauges;
    double speedFactor = 1;         ///< the share of the wish that passed
    std::optional<Check> limitedBy; ///< set while the factor is below 1
    int nearestStopJoint = 0;       ///< counted from 0
};

/// Each must hold for Arm to be accepted. Retract needs only ArmConnected.
enum class Readiness {
    ArmConnected,
    SensorsHealthy,
    PoseTracking, ///< not asked for the levels that need no pose
    ControlsReleased,
    AlarmsAcknowledged,
    Count
};

/// Why a held enable moves nothing.
enum class Hindrance { None, NeedsFreshEnable, SticksOffCentre, NoRoute, RouteVoid, NoPose, CouplingLost };

} // namespace magpilot
