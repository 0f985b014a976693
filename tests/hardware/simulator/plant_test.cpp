#include <complex>

#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "core/geometry/rotation.h"
#include "core/safety/guard.h"
#include "core/session/metrics.h"
#include "hardware/simulator/simulator.h"
#include "support/test.h"

using namespace magpilot;

class PlantTest : public QObject {
    Q_OBJECT

    static constexpr double kStep_s = 0.5e-3;
    const Rig rig_ = *loadRig("colon");
    const std::shared_ptr<const Anatomy> plates_ = platesPhantom(rig_.table_m);
    const Box gap_ = bounds(plates_->organ);
    const double weight_N_ = rig_.capsule.mass_kg * kGravity_mps2;

    static void push(CapsuleBody& body, const Vec3& force_N, double duration_s) {
        for (int i = 0; i * kStep_s < duration_s; ++i) {
            if (i % 3 == 0) body.feelForWall();
            body.advance({force_N, Vec3::Zero()}, kStep_s);
        }
    }
    CapsuleFrame frameAt(const Vec3& p_EC_m, const Rig& rig) const {
        const Faults none;
        SimulatedSensors sensors(rig, none, rig.source, Random(1));
        for (int i = 0; i < 2; ++i)
            sensors.note(Pose::Identity(), makePose(Mat3::Identity(), p_EC_m), Vec3::Zero());
        sensors.finishFrame(0.01);
        CapsuleFrame frame;
        return sensors.take(frame) ? frame : CapsuleFrame{};
    }

private slots:
    void capsuleFallsAndRisesToTheWalls() {
        CapsuleBody body(rig_.capsule, rig_.plant, *plates_, makePose(Mat3::Identity(), gap_.center()));
        push(body, Vec3::Zero(), 0.5);
        VERIFY_NEAR(body.pose().translation().z(), gap_.min().z() + 0.01, 0.0002);
        push(body, Vec3(0, 0, 0.45), 0.5);
        VERIFY_NEAR(body.pose().translation().z(), gap_.max().z() - 0.01, 0.0003);
        VERIFY_AT_MOST(body.v_mps().norm(), 1e-6);
    }

    void frictionSticksAndThenSlipsWithLess() {
        CapsuleBody body(rig_.capsule, rig_.plant, *plates_, makePose(Mat3::Identity(), gap_.center()));
        const double normal_N = 0.45 - weight_N_;
        const double sticking_N = rig_.plant.staticFriction * normal_N;
        const double sliding_N = rig_.plant.slidingFriction * normal_N;
        const double between_N = (sticking_N + 2 * sliding_N) / 3;
        push(body, Vec3(0, 0, 0.45), 0.5);
        for (int i = 1; i <= 50; ++i) push(body, Vec3(between_N * i / 50, 0, 0.45), 0.02);
        push(body, Vec3(between_N, 0, 0.45), 0.3);
        VERIFY_AT_MOST(body.v_mps().norm(), 1e-5);

        push(body, Vec3(1.05 * sticking_N, 0, 0.45), 0.3);
        push(body, Vec3(between_N, 0, 0.45), 0.3);
        VERIFY_NEAR(body.v_mps().x(), (between_N - sliding_N) / rig_.plant.viscosity_Nspm, 0.0003);
    }

    void tetherDragsMoreWithLengthAndBendsAndResistsBending() {
        PlantSettings plant = rig_.plant;
        const auto laid = [&](const std::vector<Vec3>& corners) {
            const Path path(corners);
            return Tether(plant, 0.022, path.sample(0, path.length_m(), 0.005),
                          makePose(Mat3::Identity(), corners.back()));
        };
        const double short_N = laid({{0, 0, 0}, {0.2, 0, 0}}).drag_N({0.2, 0, 0});
        Tether straight = laid({{0, 0, 0}, {1.2, 0, 0}});
        const double long_N = straight.drag_N({1.2, 0, 0});
        VERIFY_NEAR(long_N - short_N, rig_.plant.tetherDrag_Npm, 1e-9);
        const double bent_N = laid({{0, 0, 0}, {1, 0, 0}, {1, 0.2, 0}}).drag_N({1, 0.2, 0});
        const double atBend_N = long_N - 0.2 * rig_.plant.tetherDrag_Npm;
        plant.tetherBendFriction = 0;
        VERIFY_NEAR(bent_N - laid({{0, 0, 0}, {1, 0, 0}, {1, 0.2, 0}}).drag_N({1, 0.2, 0}),
                    atBend_N * std::expm1(rig_.plant.tetherBendFriction * kPi / 2), 0.0001);

        const Pose turned = makePose(rotationFromVector(Vec3(0, 0, 0.5)), Vec3(1.2, 0, 0));
        VERIFY_NEAR(straight.pull(turned, Vec3::Zero(), Vec3::Zero(), kStep_s).torque_Nm.z(),
                    -0.5 * rig_.plant.tetherStiffness_Nmprad, 1e-9);
        VERIFY_NEAR(straight.pull(turned, Vec3(0.01, 0, 0), Vec3::Zero(), 1).force_N.x(), -long_N, 1e-9);
    }

