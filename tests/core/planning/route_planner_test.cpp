#include "core/planning/route_planner.h"

#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "core/geometry/heading.h"
#include "core/geometry/rotation.h"
#include "support/test.h"

using namespace magpilot;

class RoutePlannerTest : public QObject {
    Q_OBJECT

    const Rig rig_ = *loadRig("colon");
    const std::shared_ptr<const Anatomy> colon_ = colonPhantom(rig_.table_m);

    Vec3 at(double s_m) const { return colon_->lumen->ridePoint(s_m, 0.01); }
    Result<Route, Refusal> plan(const std::vector<Goal>& goals, const Obstacles& obstacles = {}) const {
        return planRoute(rig_, *colon_, makePose(facing(Vec3::UnitY()), at(0.05)), rig_.posture_rad, goals,
                         obstacles);
    }

private slots:
    void legsFollowTheLumenAndBackOut() {
        const auto route = plan({{at(0.9)}, {at(0.6), Vec3::UnitX()}});
        QVERIFY(route);
        VERIFY_NEAR(route->length_m(), 0.85 + 0.3, 0.01);
        QVERIFY(!route->legs[0].backward && route->legs[1].backward);
        // Backing down the descending colon, the capsule still faces the head.
        QCOMPARE_GT(route->legs[1].headingAt(0.25).y(), 0.95);
        VERIFY_AT_MOST((route->legs[1].path.points_m().back() - at(0.6)).norm(), 0.001);
        QCOMPARE_GT(route->magnetPath.pointAt(0).z(), at(0.05).z() + 0.16);
    }

    void aClickOnTheWallSnapsToItsOwnStretch() {
        // The mesh is made of rings in order, so a vertex's index tells where it lies.
        const std::vector<Vec3>& vertices = colon_->organ.vertices_m;
        double last_m = 0;
        for (std::size_t i = 0; i + 2 < vertices.size(); i += 7) {
            const double s_m = colon_->lumen->locate(snapToOrgan(rig_, *colon_, vertices[i]));
            VERIFY_NEAR(s_m, last_m, 0.03);
            last_m = s_m;
        }
        const auto plates = platesPhantom(rig_.table_m);
        const Box gap = bounds(plates->organ);
        QVERIFY(snapToOrgan(rig_, *plates, gap.max() + Vec3(0.02, 0.01, 0.03))
                    .isApprox(gap.max() - Vec3::Constant(0.01), 0.005));
    }

    void refusalsNameTheirCauseAndPlace() {
        QCOMPARE(plan({{at(0.3) + Vec3(0, 0, 0.1)}}).error().reason, Unreachable::OutsideOrgan);
        QCOMPARE(plan({{Vec3::Constant(std::nan(""))}}).error().reason, Unreachable::OutsideOrgan);
        QCOMPARE(plan({{at(0.3), headingOf(0, 1.2)}}).error().reason, Unreachable::HeadingTooSteep);

        Obstacles obstacles;
        obstacles.push({at(0.6), 0.01});
        const Refusal blocked = plan({{at(0.2)}, {at(0.8)}}, obstacles).error();
        QCOMPARE(blocked.reason, Unreachable::ObstacleOnPath);
        QCOMPARE(blocked.goal, 1U);
        VERIFY_NEAR(colon_->lumen->locate(blocked.where_W_m), 0.58, 0.01);
        obstacles[0].centre_W_m = at(0.8) + Vec3(0.09, 0, 0.12);
        QCOMPARE(plan({{at(0.8)}}, obstacles).error().reason, Unreachable::ObstacleNearArm);
    }

    void depthAndDistanceLimitTheReach() {
        for (int i = 0; i < 32; ++i) QVERIFY(!checkReach(rig_, *colon_, at(0.05 * i)));

        Mesh stout = colon_->body;
        for (Vec3& vertex : stout.vertices_m) vertex.z() += 0.06;
        const auto deep = makeAnatomy("deep", colon_->organ, stout, colon_->lumen->centreline, rig_.table_m);
        QCOMPARE(checkReach(rig_, *deep, at(0.6)), Unreachable::TooDeep);

        const auto far = colonPhantom(rig_.table_m.translated(Vec3(0.4, 0, 0)));
        QCOMPARE(checkReach(rig_, *far, far->lumen->ridePoint(0.6, 0.01)), Unreachable::ArmCannotReach);
    }
};

MAGPILOT_TEST(RoutePlannerTest)
#include "route_planner_test.moc"
