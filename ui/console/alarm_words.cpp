#include "ui/console/alarm_words.h"

#include <QCoreApplication>

#include "core/engine/snapshot.h"
#include "ui/console/check_words.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

struct Alarms {
    Q_DECLARE_TR_FUNCTIONS(Alarms)
public:
    static AlarmWords words(Alarm alarm, const Snapshot& snapshot) {
        switch (alarm) {
            case Alarm::NotFinite:
                return {tr("Invalid number in a measurement or command"),
                        tr("The arm was stopped. Check the sensors and the arm's connection, then reset.")};
            case Alarm::ArmFault:
                return {tr("The arm reports a fault"),
                        tr("The arm was stopped. Clear the fault on the arm's own controller, then reset.")};
            case Alarm::ArmSilent:
                return {tr("The arm does not answer"),
                        tr("The arm was told to stop. Check its power and its cable, then reset.")};
            case Alarm::ArmLate:
                return {tr("The arm lags behind its command"),
                        tr("The arm was stopped. Check that nothing is in its way, then reset.")};
            case Alarm::SensorSilent:
                return {tr("The capsule's sensors are silent"),
                        tr("The arm was stopped. Check the tether's connector, then reset.")};
            case Alarm::SensorFault: return sensorFault(snapshot.localization.sensors.fault);
            case Alarm::ForceLimit:
                return {tr("Force at its limit"),
                        tr("The magnet is too near the capsule. Raise it with Jog magnet, or Retract.")};
            case Alarm::TorqueLimit:
                return {
                    tr("Torque at its limit"),
                    tr("The capsule cannot turn with the field. Turn back, raise the magnet, or Retract.")};
            case Alarm::ClearanceLimit:
                return {tr("Too near the patient, the table or an obstacle"),
                        tr("The arm may only move away. Raise it with Jog magnet, move the obstacle, or "
                           "Retract.")};
            case Alarm::PoseLost:
                return {tr("The capsule's position is not known well enough to steer"),
                        poseRemedy(snapshot.localization.estimate.doubt)};
            case Alarm::CouplingLost:
                return {
                    tr("Magnetic coupling lost"),
                    tr("The magnet is too far away to hold the capsule. Choose Recapture to bring it back.")};
            case Alarm::OutsideOrgan:
                return {
                    tr("The capsule seems to be outside the organ"),
                    tr("The patient may have moved. Trust the camera, and check the anatomy's placement.")};
            case Alarm::ForceHigh:
                return {tr("Force near its limit"),
                        tr("The magnet is close, or pulling against drag. Raise the magnet or back off.")};
            case Alarm::TorqueHigh:
                return {tr("Torque near its limit"),
                        tr("The wall or the tether resists the turn. Turn back, or move on before turning.")};
            case Alarm::ArmSingularity:
                return {tr("Arm near a singularity"), tr("The arm is almost stretched out, or its wrist is "
                                                         "lined up. Move or turn back the way you came.")};
            case Alarm::ForceAuthorityLow:
                return {tr("Little control over the force"),
                        tr("The magnet lies badly for this heading, so the heading gives way. Level the "
                           "capsule or back off.")};
            case Alarm::SingularPlane:
                return {tr("Capsule near the singular plane"),
                        tr("On the magnet's equator its position is ambiguous. Tilt or shift the magnet with "
                           "Jog magnet.")};
            case Alarm::JointLimit:
                return {tr("Joint %1 is near its stop").arg(snapshot.guard.nearestStopJoint + 1),
                        tr("Move or turn back the way you came.")};
            case Alarm::Blocked:
                return {tr("The arm is held back"), tr("The patient or an obstacle is in the magnet's way. "
                                                       "Back off, or choose another target.")};
            case Alarm::CapsuleStuck:
                return {tr("The capsule is stuck"),
                        tr("It does not advance at the greatest allowed pull. "
                           "Back off or turn with Steer capsule, or choose another target.")};
            case Alarm::ConsoleSilent:
                return {tr("The console stalled, so motion was paused"),
                        tr("Let go of the enable and press it again. Close other programs if this recurs.")};
            default:
                return {
                    tr("Close clearance"),
                    tr("This is normal while the magnet pulls. The guard keeps it at least %1 away.")
                        .arg(quantityText(snapshot.guard.gauges[Check::Clearance].limit, Unit::Millimetre))};
        }
    }

