#include "core/safety/guard.h"

#include "core/actuation/actuation.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/test.h"

using namespace magpilot;

static_assert(!std::is_default_constructible_v<Command>);
static_assert(!std::is_constructible_v<Command, bool, JointVector, JointVector>);

class GuardTest : public QObject {
    Q_OBJECT

    const Rig rig_ = *loadRig("colon");
    const std::shared_ptr<const Anatomy> plates_ = platesPhantom(rig_.table_m);
    const Envelope envelope_{rig_, *plates_};
    const Vec3 capsule_m_ = bounds(plates_->organ).center();

    JointVector hovering(double height_m) const {
        return *rig_.arm.inverse(levelSourceOver(capsule_m_, Vec3::UnitY(), height_m), rig_.posture_rad);
    }
    Situation tracking() const {
        Situation situation;
        situation.X_WC = makePose(facing(Vec3::UnitY()), capsule_m_);
        situation.highest_z_m = capsule_m_.z();
        situation.sigma_m = 0.001;
        return situation;
    }
    Wish rising(const JointVector& q_rad, double speed_mps) const {
        const Eigen::Matrix<double, 6, 6> J = rig_.arm.jacobian(rig_.arm.forward(q_rad));
        return {J.inverse().col(2) * speed_mps};
    }
    /// How far the magnet rises in a second.
    double risen_m(double height_m, Situation situation, double speed_mps, bool steers = false) const {
        Guard guard(rig_, envelope_);
        guard.restAt(hovering(height_m));
        for (int i = 0; i < 100; ++i) {
            situation.X_WE = rig_.arm.forward(guard.commanded_rad()).X_WE;
            (void)guard.pass(Mode::Moving, {rising(guard.commanded_rad(), speed_mps).qd_radps, steers},
                             situation);
        }
        return rig_.arm.forward(guard.commanded_rad()).X_WE.translation().z() - capsule_m_.z() - height_m;
    }

private slots:
    void aCheckSlowsFirstAndRefusesLast() {
        QCOMPARE(speedFactor(3, -1), 1.0);
        QVERIFY(speedFactor(0.1, -1) < speedFactor(0.2, -1) && speedFactor(0.1, -1) > 0);
        QCOMPARE(speedFactor(0, -1), 0.0);
        QCOMPARE(speedFactor(-2, 0.001), 1.0);
        QCOMPARE(speedFactor(std::nan(""), -1), 0.0);
        QCOMPARE(speedFactor(1, std::nan("")), 0.0);
    }

    void stillModesAndSenselessWishesGiveAStop() {
        Guard guard(rig_, envelope_);
        guard.restAt(hovering(0.2));
        const Wish up = rising(hovering(0.2), 0.05);
        for (const Mode mode : {Mode::Disarmed, Mode::Stopped})
            QVERIFY(guard.pass(mode, up, tracking()).stop());
        QVERIFY(guard.pass(Mode::Moving, {up.qd_radps * kInfinity}, tracking()).stop());
        QCOMPARE(guard.commanded_rad(), hovering(0.2));
        QVERIFY(!guard.pass(Mode::Moving, up, tracking()).stop());
    }

    void noWishBreaksALimit() {
        Random random(1);
        for (int run = 0; run < 40; ++run) {
            Guard guard(rig_, envelope_);
            guard.restAt(hovering(0.2));
            JointVector before_radps = JointVector::Zero(6);
            Wish wish;
            for (int tick = 0; tick < 600; ++tick) {
                if (tick % (20 + 10 * run) == 0)
                    wish.qd_radps = JointVector::NullaryExpr(6, [&] { return random.normal(3); });
                const Command command = guard.pass(Mode::Moving, wish, tracking());
                VERIFY_AT_MOST((command.qd_radps() - before_radps).cwiseAbs().maxCoeff(),
                               rig_.limits.jointAcceleration_radps2 * rig_.period_s + 1e-12);
                before_radps = command.qd_radps();
                for (const Check check : allOf<Check>()) {
                    const Gauge& gauge = guard.report().gauges[check];
                    if (gauge.applies && !onlyForSteering(check))
                        QVERIFY2(gauge.margin() > -1e-9,
                                 qPrintable(QString("check %1: %2").arg(int(check)).arg(gauge.value)));
                }
            }
        }
    }

