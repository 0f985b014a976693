#include "ui/console/next_step.h"

#include <QCoreApplication>

#include "ui/console/alarm_words.h"

namespace magpilot {
namespace {

using Offer = NextStep::Offer;

struct Steps {
    Q_DECLARE_TR_FUNCTIONS(Steps)
public:
    static NextStep recapture() {
        return {tr("Recapture the capsule"),
                tr("The magnet is too far away to hold it. Recapture brings the magnet back over its last "
                   "known place."),
                Offer::Recapture};
    }

    static NextStep recaptureOrJog(const Snapshot& snapshot) {
        return {tr("Recapture, or jog"),
                snapshot.mode == Mode::Disarmed ? tr("The magnet has lost the capsule. Recapture brings it "
                                                     "back, or Arm and jog it there yourself.")
                                                : tr("The magnet has lost the capsule. Recapture brings it "
                                                     "back, or hold Space and jog with W, A, S, D, R and F."),
                Offer::Recapture};
    }

    static NextStep disarmed(const Snapshot& snapshot) {
        if (readyToArm(snapshot))
            return {tr("Ready to arm"),
                    snapshot.localization.estimate.status == PoseStatus::Tracking
                        ? tr("Arming moves nothing. Afterwards the arm may move by itself to keep the "
                             "capsule in place.")
                        : tr("Arming moves nothing. Afterwards, hold Space to move the magnet."),
                    Offer::Arm};
        return {tr("Not ready to arm"), tr("Each open check below says what it needs."),
                snapshot.readiness[Readiness::AlarmsAcknowledged] ? Offer::None : Offer::Acknowledge};
    }

    static std::optional<NextStep> hindered(const Snapshot& snapshot) {
        switch (snapshot.hindrance) {
            case Hindrance::NeedsFreshEnable:
                return NextStep{
                    tr("Let go, then press again"),
                    tr("Motion was interrupted, and never resumes by itself. Release the enable first.")};
            case Hindrance::SticksOffCentre:
                return NextStep{
                    tr("Let go of the direction"),
                    tr("Hold the enable first, with the sticks centred, and only then give a direction.")};
            case Hindrance::CouplingLost: return recapture();
            case Hindrance::NoPose: return searching(snapshot);
            default: return std::nullopt; // the route's own steps say more
        }
    }

    static NextStep searching(const Snapshot& snapshot) {
        return {tr("Looking for the capsule"), wordsOf(Alarm::PoseLost, snapshot).remedy};
    }

    static NextStep following(const Snapshot& snapshot, const ConsoleState& state) {
        if (!state.refusal.isEmpty()) return {tr("Choose another target"), state.refusal};
        if (snapshot.guidance.progress == Progress::Arrived)
            return {tr("Arrived"),
                    tr("Click the next target with the Target tool (2), or press M to mark a finding.")};
        if (!state.hasRoute)
            return {tr("Click a target"), tr("With the Target tool (2), click a point in the organ. You see "
                                             "the path before anything moves.")};
        if (snapshot.hindrance == Hindrance::RouteVoid)
            return {tr("Check the new path"),
                    tr("The old path no longer holds. Let go, then hold Space again.")};
        return {tr("Hold Space to move"),
                tr("The capsule follows the path while you hold it. Let go to pause.")};
    }

    static NextStep holding(const Snapshot& snapshot, const ConsoleState& state) {
        if (const auto step = hindered(snapshot)) return *step;
        const Level level = snapshot.controls.level;
        if (level == Level::Recapture)
            return {tr("Hold Space to recapture"),
                    tr("The magnet comes down over the capsule while you hold it.")};
        if (level == Level::Jog) return {tr("Hold Space, then jog"), jogKeys()};
        if (snapshot.localization.estimate.status != PoseStatus::Tracking) return searching(snapshot);
        if (level == Level::Steer) return {tr("Hold Space, then steer"), steerKeys()};
        return following(snapshot, state);
    }

    static NextStep moving(const Snapshot& snapshot) {
        if (snapshot.guidance.progress == Progress::Stuck)
            return {tr("Let go and back off"), wordsOf(Alarm::CapsuleStuck, snapshot).remedy};
        switch (snapshot.controls.level) {
            case Level::Follow:
                return {tr("Following the path"), tr("Keep holding. Let go to pause; Esc stops.")};
            case Level::Steer: return {tr("Steering the capsule"), steerKeys()};
            case Level::Jog: return {tr("Jogging the magnet"), jogKeys()};
            default: return {tr("Recapturing"), tr("Keep holding until the magnet has the capsule again.")};
        }
    }

    static QString steerKeys() {
        return tr(
            "W and S go forward and back, A and D sideways. Q and E turn, Z and X tilt. Or hold a button of "
            "the pad.");
    }

    static QString jogKeys() {
        return tr(
            "W and S go toward head and feet, A and D across, R and F up and down. Q, E, Z and X turn the "
            "magnet.");
    }
};

} // namespace

NextStep nextStep(const Snapshot& snapshot, const ConsoleState& state) {
    const Level level = snapshot.controls.level;
    const bool recapture = state.needsRecapture && (level == Level::Follow || level == Level::Steer);
    const bool adrift = state.needsRecapture || snapshot.localization.estimate.status == PoseStatus::Lost;
    const bool mayJog =
        readyToArm(snapshot) || (snapshot.mode == Mode::Holding && !Steps::hindered(snapshot));
    if (level == Level::Jog && adrift && mayJog) return Steps::recaptureOrJog(snapshot);
    switch (snapshot.mode) {
        case Mode::Disarmed: return recapture ? Steps::recapture() : Steps::disarmed(snapshot);
        case Mode::Holding: return recapture ? Steps::recapture() : Steps::holding(snapshot, state);
        case Mode::Moving: return Steps::moving(snapshot);
        case Mode::Retracting:
            return {Steps::tr("Keep clear of the arm"),
                    Steps::tr("It lifts the magnet away by itself. Esc stops it.")};
        default:
            return {
                Steps::tr("Reset when it is safe"),
                Steps::tr(
                    "The arm has braked, but the magnet still pulls. Reset moves nothing; Retract lifts the "
                    "magnet away."),
                Offer::Reset};
    }
}

ReadinessWords wordsOf(Readiness readiness, const Snapshot& snapshot) {
    switch (readiness) {
        case Readiness::ArmConnected:
            return {Steps::tr("Arm connected"),
                    Steps::tr("Switch the arm on, check its cable and clear its faults.")};
        case Readiness::SensorsHealthy:
            return {Steps::tr("Sensors healthy"),
                    Steps::tr("Check the tether's connector. If a sensor is saturated, Retract.")};
        case Readiness::PoseTracking:
            return {Steps::tr("Capsule located"), wordsOf(Alarm::PoseLost, snapshot).remedy};
        case Readiness::ControlsReleased:
            return {Steps::tr("Controls released"), Steps::tr("Let go of Space, the pedal and the sticks.")};
        default:
            return {Steps::tr("Alarms acknowledged"),
                    Steps::tr("Read the alarm above, then acknowledge it.")};
    }
}

QString modeName(Mode mode) {
    switch (mode) {
        case Mode::Disarmed: return Steps::tr("Disarmed");
        case Mode::Holding: return Steps::tr("Holding");
        case Mode::Moving: return Steps::tr("Moving");
        case Mode::Retracting: return Steps::tr("Retracting");
        default: return Steps::tr("Stopped");
    }
}

bool readyToArm(const Snapshot& snapshot) {
    return snapshot.mode == Mode::Disarmed && std::ranges::all_of(snapshot.readiness, std::identity());
}

} // namespace magpilot
