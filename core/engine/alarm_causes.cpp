#include "core/engine/alarm_causes.h"

#include "core/anatomy/inside.h"
#include "core/safety/supervisor.h"

namespace magpilot {

EnumArray<Alarm, bool> alarmCauses(const Snapshot& snapshot, const Health& health, const Anatomy& anatomy) {
    const auto below = [&](Check check, double margin) {
        const Gauge& gauge = snapshot.guard.gauges[check];
        return gauge.applies && gauge.margin() < margin;
    };
    const auto present = [&](Alarm alarm) { return snapshot.alarms.states[alarm].present; };
    // A warning ends a little later than it began, so that a gauge at its level does not make it flicker.
    const auto warns = [&](Check check, Alarm alarm) { return below(check, present(alarm) ? 1.2 : 1); };
    const bool armed = snapshot.mode == Mode::Holding || snapshot.mode == Mode::Moving;
    const bool steering = armed && needsPose(snapshot.controls.level);
    const bool stuck = snapshot.mode == Mode::Moving && snapshot.guidance.progress == Progress::Stuck;
    const Estimate& estimate = snapshot.localization.estimate;
    // Controllers slide along a limit just inside this margin.
    constexpr double kAtLimit = 0.25;

    EnumArray<Alarm, bool> causes = health.faults;
    // It explains why a held enable moves nothing, so it lasts until the operator lets go.
    const bool interrupted = snapshot.mode == Mode::Holding && snapshot.controls.enable;
    causes[Alarm::ConsoleSilent] =
        (causes[Alarm::ConsoleSilent] && (interrupted || snapshot.mode == Mode::Retracting)) ||
        (interrupted && present(Alarm::ConsoleSilent));
    causes[Alarm::ForceLimit] = health.pose && below(Check::Force, 0);
    causes[Alarm::ForceHigh] = warns(Check::Force, Alarm::ForceHigh) && !causes[Alarm::ForceLimit];
    causes[Alarm::TorqueLimit] = below(Check::Torque, 0);
    causes[Alarm::TorqueHigh] = warns(Check::Torque, Alarm::TorqueHigh) && !causes[Alarm::TorqueLimit];
    causes[Alarm::ClearanceLimit] = below(Check::Clearance, 0) || below(Check::ObstacleClearance, 0);
    causes[Alarm::ClearanceLow] = (warns(Check::Clearance, Alarm::ClearanceLow) ||
                                   warns(Check::ObstacleClearance, Alarm::ClearanceLow)) &&
                                  !causes[Alarm::ClearanceLimit];
    causes[Alarm::Blocked] = (snapshot.mode == Mode::Moving || snapshot.mode == Mode::Retracting) &&
                             (below(Check::ObstacleClearance, kAtLimit) ||
                              (below(Check::Clearance, kAtLimit) && (stuck || !steering)));
    causes[Alarm::CapsuleStuck] = stuck;
    // A recapture starts without pose or coupling, so it raises neither; but it ends neither before it
    // succeeds.
    const auto watches = [&](Alarm alarm) {
        return armed && (snapshot.controls.level != Level::Recapture || present(alarm));
    };
    causes[Alarm::PoseLost] = watches(Alarm::PoseLost) && !health.pose;
    causes[Alarm::CouplingLost] = watches(Alarm::CouplingLost) && below(Check::Coupling, 0);
    // A capsule in the organ has its centre a radius inside the wall, so this leaves that much slack.
    causes[Alarm::OutsideOrgan] =
        health.pose && depthInOrgan_m(anatomy, estimate.X_WC.translation()) < -2 * estimate.sigma_m();
    causes[Alarm::ArmSingularity] = warns(Check::ArmCondition, Alarm::ArmSingularity);
    causes[Alarm::ForceAuthorityLow] = steering && warns(Check::ForceAuthority, Alarm::ForceAuthorityLow);
    causes[Alarm::SingularPlane] =
        warns(Check::SingularPlane, Alarm::SingularPlane) || estimate.doubt == PoseDoubt::SingularPlane;
    causes[Alarm::JointLimit] = warns(Check::JointRange, Alarm::JointLimit);
    return causes;
}

} // namespace magpilot
