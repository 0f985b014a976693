#include "core/anatomy/coverage.h"

#include "core/anatomy/anatomy.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/test.h"

using namespace magpilot;

namespace {

/// A surface of revolution about x, from points (x, radius).
Mesh revolved(const std::vector<std::pair<double, double>>& profile_m) {
    constexpr int kSides = 96;
    std::vector<std::vector<Vec3>> rings;
    for (const auto& [x_m, radius_m] : profile_m) {
        auto& ring = rings.emplace_back();
        for (int i = 0; i < kSides; ++i)
            ring.emplace_back(x_m, radius_m * std::cos(2 * kPi * i / kSides),
                              radius_m * std::sin(2 * kPi * i / kSides));
    }
    return loftMesh(rings);
}

/// Its vertices crowd at the poles, so counting them is not measuring area.
Mesh globe(double radius_m) {
    std::vector<std::pair<double, double>> profile_m;
    profile_m.reserve(180);
    for (int i = 0; i < 180; ++i)
        profile_m.emplace_back(-radius_m * std::cos((i + 0.5) * kDegree_rad),
                               radius_m * std::sin((i + 0.5) * kDegree_rad));
    return revolved(profile_m);
}

} // namespace

class CoverageTest : public QObject {
    Q_OBJECT
private slots:
    void meshQueriesAgreeWithABox() {
        const Box box(Vec3(0.4, -0.1, 0), Vec3(0.6, 0.2, 0.05));
        const MeshQuery query(boxMesh(box));
        Random random(1);
        for (int trial = 0; trial < 500; ++trial) {
            const Vec3 p_m = box.center() + random.normal3(0.1);
            const double inside_m = (p_m - box.min()).cwiseMin(box.max() - p_m).minCoeff();
            const double distance_m = box.contains(p_m) ? inside_m : box.exteriorDistance(p_m);
            VERIFY_NEAR(query.closest(p_m)->distance_m, distance_m, 1e-12);
            QVERIFY(!query.closest(p_m, 0.999 * distance_m));

            const Vec3 direction = random.direction();
            Eigen::Index axis = 0;
            const double exit_m = (box.sizes() / 2).cwiseQuotient(direction.cwiseAbs()).minCoeff(&axis);
            const MeshHit hit = query.cast(box.center(), direction).value();
            VERIFY_NEAR(hit.distance_m, exit_m, 1e-6);
            QVERIFY(hit.normal.isApprox(std::copysign(1, direction[axis]) * Vec3::Unit(axis)));
            QVERIFY(!query.cast(box.center(), direction, 0.999 * exit_m));
        }
        QVERIFY(!query.closest(Vec3::Constant(std::nan(""))));
        QVERIFY(!MeshQuery(Mesh()).closest(Vec3::Zero()));
    }

    void aConeSeesItsCapOfASphere() {
        const auto anatomy = makeAnatomy("", globe(0.05), {}, {}, {});
        Coverage coverage(anatomy, 120 * kDegree_rad, 0.08);
        QVERIFY(coverage.look(Pose::Identity()));
        VERIFY_NEAR(coverage.share(), (1 - std::cos(60 * kDegree_rad)) / 2, 0.002);
        QVERIFY(!coverage.look(Pose::Identity()));
        for (const Vec3& forward :
             {Vec3(-1, 0, 0), Vec3(0, 1, 0), Vec3(0, -1, 0), Vec3(0, 0.01, 1), Vec3(0, 0.01, -1)})
            QVERIFY(coverage.look(makePose(facing(forward.normalized()), Vec3::Zero())));
        VERIFY_NEAR(coverage.share(), 1, 1e-9);
        QVERIFY(!Coverage(anatomy, 120 * kDegree_rad, 0.049).look(Pose::Identity()));
    }

    void aFoldHidesTheWallBehindIt() {
        // From the axis at x = 0, a fold of radius 10 mm at x = 20 mm shades the 20 mm wall up to x = 40 mm.
        std::vector<std::pair<double, double>> profile_m;
        for (int x_mm = -10; x_mm <= 100; ++x_mm)
            profile_m.emplace_back(x_mm / 1000.0, x_mm == 20 ? 0.01 : 0.02);
        const auto anatomy = makeAnatomy("", revolved(profile_m), {}, {}, {});
        Coverage coverage(anatomy, 120 * kDegree_rad, 0.08);
        coverage.look(Pose::Identity());
        for (std::size_t i = 0; i < coverage.seen().size(); ++i) {
            const long x_mm = std::lround(1000 * anatomy->organ.vertices_m[i].x());
            if (x_mm == 20 || x_mm == 40) continue; // grazed
            QCOMPARE(coverage.seen()[i], (x_mm >= 12 && x_mm < 20) || (x_mm > 40 && x_mm <= 77));
        }
    }
};

MAGPILOT_TEST(CoverageTest)
#include "coverage_test.moc"
