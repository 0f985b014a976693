#include "core/localization/tethered_localizer.h"

#include "core/files/rig_file.h"
#include "core/geometry/rotation.h"
#include "core/localization/demodulator.h"
#include "core/localization/source_history.h"
#include "support/allocations.h"
#include "support/test.h"
#include "trial.h"

using namespace magpilot;

namespace {

/// The arm swings its first joint, which moves the source at 190 mm/s, and the capsule follows below.
struct Bench {
    explicit Bench(const Rig& withRig, std::uint64_t seed = 1)
        : rig(withRig),
          random(seed),
          trial(
              rig,
              [this, R_WC = random.rotation()](double t_s) {
                  const Pose X_WE = rig.arm.forward(joints(t_s)).X_WE;
                  return test::Placement{X_WE, makePose(R_WC, X_WE.translation() + Vec3(0.02, 0.01, -0.16))};
              },
              random),
          localizer(makeTetheredLocalizer(rig, seed)) {}

    [[nodiscard]] JointVector joints(double t_s) const {
        JointVector q_rad = rig.posture_rad;
        q_rad[0] += 0.3 * std::sin(t_s);
        return q_rad;
    }

    /// The next tick's input. The arm's word is 13 ms old.
    Measurements next(int frames = 1) {
        Measurements input;
        for (int i = 0; i < frames; ++i) input.capsule.push(trial.frame(now_s += rig.period_s));
        input.t_s = now_s;
        input.arm = {now_s - 0.013, joints(now_s - 0.013)};
        return input;
    }

    const Localization& run(int ticks, const std::function<void(Measurements&)>& spoil = {}) {
        for (int tick = 1;; ++tick) {
            Measurements input = next();
            if (spoil) spoil(input);
            const Localization& result = localizer->update(input);
            if (tick == ticks) return result;
        }
    }

    [[nodiscard]] double error_m(const Estimate& estimate) const {
        return (estimate.X_WC.translation() - trial.truth(estimate.t_s).X_WC.translation()).norm();
    }

    Rig rig;
    Random random;
    test::Trial trial;
    std::unique_ptr<Localizer> localizer;
    double now_s = 0;
};

using Spoiler = std::function<void(Measurements&)>;

} // namespace

class TetheredLocalizerTest : public QObject {
    Q_OBJECT

    Rig rig_ = *loadRig("colon");

private slots:
    void demodulatesSignedValuesUnderAMovingMagnet() {
        Rig exact = rig_;
        exact.tolerances = {};
        exact.sensing.hallNoise_T = 0;
        Random random(4);
        // At 3 rad/s the static field changes by several coil levels within a frame.
        const test::Motion spinning = [](double t_s) {
            const Pose X_WE = test::sourcePose();
            return test::Placement{X_WE, makePose(rotationFromVector(Vec3(1, 2, 2) * (t_s + 0.7)),
                                                  X_WE.translation() + Vec3(0.03, 0.02, -0.16))};
        };
        test::Trial trial(exact, spinning, random);
        Demodulator demodulator(exact);
        Observation seen;
        for (int frame = 1; frame <= 5; ++frame) seen = demodulator.demodulate(trial.frame(0.01 * frame));
        const auto exactly = [&](const Cylinder& emitter, double t_s, std::size_t i) {
            const Pose X_EC = spinning(t_s).X_WE.inverse() * spinning(t_s).X_WC;
            const HallSensor& sensor = exact.sensing.hall[i];
            return emitter.fieldAt(X_EC * sensor.p_CS_m).dot(X_EC.linear() * sensor.axis_C);
        };
        const Cylinder coil = exact.source.coil.value_or(Coil{}).winding;
        QVERIFY(seen.coil_T.minCoeff() < -3e-5 && seen.coil_T.maxCoeff() > 3e-5);
        for (std::size_t i = 0; i < kHallCount; ++i) {
            const auto row = static_cast<Eigen::Index>(i);
            VERIFY_NEAR(seen.hall_T[row], exactly(exact.source.magnet, 0.045, i), 2e-6);
            VERIFY_NEAR(seen.coil_T[row], exactly(coil, 0.045, i), 1e-6);
            VERIFY_NEAR(seen.steadyCoil_T[row], exactly(coil, 0.035, i), 1e-6);
        }
    }

    void knowsItsOwnNoise() {
        Random random(5);
        test::Trial trial(rig_, test::stillAnywhere(random), random);
        Demodulator demodulator(rig_);
        Eigen::MatrixXd values_T(300, 3 * kHallCount);
        for (int frame = -3; frame < values_T.rows(); ++frame) {
            const Observation seen = demodulator.demodulate(trial.frame(0.01 * frame));
            if (frame >= 0)
                values_T.row(frame) << seen.hall_T.transpose(), seen.coil_T.transpose(),
                    seen.steadyCoil_T.transpose();
        }
        const auto scatter_T = [&](int group) {
            const Eigen::MatrixXd part_T = values_T.middleCols(group * kHallCount, kHallCount);
            return (part_T.rowwise() - part_T.colwise().mean()).norm() / std::sqrt(part_T.size());
        };
        qInfo("noise: static %.1f uT, coil %.1f uT over 10 ms and %.1f uT over 30 ms", 1e6 * scatter_T(0),
              1e6 * scatter_T(1), 1e6 * scatter_T(2));
        VERIFY_NEAR(scatter_T(0) / demodulator.noise().hall_T, 1, 0.07);
        VERIFY_NEAR(scatter_T(1) / demodulator.noise().coil_T, 1, 0.07);
        VERIFY_AT_MOST(scatter_T(2), 0.85 * scatter_T(1));
    }