    void armLagsByItsDelayAndTimeConstant() {
        const Faults none;
        const Envelope envelope(rig_, *plates_);
        Guard guard(rig_, envelope);
        SimulatedArm arm(rig_, none, rig_.posture_rad);
        Situation farAway;
        farAway.field_T = 0;
        double t_s = 0;
        for (int tick = 0; tick < 100; ++tick) {
            arm.send(guard.pass(Mode::Moving, {0.05 * JointVector::Unit(6, 0)}, farAway));
            for (int i = 0; i < 20; ++i) arm.advanceTo(t_s += kStep_s);
        }
        // A target that is held for a period is half a period early on average.
        const double behind_s = (guard.commanded_rad()[0] - arm.q_rad()[0]) / 0.05;
        VERIFY_NEAR(behind_s, rig_.plant.armDelay_s + rig_.plant.armLag_s - rig_.period_s / 2, 0.002);

        arm.send(guard.pass(Mode::Stopped, {JointVector::Zero(6)}, farAway));
        for (int i = 0; i < 60; ++i) arm.advanceTo(t_s += kStep_s);
        const JointVector braked_rad = arm.q_rad();
        arm.advanceTo(t_s + kStep_s);
        QCOMPARE(arm.q_rad(), braked_rad);
    }

    void hallSamplesHoldBothMagnetsAndTheCoilsWave() {
        Rig exact = rig_;
        exact.tolerances = {};
        exact.sensing.hallNoise_T = 0;
        exact.sensing.hallStep_T = 1e-9;
        const Vec3 p_EC_m(0.15, 0.01, 0.02);
        const CapsuleFrame frame = frameAt(p_EC_m, exact);
        QCOMPARE(frame.hall_T.size(), 180U);

        Statistic level;
        std::complex<double> tone;
        for (std::size_t i = 0; i < 180; ++i) {
            level.add(frame.hall_T[i][0]);
            tone += std::polar(frame.hall_T[i][0] / 90.0, 0.0) *
                    std::polar(1.0, -2 * kPi * (static_cast<double>(i) + 0.5) / 60);
        }
        const Vec3& p_CS_m = rig_.sensing.hall[0].p_CS_m;
        VERIFY_NEAR(level.mean(),
                    (rig_.source.magnet.fieldAt(p_EC_m + p_CS_m) + rig_.capsule.magnet.fieldAt(p_CS_m)).x(),
                    1e-7);
        // A square wave's fundamental is 4/pi of a sine, and the coil is a first-order low-pass.
        const double coil_T = rig_.source.coil->winding.fieldAt(p_EC_m + p_CS_m).x();
        const std::complex<double> wanted =
            coil_T * std::complex(0.0, -4 / kPi) / std::complex(1.0, 2 * kPi * 300 * 0.0062 / 7);
        VERIFY_AT_MOST(std::abs(tone - wanted), 0.003 * std::abs(wanted));
    }

    void hallSamplesAreNoisyQuantizedAndSaturate() {
        Statistic noise;
        for (const HallSample& sample : frameAt(Vec3(3, 0, 0), rig_).hall_T) {
            noise.add(sample[1]);
            VERIFY_AT_MOST(std::abs(std::remainder(sample[1], rig_.sensing.hallStep_T)), 1e-9);
        }
        VERIFY_NEAR(noise.deviation(), rig_.sensing.hallNoise_T, 0.15 * rig_.sensing.hallNoise_T);
        const CapsuleFrame near = frameAt(Vec3(0, 0, 0.07), rig_);
        QCOMPARE(near.hall_T[0][2], static_cast<float>(rig_.sensing.hallRange_T));
        VERIFY_NEAR(near.acc_C_mps2.z(), kGravity_mps2, 0.15);
    }

    void eachSeedBuildsAnotherRig() {
        Statistic friction;
        Statistic drag;
        Statistic remanence;
        Statistic current;
        for (std::uint64_t seed = 0; seed < 2000; ++seed) {
            const AsBuilt built(rig_, Random(seed));
            friction.add(built.plant.slidingFriction / rig_.plant.slidingFriction);
            drag.add(built.plant.tetherDrag_Npm / rig_.plant.tetherDrag_Npm);
            remanence.add(built.source.magnet.remanence_T / rig_.source.magnet.remanence_T);
            current.add(built.source.coil->winding.remanence_T / rig_.source.coil->winding.remanence_T);
        }
        for (const Statistic& share : {friction, drag}) {
            VERIFY_NEAR(share.least(), 0.7, 0.005);
            VERIFY_NEAR(share.most(), 1.3, 0.005);
        }
        VERIFY_NEAR(remanence.deviation(), 0.003, 0.0002);
        VERIFY_NEAR(current.deviation(), 0.01, 0.0006);
    }
};

MAGPILOT_TEST(PlantTest)
#include "plant_test.moc"
