#include <thread>

#include "app/live/handover.h"
#include "app/live/simulated_loop.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "core/geometry/heading.h"
#include "core/geometry/rotation.h"
#include "core/planning/route_planner.h"
#include "support/allocations.h"
#include "support/test.h"

using namespace magpilot;

namespace {

/// The closed loop, driven as an operator would.
struct Bench {
    Bench(const Rig& rig, const std::shared_ptr<const Anatomy>& anatomy, const Placement& start)
        : loop(*SimulatedLoop::create(rig, anatomy, start, 7)) {
        run(1);
    }

    template <class Done>
    bool runUntil(double limit_s, Done done) {
        for (int i = 0; i < std::lround(limit_s * 100); ++i) {
            last = loop->tick(intent);
            intent.requests = {};
            if (done()) return true;
        }
        return false;
    }
    void run(double duration_s) {
        runUntil(duration_s, [] { return false; });
    }
    Mode ask(Request request) {
        intent.requests[request] = true;
        run(0.01);
        return mode();
    }
    Mode engage(Level level) {
        intent.controls = {.enable = false, .level = level, .coarse = true, .sticks = {}};
        ask(Request::Arm);
        intent.controls.enable = true;
        run(0.01);
        return mode();
    }
    bool arrives(double limit_s) {
        return runUntil(limit_s, [&] { return last.snapshot.guidance.progress == Progress::Arrived; });
    }

    Mode mode() const { return last.snapshot.mode; }
    bool raised(Alarm alarm) const { return last.snapshot.alarms.states[alarm].shown; }
    Vec3 capsule_m() const { return last.truth->X_WC.translation(); }
    Vec3 heading() const { return last.truth->X_WC.linear().col(0); }

    std::unique_ptr<SimulatedLoop> loop;
    Intent intent;
    TickRecord last;
};

} // namespace

class ProcedureTest : public QObject {
    Q_OBJECT

    const Rig rig_ = *loadRig("colon");
    const std::shared_ptr<const Anatomy> colon_ = colonPhantom(rig_.table_m);
    const std::shared_ptr<const Anatomy> plates_ = platesPhantom(rig_.table_m);

    Bench onPlates() const { return {rig_, plates_, placeAtEntry(rig_, *plates_)}; }
    Bench inColon(double s_m) const { return {rig_, colon_, placeInLumen(rig_, *colon_->lumen, s_m)}; }
    Vec3 at(double s_m) const { return colon_->lumen->ridePoint(s_m, 0.01); }
    void aim(Bench& bench, const Anatomy& anatomy, const std::vector<Goal>& goals) const {
        const Snapshot& now = bench.last.snapshot;
        bench.intent.route = std::make_shared<const Route>(
            *planRoute(rig_, anatomy, now.localization.estimate.X_WC, now.q_rad, goals, {}));
    }

private slots:
    void armingMovesNothing() {
        Bench bench = inColon(0.03);
        const JointVector before_rad = bench.last.snapshot.q_rad;
        QCOMPARE(bench.ask(Request::Arm), Mode::Holding);
        bench.run(5);
        QCOMPARE(bench.last.snapshot.q_rad, before_rad);
        QVERIFY(!bench.last.snapshot.alarms.top());
        QCOMPARE(bench.engage(Level::Follow), Mode::Holding);
        QCOMPARE(bench.last.snapshot.hindrance, Hindrance::NoRoute);
    }

    void releasingHoldsTheCapsuleAndTheArmComesToRest() {
        for (const double s_m : {0.03, 0.5, 1.3}) {
            Bench bench = inColon(s_m);
            aim(bench, *colon_, {{at(s_m + 0.12)}});
            QCOMPARE(bench.engage(Level::Follow), Mode::Moving);
            bench.run(5);
            bench.intent.controls.enable = false;
            const Vec3 released_m = bench.capsule_m();
            bench.run(5);
            const JointVector resting_rad = bench.last.snapshot.commanded_rad;
            bench.run(3);
            QCOMPARE(bench.last.snapshot.commanded_rad, resting_rad);
            VERIFY_AT_MOST((bench.capsule_m() - released_m).norm(), 0.012);

            QCOMPARE(bench.engage(Level::Follow), Mode::Moving);
            QVERIFY(bench.arrives(40));
            bench.run(5);
            QCOMPARE(bench.mode(), Mode::Holding);
            VERIFY_AT_MOST(horizontal(bench.capsule_m() - at(s_m + 0.12)).norm(), 0.006);
        }
    }