    void placesTheSourceBetweenAndJustBeyondItsSamples() {
        const Bench bench(rig_);
        SourceHistory history(rig_.arm);
        QVERIFY(!history.at(0));
        for (int i = 0; i <= 40; ++i) history.add({0.007 * i, bench.joints(0.007 * i)});
        for (const double t_s : {0.2, 0.2555, 0.28, 0.295}) {
            const Pose X_WE = history.at(t_s).value_or(Pose::Identity());
            VERIFY_AT_MOST((X_WE.matrix() - bench.trial.truth(t_s).X_WE.matrix()).norm(), 1e-4);
        }
        QVERIFY(!history.at(0.33));
        QVERIFY(!history.at(0.05));
    }

    void tracksFromRawFramesWithoutAllocating_data() {
        QTest::addColumn<bool>("hybrid");
        QTest::newRow("hybrid") << true;
        QTest::newRow("field map") << false;
    }
    void tracksFromRawFramesWithoutAllocating() {
        QFETCH(bool, hybrid);
        Rig rig = rig_;
        if (!hybrid) rig.localization.method = LocalizationMethod::FieldMap;
        Bench bench(rig);
        Bench twin(rig);
        for (int tick = 0; tick < 60; ++tick) {
            const int frames = std::array{1, 1, 0, 2, 1, 4}[static_cast<std::size_t>(tick % 6)];
            const Measurements input = bench.next(frames);
            const std::size_t before = test::allocationCount();
            const Localization& result = bench.localizer->update(input);
            QCOMPARE(test::allocationCount(), before);
            QVERIFY(result.estimate.X_WC.matrix() == twin.localizer->update(input).estimate.X_WC.matrix());
            if (bench.now_s < 0.5) continue;
            QCOMPARE(result.estimate.status, hybrid ? PoseStatus::Tracking : PoseStatus::Degraded);
            VERIFY_AT_MOST(bench.error_m(result.estimate), 3 * result.estimate.sigma_m());
            VERIFY_NEAR(result.estimate.v_WC_mps.norm(), 0.186 * std::cos(bench.now_s), 0.02);
            VERIFY_NEAR(result.sensors.field_T, 0.0222, 0.002);
            QCOMPARE(result.particles_W_m.size() > 200, hybrid);
        }
    }

    void reportsFaultsAndRecovers_data() {
        QTest::addColumn<Spoiler>("spoil");
        QTest::addColumn<SensorFault>("fault");
        const auto add = [](const char* name, SensorFault fault, const Spoiler& spoil) {
            QTest::newRow(name) << spoil << fault;
        };
        using enum SensorFault;
        add("NaN sample", NotFinite, [](Measurements& in) { in.capsule[0].hall_T[77][3] = NAN; });
        add("infinite rate", NotFinite, [](Measurements& in) { in.capsule[0].gyr_C_radps.y() = kInfinity; });
        add("NaN time", NotFinite, [](Measurements& in) { in.capsule[0].t_s = NAN; });
        add("no samples", NotFinite, [](Measurements& in) { in.capsule[0].hall_T.clear(); });
        add("saturated", Saturated, [](Measurements& in) { in.capsule[0].hall_T[5][0] = -0.112F; });
        add("one channel frozen", Frozen, [](Measurements& in) {
            for (HallSample& sample_T : in.capsule[0].hall_T) sample_T[4] = 0.01F;
        });
        add("frame replayed", Frozen, [held = std::optional<CapsuleFrame>()](Measurements& in) mutable {
            if (!held) held = in.capsule[0];
            in.capsule[0].hall_T = held->hall_T;
        });
        add("IMU frozen", Frozen, [](Measurements& in) { in.capsule[0].gyr_C_radps = Vec3(0.001, 0, 0); });
        add("no frames", None, [](Measurements& in) { in.capsule.clear(); });
        add("arm silent", None, [](Measurements& in) { in.arm = {}; });
        add("arm NaN", None, [](Measurements& in) { in.arm.q_rad[2] = NAN; });
        add("frames from the future", None, [](Measurements& in) { in.capsule[0].t_s += 1000; });
    }
    void reportsFaultsAndRecovers() {
        QFETCH(Spoiler, spoil);
        QFETCH(SensorFault, fault);
        Bench bench(rig_);
        QCOMPARE(bench.run(30).estimate.status, PoseStatus::Tracking);
        const Localization& faulty = bench.run(7, spoil);
        QCOMPARE(faulty.sensors.fault, fault);
        QCOMPARE(faulty.estimate.doubt, PoseDoubt::BadSensors);
        QVERIFY(faulty.estimate.status != PoseStatus::Tracking);
        QVERIFY(faulty.sensors.hall_T.allFinite() && faulty.estimate.X_WC.matrix().allFinite());
        QCOMPARE(bench.run(25, spoil).estimate.status, PoseStatus::Lost);

        const Localization& after = bench.run(40);
        QCOMPARE(after.sensors.fault, SensorFault::None);
        QCOMPARE(after.estimate.status, PoseStatus::Tracking);
        VERIFY_AT_MOST(bench.error_m(after.estimate), 0.004);
    }
};

MAGPILOT_TEST(TetheredLocalizerTest)
#include "tethered_localizer_test.moc"