    static AlarmWords sensorFault(SensorFault fault) {
        if (fault == SensorFault::Saturated)
            return {tr("A Hall sensor is saturated"), tr("The magnet is too near the capsule. Retract it.")};
        return {tr("A sensor in the capsule gives unusable readings"),
                tr("The arm was stopped. Check the tether's connector, then reset.")};
    }

    static QString poseRemedy(PoseDoubt doubt) {
        switch (doubt) {
            case PoseDoubt::OutOfRange:
                return tr(
                    "The magnet is too far from the capsule. Choose Recapture, or bring it over with Jog "
                    "magnet.");
            case PoseDoubt::Mismatch:
                return tr(
                    "The readings do not fit the field. Take steel and other magnets away from the table.");
            case PoseDoubt::Uncertain:
                return tr("The signal is weak. Bring the magnet nearer with Jog magnet.");
            case PoseDoubt::SingularPlane:
                return tr(
                    "The capsule is on the magnet's equator. Tilt or shift the magnet with Jog magnet.");
            case PoseDoubt::BadSensors:
                return tr("The sensors give unusable readings. Check the tether's connector.");
            default: return tr("Wait until the capsule is found, then press the enable again.");
        }
    }
};

} // namespace

AlarmWords wordsOf(Alarm alarm, const Snapshot& snapshot) {
    return Alarms::words(alarm, snapshot);
}

QString headlineOf(Alarm alarm, const Snapshot& snapshot) {
    QString what = wordsOf(alarm, snapshot).what;
    if (!snapshot.alarms.states[alarm].present) return Alarms::tr("%1 (no longer present)").arg(what);

    const std::optional<Check> check = checkOf(alarm, snapshot.guard);
    const auto& gauges = snapshot.guard.gauges;
    if (!check || !gauges[*check].applies) return what;
    return Alarms::tr("%1: %2").arg(what, wordsOf(*check).figure(gauges[*check].value));
}

std::optional<Check> checkOf(Alarm alarm, const GuardReport& guard) {
    const Gauge& obstacle = guard.gauges[Check::ObstacleClearance];
    const bool obstacleIsNearer = obstacle.applies && obstacle.value < guard.gauges[Check::Clearance].value;
    switch (alarm) {
        case Alarm::ArmSilent:
        case Alarm::SensorSilent: return Check::DeviceSilence;
        case Alarm::ArmLate: return Check::FollowingError;
        case Alarm::ForceLimit:
        case Alarm::ForceHigh: return Check::Force;
        case Alarm::TorqueLimit:
        case Alarm::TorqueHigh: return Check::Torque;
        case Alarm::ClearanceLimit:
        case Alarm::Blocked:
        case Alarm::ClearanceLow: return obstacleIsNearer ? Check::ObstacleClearance : Check::Clearance;
        case Alarm::PoseLost: return Check::PoseSigma;
        case Alarm::CouplingLost: return Check::Coupling;
        case Alarm::ArmSingularity: return Check::ArmCondition;
        case Alarm::ForceAuthorityLow: return Check::ForceAuthority;
        case Alarm::SingularPlane: return Check::SingularPlane;
        case Alarm::JointLimit: return Check::JointRange;
        default: return std::nullopt;
    }
}

bool anyUnacknowledged(const AlarmReport& report) {
    return std::ranges::any_of(report.states,
                               [](const AlarmState& state) { return state.shown && !state.acknowledged; });
}

QString markOf(Priority priority) {
    return QString(static_cast<int>(priority) + 1, '!');
}

QColor colourOf(Priority priority) {
    const Colours& colours = Theme::instance().colours();
    return std::array{colours.alarmLow, colours.alarmMedium,
                      colours.alarmHigh}[static_cast<std::size_t>(priority)];
}

} // namespace magpilot