    void pastALimitOnlyTheWayOutIsOpen() {
        QVERIFY(envelope_.measure(Check::Force, tracking(), hovering(0.1)).margin() < 0);
        QVERIFY(envelope_.measure(Check::Clearance, tracking(), hovering(0.1)).margin() < 0);
        VERIFY_NEAR(risen_m(0.1, tracking(), -0.05), 0, 1e-5);
        VERIFY_NEAR(risen_m(0.1, tracking(), 0.05), 0.05, 0.002);
    }

    void withoutAPoseThereIsNoSteeringButAWayUp() {
        Situation blind;
        VERIFY_NEAR(risen_m(0.2, blind, 0.05, true), 0, 1e-5);
        VERIFY_NEAR(risen_m(0.2, blind, -0.05), 0, 1e-5);
        VERIFY_NEAR(risen_m(0.2, blind, 0.05), 0.05, 0.002);
        blind.field_T = 0.002;
        VERIFY_NEAR(risen_m(0.35, blind, -0.05), -0.05, 0.002);
        blind.field_T = 0.04;
        VERIFY_NEAR(risen_m(0.35, blind, -0.05), 0, 1e-5);
    }

    void theSensedFieldBoundsTheForce() {
        Random random(2);
        Situation blind;
        blind.X_WE = rig_.arm.forward(rig_.posture_rad).X_WE;
        for (int i = 0; i < 3000; ++i) {
            const Vec3 p_m = random.uniform(0.115, 0.4) * random.direction();
            blind.field_T = rig_.source.magnet.fieldAt(p_m).norm();
            const Vec3 moment_Am2 = rig_.capsule.magnet.moment_Am2() * random.direction();
            VERIFY_AT_MOST(rig_.source.magnet.wrenchOn(moment_Am2, p_m).force_N.norm(),
                           envelope_.measure(Check::Force, blind, rig_.posture_rad).value);
        }
    }

    void slipForceIsTheMostAtThatHeight() {
        for (const double tilt_rad : {0.0, 0.2, -0.45, 0.8}) {
            Pose X_WE = levelSourceOver(capsule_m_, Vec3::UnitY(), 0.155);
            X_WE.linear() = rotationFromVector(tilt_rad * Vec3::UnitX()) * X_WE.linear();
            double most_N = 0;
            for (int i = 0; i < 61 * 61; ++i) {
                const Vec3 p_E_m =
                    X_WE.inverse() *
                    (capsule_m_ + 0.002 * Eigen::Vector3i(i % 61 - 30, i / 61 - 30, 0).cast<double>());
                const Vec3 aligned_Am2 =
                    rig_.capsule.magnet.moment_Am2() * rig_.source.magnet.fieldAt(p_E_m).normalized();
                most_N = std::max(most_N, rig_.source.magnet.wrenchOn(aligned_Am2, p_E_m).force_N.norm());
            }
            const JointVector q_rad = *rig_.arm.inverse(X_WE, hovering(0.155));
            VERIFY_NEAR(envelope_.measure(Check::SlipForce, tracking(), q_rad).value, most_N, 0.01 * most_N);
        }
    }

    void clearanceMatchesClosedForms() {
        const Clearance clearance(rig_);
        const ArmPose arm = rig_.arm.forward(hovering(0.2));
        const double coilBottom_m = arm.X_WE.translation().z() - 0.065;
        VERIFY_NEAR(clearance.ofSource_m(arm.X_WE, plates_->keepOut),
                    coilBottom_m - bounds(plates_->body).max().z(), 0.001);
        // A ceiling is nearest to the highest joint, which is the elbow.
        double highest_m = 0;
        for (const Pose& X_WL : arm.X_WL) highest_m = std::max(highest_m, X_WL.translation().z());
        const KeepOut ceiling({}, Box(Vec3(-2, -2, 1), Vec3(2, 2, 2)));
        VERIFY_NEAR(clearance.ofArm_m(arm, ceiling), 1 - highest_m - rig_.linkRadius_m, 1e-9);
        Obstacles obstacles;
        obstacles.push({arm.X_WE * Vec3(0.045, 0.15, 0), 0.01});
        VERIFY_NEAR(clearance.ofArm_m(arm, obstacles), 0.05, 1e-9);
        obstacles.push({(arm.X_WL[1].translation() + arm.X_WL[2].translation()) / 2 +
                            0.1 * arm.X_WL[1].linear() * rig_.arm.joint(1).axis,
                        0.01});
        VERIFY_NEAR(clearance.ofArm_m(arm, obstacles), 0.1 - 0.01 - rig_.linkRadius_m, 1e-6);
    }
};

MAGPILOT_TEST(GuardTest)
#include "guard_test.moc"