    void waypointsHeadingsAndBackingOut() {
        Bench bench = inColon(0.55);
        const Vec3 looking = headingOf(0.3, -0.4);
        aim(bench, *colon_, {{at(0.7), Vec3(-1, 0, 0)}, {at(0.6), looking}});
        QCOMPARE(bench.engage(Level::Follow), Mode::Moving);
        QVERIFY(bench.runUntil(40, [&] { return bench.last.snapshot.guidance.leg == 1; }));
        VERIFY_AT_MOST(angleBetween(bench.heading(), Vec3(-1, 0, 0)), 4 * kDegree_rad);
        QVERIFY(bench.runUntil(30, [&] { return (bench.capsule_m() - at(0.64)).norm() < 0.006; }));
        QCOMPARE_GT(bench.heading().y(), 0.9);
        QVERIFY(bench.arrives(40));
        bench.run(5);
        VERIFY_AT_MOST(horizontal(bench.capsule_m() - at(0.6)).norm(), 0.006);
        VERIFY_AT_MOST(angleBetween(bench.heading(), looking), 5 * kDegree_rad);
    }

    void sticksSteerInTheCamerasFrame() {
        Bench bench = onPlates();
        QCOMPARE(bench.engage(Level::Steer), Mode::Moving);
        bench.intent.controls.sticks.yaw = 1;
        bench.run(3);
        bench.intent.controls.sticks = {};
        bench.run(1.5);
        VERIFY_NEAR(std::abs(bearingOf(bench.heading())), kPi, 0.15);

        for (const Sticks& sticks : {Sticks{.forward = 1}, Sticks{.left = 1}, Sticks{.forward = -1}}) {
            const Pose X_WC = bench.last.truth->X_WC;
            bench.intent.controls.sticks = sticks;
            bench.run(4);
            const Vec3 wanted_m =
                4 * rig_.control.coarseSpeed_mps * X_WC.linear() * Vec3(sticks.forward, sticks.left, 0);
            VERIFY_AT_MOST(horizontal(bench.capsule_m() - X_WC.translation() - wanted_m).norm(), 0.012);
        }
    }

    void steeringHaltsShortOfAnObstacleAndCanBackAway() {
        Bench bench = onPlates();
        const Vec3 centre_m = bench.capsule_m() + 0.06 * bench.heading();
        bench.intent.obstacles.push({centre_m, 0.01});
        bench.engage(Level::Steer);
        bench.intent.controls.sticks.forward = 1;
        QVERIFY(!bench.runUntil(15, [&] { return (bench.capsule_m() - centre_m).norm() < 0.01 + 0.015; }));
        QVERIFY(bench.raised(Alarm::CapsuleStuck));
        bench.intent.controls.sticks.forward = -1;
        QVERIFY(bench.runUntil(4, [&] { return (bench.capsule_m() - centre_m).norm() > 0.05; }));
    }

    void lostCouplingIsAnnouncedAndRecaptured() {
        Bench bench = inColon(0.62);
        const Vec3 start_m = bench.last.snapshot.X_WE.translation();
        QCOMPARE(bench.engage(Level::Jog), Mode::Moving);
        bench.intent.controls.sticks = {.left = 0.6, .up = 0.8};
        bench.run(1.8);
        const Vec3 jogged_m = bench.last.snapshot.X_WE.translation() - start_m;
        VERIFY_AT_MOST(angleBetween(jogged_m, Vec3(-0.6, 0, 0.8)), 0.02);
        QVERIFY(bench.raised(Alarm::CouplingLost));

        QCOMPARE(bench.engage(Level::Steer), Mode::Holding);
        QCOMPARE(bench.last.snapshot.hindrance, Hindrance::CouplingLost);
        QVERIFY(bench.raised(Alarm::CouplingLost));
        QCOMPARE(bench.engage(Level::Recapture), Mode::Moving);
        QVERIFY(bench.arrives(15));
        QCOMPARE(bench.engage(Level::Steer), Mode::Moving);
    }

    void retractLetsGoAndRecaptureFindsTheCapsuleAgain() {
        for (const double s_m : {0.02, 0.47, 0.86, 1.55}) {
            Bench bench = inColon(s_m);
            QCOMPARE(bench.ask(Request::Retract), Mode::Retracting);
            QVERIFY(bench.runUntil(10, [&] { return bench.mode() == Mode::Disarmed; }));
            VERIFY_AT_MOST(bench.last.truth->wrench_W.force_N.norm(), 0.03);
            QVERIFY(!bench.last.snapshot.alarms.top());

            QCOMPARE(bench.engage(Level::Recapture), Mode::Moving);
            QVERIFY(bench.arrives(15));
            bench.run(1);
            VERIFY_NEAR(bench.last.truth->wrench_W.force_N.z(), 0.38, 0.1);
            VERIFY_AT_MOST((bench.capsule_m() - at(s_m)).norm(), 0.015);
        }
    }

