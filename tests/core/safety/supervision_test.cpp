#include <map>

#include "core/files/rig_file.h"
#include "core/safety/supervisor.h"
#include "support/test.h"

using namespace magpilot;

namespace {

/// A supervisor with healthy inputs, which a test then spoils.
struct Supervised {
    Supervised() { health.arm = health.sensors = health.intent = health.pose = true; }

    Mode tick(std::initializer_list<Request> requests = {}) {
        intent.requests = {};
        for (const Request request : requests) intent.requests[request] = true;
        supervisor.update(intent, health, alarms, Hindrance::None);
        return supervisor.mode();
    }
    Mode press(bool enable) {
        intent.controls.enable = enable;
        return tick();
    }
    Mode start() {
        tick({Request::Arm});
        return press(true);
    }

    Supervisor supervisor;
    Intent intent;
    Health health;
    AlarmReport alarms;
};

EnumArray<Alarm, bool> only(std::initializer_list<Alarm> alarms) {
    EnumArray<Alarm, bool> causes;
    for (const Alarm alarm : alarms) causes[alarm] = true;
    return causes;
}

} // namespace

class SupervisionTest : public QObject {
    Q_OBJECT
private slots:
    void everyModeAndEventPair() {
        using enum ModeEvent;
        const std::map<std::pair<Mode, ModeEvent>, Mode> changes{
            {{Mode::Disarmed, Arm}, Mode::Holding},       {{Mode::Disarmed, Retract}, Mode::Retracting},
            {{Mode::Holding, Engage}, Mode::Moving},      {{Mode::Holding, Disarm}, Mode::Disarmed},
            {{Mode::Holding, Retract}, Mode::Retracting}, {{Mode::Moving, Release}, Mode::Holding},
            {{Mode::Moving, Disarm}, Mode::Disarmed},     {{Mode::Moving, Retract}, Mode::Retracting},
            {{Mode::Retracting, Disarm}, Mode::Disarmed}, {{Mode::Retracting, RetractEnded}, Mode::Disarmed},
            {{Mode::Stopped, Reset}, Mode::Disarmed}};
        for (const Mode mode : allOf<Mode>()) {
            for (const ModeEvent event : allOf<ModeEvent>()) {
                const auto change = changes.find({mode, event});
                const Mode listed = change == changes.end() ? mode : change->second;
                QCOMPARE(next(mode, event), event == Stop ? Mode::Stopped : listed);
            }
        }
    }

    void resetNeverResumesMotion() {
        Supervised rig;
        QCOMPARE(rig.start(), Mode::Moving);
        QCOMPARE(rig.tick({Request::Stop, Request::Reset, Request::Arm}), Mode::Stopped);
        QCOMPARE(rig.tick({Request::Arm, Request::Retract}), Mode::Stopped);
        QCOMPARE(rig.tick({Request::Reset, Request::Arm, Request::Retract}), Mode::Disarmed);
        QCOMPARE(rig.tick({Request::Arm}), Mode::Disarmed); // the enable is still held
        QVERIFY(!rig.supervisor.readiness()[Readiness::ControlsReleased]);
    }

    void everyInterruptionNeedsAFreshEnable() {
        const std::vector<std::function<void(Supervised&, bool)>> interruptions{
            [](Supervised& rig, bool on) { rig.health.pose = !on; },
            [](Supervised& rig, bool on) { rig.health.faults[Alarm::ConsoleSilent] = on; },
            [](Supervised& rig, bool on) { rig.intent.controls.level = on ? Level::Jog : Level::Follow; },
            [](Supervised& rig, bool on) { rig.intent.route = on ? std::make_shared<Route>() : nullptr; }};
        for (const auto& interrupt : interruptions) {
            Supervised rig;
            QCOMPARE(rig.start(), Mode::Moving);
            interrupt(rig, true);
            QCOMPARE(rig.tick(), Mode::Holding);
            interrupt(rig, false);
            QCOMPARE(rig.tick(), Mode::Holding);
            QCOMPARE(rig.supervisor.hindrance(), Hindrance::NeedsFreshEnable);
            rig.press(false);
            QCOMPARE(rig.press(true), Mode::Moving);
        }
    }

