#include "core/anatomy/phantoms.h"

#include <rapidcheck.h>

#include "core/anatomy/inside.h"
#include "core/files/rig_file.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/test.h"

using namespace magpilot;

class PhantomsTest : public QObject {
    Q_OBJECT

    const Rig rig_ = *loadRig("colon");
    const std::shared_ptr<const Anatomy> colon_ = colonPhantom(rig_.table_m);
    const Lumen& lumen_ = *colon_->lumen;

private slots:
    void colonHasAnAdultsSize() {
        VERIFY_NEAR(lumen_.centreline.length_m(), 1.5, 0.15);
        // The width between folds, over each stretch that holds at least one of them.
        double narrowest_m = kInfinity;
        double widest_m = 0;
        for (auto from = lumen_.radii_m.begin(); from + 25 < lumen_.radii_m.end(); ++from) {
            const double width_m = 2 * *std::max_element(from, from + 25);
            narrowest_m = std::min(narrowest_m, width_m);
            widest_m = std::max(widest_m, width_m);
            QCOMPARE_GT(width_m - 2 * *std::min_element(from, from + 25), 0.002);
        }
        VERIFY_NEAR(narrowest_m, 0.035, 0.003);
        VERIFY_NEAR(widest_m, 0.075, 0.004);
    }

    void colonBendsSharplyAtTheSigmoidAndBothFlexures() {
        for (const double s_m : {0.42, 0.86, 1.27}) {
            double sharpest_rad = 0;
            for (int i = -10; i <= 10; ++i) {
                const double at_m = s_m + 0.005 * i;
                sharpest_rad = std::max(sharpest_rad, angleBetween(lumen_.centreline.tangentAt(at_m - 0.04),
                                                                   lumen_.centreline.tangentAt(at_m + 0.04)));
            }
            QCOMPARE_GT(sharpest_rad, kPi / 2);
        }
    }

    void colonLiesInsideTheTorsoAndNeverCrossesItself() {
        QVERIFY(volume_m3(colon_->organ) > 0);
        const MeshQuery skin(colon_->body);
        for (const Vec3& vertex : colon_->organ.vertices_m) {
            const MeshHit hit = *skin.closest(vertex);
            QCOMPARE_GT(hit.normal.dot(hit.point_m - vertex), 0.015);
        }
        for (int i = 0; i * 0.005 < lumen_.centreline.length_m(); ++i) {
            const Vec3 p_m = lumen_.ridePoint(i * 0.005, 0.01);
            VERIFY_NEAR(lumen_.locate(p_m), i * 0.005, 0.003);
            VERIFY_NEAR(depthInOrgan_m(*colon_, p_m), 0.01, 0.004);
            QCOMPARE_GE(highestNear_m(*colon_, p_m - 0.01 * Vec3::UnitZ(), p_m, 0.01), p_m.z() - 0.001);
        }
    }

    void keepOutIsNeverFartherThanTheSkin() {
        const MeshQuery skin(colon_->body);
        const Box box = bounds(colon_->body);
        Random random(1);
        for (int i = 0; i < 5000; ++i) {
            const Vec3 p_m =
                box.center() + 0.8 * box.sizes().cwiseProduct(random.direction()) + Vec3(0, 0, 0.1);
            const double exact_m = skin.closest(p_m)->distance_m;
            VERIFY_AT_MOST(colon_->keepOut.distanceTo(p_m), exact_m);
        }
        // Over the belly, where clearance is scarce, it gives little away.
        const Vec3 above_m = Vec3(box.center().x(), rig_.table_m.center().y(), box.max().z() + 0.03);
        VERIFY_NEAR(colon_->keepOut.distanceTo(above_m), skin.closest(above_m)->distance_m, 0.0015);
        // Nor far above it, where a thick link would otherwise seem near.
        const Vec3 high_m = above_m + Vec3(0, 0, 0.2);
        VERIFY_NEAR(colon_->keepOut.distanceTo(high_m), skin.closest(high_m)->distance_m, 0.003);
        QVERIFY(colon_->keepOut.distanceTo(box.center()) < 0);
        QVERIFY(colon_->keepOut.distanceTo(Vec3::Constant(std::nan(""))) < 0);
        VERIFY_NEAR(colon_->keepOut.distanceTo(rig_.table_m.max() + Vec3(0, 0, 0.07)), 0.07, 1e-12);
    }

    void projectionFindsTheNearestPointOfAPath() {
        QVERIFY(rc::check([](std::uint32_t seed) {
            Random random(seed);
            std::vector<Vec3> points;
            for (int i = 0; i < 6; ++i)
                points.insert(points.end(), random.chance(0.2) ? 2 : 1, random.normal3(1));
            const Path path(points);
            const Vec3 p = random.normal3(1);
            const double found = (path.pointAt(path.project(p)) - p).norm();
            for (const Vec3& other : path.sample(0, path.length_m(), 0.01))
                RC_ASSERT(found <= (other - p).norm() + 1e-12);
        }));
        const Path point({Vec3(1, 2, 3)});
        QCOMPARE(point.pointAt(point.project(Vec3::Zero())), Vec3(1, 2, 3));
        QCOMPARE(point.tangentAt(0), Vec3::Zero().eval());
    }
};

MAGPILOT_TEST(PhantomsTest)
#include "phantoms_test.moc"
