#include "core/engine/alarm_causes.h"

#include "core/anatomy/inside.h"
#include "core/safety/supervisor.h"

namespace magpilot {

EnumArray<Alarm, bool> alarmCauses(const Snapshot& snapshot, const Health& health, const Anatomy& anatomy) {
    const auto below = [&](Check check, double margin) {
        const Gauge& gauge = snapshot.guard.gauges[check];
        return gauge.applies && gauge.margin() < margin;
    };
    const bool armed = snapshot.mode == Mode::Holding || snapshot.mode == Mode::Moving;
    const bool steering = armed && needsPose(snapshot.controls.level);
    const bool stuck = snapshot.mode == Mode::Moving && snapshot.guidance.progress == Progress::Stuck;
    const Estimate& estimate = snapshot.localization.estimate;
    // Controllers slide along a limit just inside this margin.
    constexpr double kAtLimit = 0.25;

    EnumArray<Alarm, bool> causes = health.faults;
    causes[Alarm::ConsoleSilent] = causes[Alarm::ConsoleSilent] && mayMove(snapshot.mode);
    causes[Alarm::ForceLimit] = health.pose && below(Check::Force, 0);
    causes[Alarm::ForceHigh] = below(Check::Force, 1) && !causes[Alarm::ForceLimit];
    causes[Alarm::TorqueLimit] = below(Check::Torque, 0);
    causes[Alarm::TorqueHigh] = below(Check::Torque, 1) && !causes[Alarm::TorqueLimit];
    causes[Alarm::ClearanceLimit] = below(Check::Clearance, 0) || below(Check::ObstacleClearance, 0);
    causes[Alarm::ClearanceLow] =
        (below(Check::Clearance, 1) || below(Check::ObstacleClearance, 1)) && !causes[Alarm::ClearanceLimit];
    causes[Alarm::Blocked] = (snapshot.mode == Mode::Moving || snapshot.mode == Mode::Retracting) &&
                             (below(Check::ObstacleClearance, kAtLimit) ||
                              (below(Check::Clearance, kAtLimit) && (stuck || !steering)));
    causes[Alarm::CapsuleStuck] = stuck;
    causes[Alarm::PoseLost] = steering && !health.pose;
    causes[Alarm::CouplingLost] = steering && below(Check::Coupling, 0);
    // A capsule in the organ has its centre a radius inside the wall, so this leaves that much slack.
    causes[Alarm::OutsideOrgan] =
        health.pose && depthInOrgan_m(anatomy, estimate.X_WC.translation()) < -2 * estimate.sigma_m();
    causes[Alarm::ArmSingularity] = below(Check::ArmCondition, 1);
    causes[Alarm::ForceAuthorityLow] = steering && below(Check::ForceAuthority, 1);
    causes[Alarm::SingularPlane] =
        below(Check::SingularPlane, 1) || estimate.doubt == PoseDoubt::SingularPlane;
    causes[Alarm::JointLimit] = below(Check::JointRange, 1);
    return causes;
}

} // namespace magpilot