    void eachDeviceFaultStopsWithItsOwnAlarm() {
        const std::vector<std::pair<FaultKind, Alarm>> cases{
            {FaultKind::SensorDropped, Alarm::SensorSilent},  {FaultKind::SensorFrozen, Alarm::SensorFault},
            {FaultKind::SensorSaturated, Alarm::SensorFault}, {FaultKind::SensorNotFinite, Alarm::NotFinite},
            {FaultKind::ArmSilent, Alarm::ArmSilent},         {FaultKind::ArmFaulted, Alarm::ArmFault},
            {FaultKind::ArmNotFinite, Alarm::NotFinite},      {FaultKind::ArmLate, Alarm::ArmLate}};
        for (const auto& fault : cases) {
            Bench bench = onPlates();
            bench.engage(Level::Jog);
            bench.intent.controls.sticks.forward = 1;
            bench.loop->simulator().faults().add(
                {.kind = fault.first, .start_s = 1.5, .duration_s = 1, .delay_s = 2});
            QVERIFY(bench.runUntil(fault.first == FaultKind::ArmLate ? 1.5 : 0.62,
                                   [&] { return bench.mode() == Mode::Stopped; }));
            bench.run(5);
            QCOMPARE(bench.last.snapshot.alarms.top(), fault.second);

            QCOMPARE(bench.ask(Request::Reset), Mode::Disarmed);
            QCOMPARE(bench.engage(Level::Jog), Mode::Disarmed);
            bench.ask(Request::Acknowledge);
            QCOMPARE(bench.engage(Level::Jog), Mode::Moving);
        }
    }

    void aStallIsExplainedUntilTheEnableIsReleased() {
        Bench bench = onPlates();
        bench.engage(Level::Steer);
        bench.intent.consoleSilence_s = 0.21;
        bench.run(0.01);
        QCOMPARE(bench.mode(), Mode::Holding);
        bench.intent.consoleSilence_s = 0;
        bench.run(3);
        QVERIFY(bench.raised(Alarm::ConsoleSilent));
        bench.intent.controls.enable = false;
        bench.intent.consoleSilence_s = 0.21; // with nothing to interrupt
        bench.run(2);
        QVERIFY(!bench.raised(Alarm::ConsoleSilent));
    }

    void aShiftedPatientIsNoticed() {
        Bench bench = inColon(0.62);
        bench.ask(Request::Arm);
        bench.loop->simulator().faults().add(
            {.kind = FaultKind::PatientShift, .start_s = 1.5, .offset_W_m = {0.03, 0, 0}});
        QVERIFY(bench.runUntil(6, [&] { return bench.raised(Alarm::OutsideOrgan); }));
    }

    void aBlockedCapsuleIsNotPulledHarderAndHarder() {
        Bench bench = onPlates();
        bench.engage(Level::Steer);
        bench.intent.controls.sticks.forward = 1; // into the plates' far end
        QVERIFY(bench.runUntil(60, [&] { return bench.raised(Alarm::CapsuleStuck); }));
        QVERIFY(!bench.runUntil(
            10, [&] { return bench.last.truth->wrench_W.force_N.norm() > rig_.limits.force_N.warn; }));
    }

    void aRigWithoutACoilRefusesToSteerOnItsSingularPlane() {
        Rig coilless = rig_;
        coilless.source.coil.reset();
        coilless.localization.method = LocalizationMethod::FieldMap;
        Bench bench(coilless, plates_, placeAtEntry(coilless, *plates_));
        bench.run(2);
        QCOMPARE(bench.last.snapshot.localization.estimate.status, PoseStatus::Degraded);
        QVERIFY(bench.raised(Alarm::SingularPlane));
        QCOMPARE(bench.engage(Level::Steer), Mode::Disarmed);
        QCOMPARE(bench.engage(Level::Jog), Mode::Moving);
    }

    void ticksRepeatBitForBitAndDoNotAllocate() {
        std::array benches{inColon(0.4), inColon(0.4)};
        for (Bench& bench : benches) {
            aim(bench, *colon_, {{at(0.6)}});
            const std::size_t before = test::allocationCount();
            bench.engage(Level::Follow);
            bench.run(5);
            bench.ask(Request::Retract);
            bench.run(5);
            QCOMPARE(test::allocationCount(), before);
        }
        QCOMPARE(benches[0].last.snapshot.commanded_rad, benches[1].last.snapshot.commanded_rad);
        QCOMPARE(benches[0].capsule_m(), benches[1].capsule_m());
    }

    void valuesCrossThreadsWhole() {
        constexpr int kValues = 200'000;
        Latest<std::array<int, 32>> latest;
        Stream<int> stream(kValues);
        const std::jthread writer([&] {
            std::array<int, 32> value{};
            for (int i = 1; i <= kValues; ++i) {
                value.fill(i);
                latest.write(value);
                stream.write(i);
            }
        });
        std::vector<int> batch;
        for (int newest = 0, streamed = 0; streamed < kValues;) {
            const std::array<int, 32>& value = latest.read();
            QVERIFY(value.front() == value.back() && value.front() >= newest);
            newest = value.front();
            stream.readAll(batch);
            for (const int item : batch) QCOMPARE(item, ++streamed);
        }
        QCOMPARE(latest.read().front(), kValues);
    }
};

MAGPILOT_TEST(ProcedureTest)
#include "procedure_test.moc"