    void engagingNeedsCentredSticks() {
        Supervised rig;
        rig.tick({Request::Arm});
        rig.intent.controls.sticks.forward = 0.5;
        QCOMPARE(rig.press(true), Mode::Holding);
        QCOMPARE(rig.supervisor.hindrance(), Hindrance::SticksOffCentre);
    }

    void armingNeedsEveryCheckButRetreatOnlyTheArm() {
        const std::vector<std::function<void(Supervised&)>> faults{
            [](Supervised& rig) { rig.health.sensors = false; },
            [](Supervised& rig) { rig.health.pose = false; },
            [](Supervised& rig) { rig.alarms.states[Alarm::ForceLimit].shown = true; }};
        for (const auto& spoil : faults) {
            Supervised rig;
            spoil(rig);
            QCOMPARE(rig.tick({Request::Arm}), Mode::Disarmed);
            QCOMPARE(rig.tick({Request::Retract}), Mode::Retracting);
            rig.health.arm = false;
            QCOMPARE(rig.tick(), Mode::Stopped);
        }
    }

    void staleOrSenselessInputsAreUnhealthy() {
        const Rig rig = *loadRig("colon");
        HealthMonitor monitor(rig);
        Measurements heard{.t_s = 1, .arm = {1, rig.posture_rad}, .capsule = {}};
        heard.capsule.push({.t_s = 1e9, .hall_T = {}});
        Localization found;
        found.estimate.status = PoseStatus::Tracking;
        found.estimate.t_s = 1;
        const Health good = monitor.assess(heard, found, {});
        QVERIFY(good.arm && good.sensors && good.pose && good.intent);

        heard.capsule.clear();
        heard.t_s = 1.06;
        QVERIFY(!monitor.assess(heard, found, {}).pose);
        heard.t_s = 1.11;
        QCOMPARE(monitor.assess(heard, found, {}).faults, only({Alarm::ArmSilent, Alarm::SensorSilent}));

        heard.arm = {heard.t_s, rig.posture_rad.head(5)};
        QVERIFY(monitor.assess(heard, found, {}).faults[Alarm::NotFinite]);
        Intent intent;
        intent.obstacles.push({Vec3::Zero(), kInfinity});
        intent.consoleSilence_s = std::nan("");
        const Health bad = monitor.assess(heard, found, intent);
        QVERIFY(!bad.intent && bad.faults[Alarm::ConsoleSilent]);
    }

    void highAlarmsLatchUntilAcknowledged() {
        AlarmBoard board;
        board.update(0, only({Alarm::ForceLimit, Alarm::JointLimit}));
        board.update(5, {});
        QCOMPARE(board.report().top(), Alarm::ForceLimit);
        QCOMPARE(board.report().sounding, Priority::High);
        QVERIFY(!board.report().states[Alarm::JointLimit].shown);
        board.acknowledge();
        board.update(6, {});
        QVERIFY(!board.report().top());

        // Acknowledging silences an alarm whose cause lasts, but its return sounds again.
        board.update(7, only({Alarm::ForceLimit}));
        board.acknowledge();
        board.update(8, only({Alarm::ForceLimit}));
        QVERIFY(board.report().top() && !board.report().sounding);
        board.update(10, {});
        board.update(11, only({Alarm::ForceLimit}));
        QCOMPARE(board.report().sounding, Priority::High);
    }

    void muteLastsTwoMinutesAndYieldsToAHigherPriority() {
        AlarmBoard board;
        board.update(0, only({Alarm::JointLimit}));
        board.toggleMute(0);
        board.update(119, only({Alarm::JointLimit, Alarm::ForceHigh}));
        QVERIFY(!board.report().sounding);
        QCOMPARE(board.report().muteLeft_s, 1.0);
        board.update(120, only({Alarm::JointLimit}));
        QCOMPARE(board.report().sounding, Priority::Medium);

        board.toggleMute(121);
        board.update(122, only({Alarm::JointLimit, Alarm::ArmFault}));
        QCOMPARE(board.report().sounding, Priority::High);
        QCOMPARE(board.report().muteLeft_s, 0.0);
    }
};

MAGPILOT_TEST(SupervisionTest)
#include "supervision_test.moc"
