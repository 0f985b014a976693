#include "core/geometry/random.h"
#include "core/magnetics/cylinder.h"
#include "support/finite_difference.h"
#include "support/test.h"

using namespace magpilot;
using test::centralDifference;

namespace {

const Cylinder kMagnet{.radius_m = 0.0508, .length_m = 0.1016, .remanence_T = 1.48};
const Cylinder kCoil{0.09, 0.04, kMu0_TmpA * 160 / 0.04 * 0.71, Vec3(0.045, 0, 0), Vec3::UnitX()};

/// Biot and Savart's law, summed over the current sheet.
Vec3 biotSavart(const Cylinder& cylinder, const Vec3& p_m) {
    constexpr int kRings = 400;
    constexpr int kPieces = 240;
    const Vec3 u = cylinder.axis.unitOrthogonal();
    const Vec3 v = cylinder.axis.cross(u);
    Vec3 sum = Vec3::Zero();
    for (int ring = 0; ring < kRings; ++ring) {
        for (int piece = 0; piece < kPieces; ++piece) {
            const double angle_rad = 2 * kPi * piece / kPieces;
            const Vec3 outward = std::cos(angle_rad) * u + std::sin(angle_rad) * v;
            const Vec3 r_m = p_m - cylinder.centre_m - cylinder.radius_m * outward -
                             ((ring + 0.5) / kRings - 0.5) * cylinder.length_m * cylinder.axis;
            sum += cylinder.axis.cross(outward).cross(r_m) / std::pow(r_m.norm(), 3);
        }
    }
    return sum * cylinder.remanence_T * cylinder.length_m * cylinder.radius_m / (2.0 * kRings * kPieces);
}

} // namespace

class MagneticsTest : public QObject {
    Q_OBJECT
private slots:
    void cylinderMatchesBiotSavart() {
        Random random(1);
        // The axis, the mantle's extension and the inside are where closed forms go wrong.
        std::vector<Vec3> points{{0, 0, 0.15},       {0.0508, 0, 0.1}, {0.0508 + 1e-9, 0, 0.1},
                                 {0.01, 0.01, 0.02}, {0.2, 0.09, 0},   {0.15, 0, 0}};
        for (int i = 0; i < 10; ++i) points.emplace_back(random.uniform(0.14, 0.4) * random.direction());
        for (const Cylinder& cylinder : {kMagnet, kCoil}) {
            for (const Vec3& p : points) {
                const Vec3 truth_T = biotSavart(cylinder, p);
                VERIFY_AT_MOST((cylinder.fieldAt(p) - truth_T).norm(), 1e-5 * truth_T.norm());
            }
        }
    }

    void colonSourceHasItsKnownFigures() {
        VERIFY_NEAR(kMagnet.moment_Am2(), 970, 0.5);
        VERIFY_NEAR(kMagnet.fieldAt({0.15, 0, 0}).z(), -26.95e-3, 0.005e-3);
        VERIFY_NEAR(kCoil.fieldAt({0.15, 0, 0}).x(), 0.2229e-3, 0.00005e-3);
        VERIFY_NEAR(kMagnet.fieldAt({0, 0, 0.73}).z(), 0.5e-3, 0.005e-3);
    }

    void farAwayTheCylinderIsADipole() {
        const Vec3 p(3, -2, 4);
        QVERIFY(kMagnet.fieldAt(p).isApprox(dipoleField(kMagnet.moment_Am2() * Vec3::UnitZ(), p), 1e-4));
        const Vec3 m(0.3, 1, -0.5);
        QVERIFY(kMagnet.wrenchOn(m, p).stacked().isApprox(
            dipoleWrench(kMagnet.moment_Am2() * Vec3::UnitZ(), m, p).stacked(), 1e-3));
    }

    void cylinderGradientMatchesFiniteDifferences() {
        Random random(2);
        std::vector<Vec3> points{{0, 0, 0.15}, {0.15, 0, 0}, {0.0508, 0, 0.1}, {1e-7, 0, -0.2}};
        for (int i = 0; i < 200; ++i) points.emplace_back(random.uniform(0.12, 0.4) * random.direction());
        for (const Cylinder& cylinder : {kMagnet, kCoil}) {
            for (const Vec3& p : points) {
                const auto field = [&](const Vec3& at) { return cylinder.fieldAt(at); };
                QVERIFY(
                    cylinder.fieldAndGradientAt(p).gradient_Tpm.isApprox(centralDifference(field, p), 1e-5));
            }
        }
    }

    void forceIsTheGradientOfEnergy() {
        Random random(3);
        for (int i = 0; i < 100; ++i) {
            const Vec3 a = 970 * random.direction();
            const Vec3 c = 1.3 * random.direction();
            const Vec3 p = random.uniform(0.1, 0.3) * random.direction();
            const auto coupling = [&](const Vec3& at) {
                return Eigen::Matrix<double, 1, 1>(c.dot(dipoleField(a, at)));
            };
            QVERIFY(dipoleWrench(a, c, p).force_N.isApprox(centralDifference(coupling, p).transpose(), 1e-6));
            // Newton's third law, for forces and for moments.
            const Wrench onCapsule = dipoleWrench(a, c, p);
            const Wrench onSource = dipoleWrench(c, a, -p);
            QVERIFY(onCapsule.force_N.isApprox(-onSource.force_N));
            QVERIFY((onCapsule.torque_Nm + p.cross(onCapsule.force_N)).isApprox(-onSource.torque_Nm, 1e-9));
        }
    }

    void wrenchJacobianMatchesFiniteDifferences() {
        Random random(4);
        for (int i = 0; i < 100; ++i) {
            const Vec3 a = 970 * random.direction();
            const Vec3 c = 1.3 * random.direction();
            const Vec3 p = random.uniform(0.1, 0.3) * random.direction();
            const WrenchJacobian J = dipoleWrenchJacobian(a, c, p);
            QVERIFY(J.byPosition.isApprox(
                centralDifference([&](const Vec3& x) { return dipoleWrench(a, c, x).stacked(); }, p), 1e-6));
            QVERIFY(J.bySourceMoment.isApprox(
                centralDifference([&](const Vec3& x) { return dipoleWrench(x, c, p).stacked(); }, a, 1),
                1e-6));
            QVERIFY(J.byCapsuleMoment.isApprox(
                centralDifference([&](const Vec3& x) { return dipoleWrench(a, x, p).stacked(); }, c), 1e-6));
        }
    }

    void distanceToTheSolid() {
        VERIFY_NEAR(kCoil.distanceTo({0.1, 0.05, 0}), 0.035, 1e-12);
        VERIFY_NEAR(kCoil.distanceTo({0.095, 0, 0.13}), 0.05, 1e-12);
        QCOMPARE(kCoil.distanceTo({0.05, 0.01, 0}), 0.0);
    }
};

MAGPILOT_TEST(MagneticsTest)
#include "magnetics_test.moc"
