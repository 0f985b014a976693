#include "core/actuation/actuation.h"
#include "core/control/resolver.h"
#include "core/control/wrench_law.h"
#include "core/files/rig_file.h"
#include "core/geometry/heading.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/finite_difference.h"
#include "support/test.h"

using namespace magpilot;

namespace {

using Mat6 = Eigen::Matrix<double, 6, 6>;

/// Like the wrench's Jacobian, it has rank five.
RateProblem randomProblem(Random& random) {
    const auto draw = [&] { return random.normal(1); };
    RateProblem problem{.J = Mat6::NullaryExpr(draw),
                        .rate = Vec6::NullaryExpr(draw),
                        .jointWeights = Vec6::NullaryExpr([&] { return random.uniform(1, 20); }),
                        .damping = 0.05,
                        .posture_radps = Vec6::NullaryExpr(draw)};
    problem.J.row(5) = problem.J.row(3) + problem.J.row(4);
    return problem;
}

} // namespace

class ControlTest : public QObject {
    Q_OBJECT

    const Rig rig_ = *loadRig("colon");

private slots:
    void wrenchJacobianByJointsMatchesFiniteDifferences() {
        Random random(1);
        for (int i = 0; i < 50; ++i) {
            const JointVector q_rad =
                rig_.posture_rad + Vec6::NullaryExpr([&] { return random.normal(0.4); });
            const ArmPose arm = rig_.arm.forward(q_rad);
            const Pose X_WC = makePose(random.rotation(), arm.X_WE.translation() + 0.17 * random.direction());
            const auto wrench = [&](const JointVector& at_rad) {
                const Pose X_WE = rig_.arm.forward(at_rad).X_WE;
                return dipoleWrench(rig_.source.magnet.moment_Am2() * X_WE.linear().col(2),
                                    rig_.capsule.magnet.moment_Am2() * X_WC.linear().col(0),
                                    X_WC.translation() - X_WE.translation())
                    .stacked();
            };
            QVERIFY(
                actuationAt(rig_, arm, X_WC).byJoints.isApprox(test::centralDifference(wrench, q_rad), 1e-6));
        }
    }

    void levelMagnetLiftsWithoutTwisting() {
        const Vec3 heading = headingOf(2, 0);
        const double height_m = hoverDistance_m(rig_, 0.45);
        VERIFY_NEAR(height_m, 0.158, 0.01); // as Taddese et al. measured
        const Pose X_WE = levelSourceOver(Vec3::Zero(), heading, height_m);
        const Wrench wrench = wrenchOnCapsule(rig_, X_WE, makePose(facing(heading), Vec3::Zero()));
        QVERIFY(wrench.force_N.isApprox(Vec3(0, 0, 0.45), 1e-4));
        VERIFY_AT_MOST(wrench.torque_Nm.norm(), 1e-12);
    }

    void ratesEqualTheWeightedDampedInverseAndItsNullSpace() {
        Random random(2);
        for (int i = 0; i < 100; ++i) {
            const RateProblem problem = randomProblem(random);
            const Mat6 J = problem.J;
            const Mat6 freedom = Vec6(problem.jointWeights).cwiseInverse().asDiagonal();
            const Mat6 inverse =
                freedom * J.transpose() *
                (J * freedom * J.transpose() + std::pow(problem.damping, 2) * Mat6::Identity()).inverse();
            const Vec6 wanted =
                inverse * problem.rate + (Mat6::Identity() - inverse * J) * Vec6(problem.posture_radps);
            QVERIFY(resolveRates(problem).isApprox(wanted, 1e-8));
        }
    }

    void aBoundIsMetAtTheLeastCost() {
        Random random(3);
        for (int i = 0; i < 100; ++i) {
            RateProblem problem = randomProblem(random);
            problem.posture_radps.setZero();
            const JointVector free = resolveRates(problem);
            const JointVector row = Vec6::NullaryExpr([&] { return random.normal(1); });
            problem.bounds.push({row, row.dot(free) - 1});
            QCOMPARE(resolveRates(problem), free);

            problem.bounds[0].least += 2;
            const JointVector bounded = resolveRates(problem);
            VERIFY_NEAR(row.dot(bounded), problem.bounds[0].least, 1e-5);
            // At the optimum the cost only falls straight across the bound.
            const Vec6 slope = problem.J.transpose() * (problem.J * bounded - problem.rate) +
                               std::pow(problem.damping, 2) * problem.jointWeights.cwiseProduct(bounded);
            QVERIFY(slope.normalized().isApprox(row.normalized(), 1e-6));
        }
    }

    void jointWeightsGrowOnlyTowardAStop() {
        const auto criterion = [&](const JointVector& q_rad) {
            Eigen::Matrix<double, 1, 1> sum(0);
            for (int i = 0; i < 6; ++i) {
                const Joint& joint = rig_.arm.joint(i);
                sum[0] += std::pow(joint.upper_rad - joint.lower_rad, 2) /
                          (4 * (joint.upper_rad - q_rad[i]) * (q_rad[i] - joint.lower_rad));
            }
            return sum;
        };
        const JointVector q_rad = (Vec6() << 2.5, -1.4, 2.6, -2, 1.9, 5).finished();
        const JointVector gradient = test::centralDifference(criterion, q_rad).transpose();
        QVERIFY(
            jointLimitWeights(rig_.arm, q_rad, q_rad).isApprox((1 + gradient.array().abs()).matrix(), 1e-6));
        QVERIFY(jointLimitWeights(rig_.arm, q_rad, -q_rad).isOnes());
    }

    void lawSeparatesAlongFromAcross() {
        WrenchLaw law(rig_);
        const Wrench present{Vec3(0.05, 0, 0.45), Vec3::Zero()};
        law.anchor(present);
        Estimate estimate;
        estimate.v_WC_mps = Vec3(0.002, 0, 0);
        // 4 mm to the left of the capsule, and far ahead, which must not matter.
        const Reference reference{Vec3(1, 0.004, 0), Vec3(0.005, 0, 0), headingOf(0.1, 0)};
        const Wrench wanted = law.step(reference, estimate, present, 0);
        const ControlSettings& gains = rig_.control;
        QVERIFY(wanted.force_N.isApprox(
            Vec3(0.05 + 0.003 * gains.speedGain_Nspm, 0.004 * gains.lateralGain_Npm, 0.45)));
        QVERIFY(wanted.torque_Nm.isApprox(Vec3(0, 0, gains.headingGain_Nm * std::sin(0.1))));

        // A capsule that never advances is pulled harder and harder, but not up to the warning level.
        Wrench pulled = present;
        for (int i = 0; i < 6000; ++i) pulled = law.step(reference, {}, pulled, 1);
        QCOMPARE_GT(pulled.force_N.x(), 0.4);
        VERIFY_AT_MOST(pulled.force_N.norm(), rig_.limits.force_N.warn);
    }

    void headingsTurnAboutTheVertical() {
        const Vec3 turned = turnToward(headingOf(3, 0.2), headingOf(-0.2, 0.2), 0.1);
        QVERIFY(turned.isApprox(headingOf(3.1, 0.2)));
        QVERIFY(turnToward(Vec3::UnitX(), headingOf(0.05, 0.02), 0.1).isApprox(headingOf(0.05, 0.02)));
        QVERIFY(limitPitch(headingOf(1, -1.2)).isApprox(headingOf(1, -kMaxPitch_rad)));
    }
};

MAGPILOT_TEST(ControlTest)
#include "control_test.moc"
