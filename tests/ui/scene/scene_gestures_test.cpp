#include "scene_window.h"
#include "support/test.h"
#include "ui/theme/theme.h"

namespace magpilot {

/// Each case runs in the main view, the top view and the side view.
class SceneGesturesTest : public QObject {
    Q_OBJECT
    static constexpr Item kTarget{ItemKind::Target};
    static constexpr QPoint kEmptySpot{30, 40};
    std::unique_ptr<test::SceneWindow> scene_;
    double clock_s_ = 1;

    /// A share of the way up the descending colon, which no other loop hides in any of the views.
    [[nodiscard]] Vec3 inColon(double share) const {
        const Path& line = scene_->bench.anatomy->lumen->centreline;
        return scene_->bench.ridePoint(line.project({0.682, std::lerp(-0.06, 0.16, share), 0.16}));
    }
    [[nodiscard]] const Setup& setup() const { return scene_->document.setup(); }
    [[nodiscard]] int steps() const { return scene_->document.history().index(); }
    [[nodiscard]] double pixelsBetween(const Vec3& a_W_m, const Vec3& b_W_m) const {
        return QLineF(scene_->pixelOf(a_W_m), scene_->pixelOf(b_W_m)).length();
    }
    void present(double s_m, Mode mode) { scene_->present(scene_->bench.snapshotAt(s_m, ++clock_s_, mode)); }

private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("view");
        QTest::newRow("main") << 0;
        QTest::newRow("top") << 1;
        QTest::newRow("side") << 2;
    }

    void initTestCase() {
        Theme::instance().apply(true);
        scene_ = std::make_unique<test::SceneWindow>();
        QVERIFY(QTest::qWaitForWindowActive(&scene_->window));
    }
    void cleanupTestCase() { scene_.reset(); }

    void init() {
        QFETCH_GLOBAL(int, view);
        scene_->view =
            QList{scene_->views.mainView(), scene_->views.topView(), scene_->views.sideView()}[view];
        present(0.03, Mode::Holding);
        scene_->document.replace({}, "Clear");
        scene_->trigger("organ");
        scene_->trigger("target");
    }

    void aClickSnapsTheTargetIntoTheOrgan() {
        scene_->click(scene_->pixelOf(inColon(0.5)));
        VERIFY_AT_MOST((setup().target.value().p_W_m - inColon(0.5)).norm(), 0.01);
        QVERIFY(scene_->document.route());
        const Setup placed = setup();
        scene_->click(kEmptySpot);
        QVERIFY(setup() == placed);
    }

    void waypointsAddUpAndDeleteRemovesTheClickedOne() {
        scene_->key(Qt::Key_3);
        scene_->click(scene_->pixelOf(inColon(0.1)));
        scene_->click(scene_->pixelOf(inColon(0.9)));
        QCOMPARE(setup().waypoints.size(), 2U);
        scene_->click(scene_->pixelOf(setup().waypoints[0].p_W_m));
        scene_->key(Qt::Key_Delete);
        QCOMPARE(setup().waypoints.size(), 1U);
        VERIFY_AT_MOST((setup().waypoints[0].p_W_m - inColon(0.9)).norm(), 0.01);
    }

    void draggingAMarkerIsOneStepAndLeavesTheCamera() {
        scene_->document.setTarget({inColon(0.1)});
        const QPoint to = scene_->pixelOf(inColon(0.9));
        const int before = steps();
        scene_->drag(scene_->pixelOf(inColon(0.1)), to);
        VERIFY_AT_MOST((setup().target->p_W_m - inColon(0.9)).norm(), 0.015);
        QCOMPARE(scene_->pixelOf(inColon(0.9)), to);
        QCOMPARE(steps(), before + 1);
        scene_->document.undo();
        QVERIFY(setup().target->p_W_m == inColon(0.1));
    }

    void reachabilityShowsDuringTheDrag() {
        scene_->document.addObstacle({inColon(0.6), 0.005});
        scene_->document.setTarget({inColon(0)});
        scene_->mouse(QTest::MousePress, scene_->pixelOf(inColon(0)));
        scene_->mouse(QTest::MouseMove, scene_->pixelOf(inColon(1)));
        const QString whileBeyond = scene_->document.refusalText();
        scene_->mouse(QTest::MouseMove, scene_->pixelOf(inColon(0.1)));
        const bool routedAgain = scene_->document.route() != nullptr;
        scene_->mouse(QTest::MouseRelease, scene_->pixelOf(inColon(0.1)));
        QVERIFY(whileBeyond.contains("obstacle"));
        QVERIFY(routedAgain);
    }

    void otherDragsMoveOnlyTheCamera() {
        scene_->document.setTarget({inColon(0.1)});
        const Setup before = setup();
        const auto movesCamera = [&](const Vec3& from_W_m, Qt::MouseButton button) {
            const QPoint from = scene_->pixelOf(from_W_m);
            scene_->drag(from, from + QPoint(-40, 16), button);
            return scene_->pixelOf(from_W_m) != from;
        };
        QVERIFY(movesCamera(inColon(0.9), Qt::LeftButton));
        QVERIFY(movesCamera(inColon(0.1), Qt::RightButton));
        scene_->trigger("look");
        QVERIFY(movesCamera(inColon(0.1), Qt::LeftButton));
        scene_->click(scene_->pixelOf(inColon(0.9)));
        QVERIFY(setup() == before);
    }

    void theHeadingToolLooksAtAPoint() {
        scene_->document.setTarget({inColon(0.8)});
        scene_->key(Qt::Key_4);
        scene_->click(scene_->pixelOf(inColon(0)));
        VERIFY_AT_MOST(angleBetween(setup().target->heading_W.value(), inColon(0) - inColon(0.8)),
                       8 * kDegree_rad);
        QVERIFY(setup().target->p_W_m == inColon(0.8));
    }

    void draggingTheArrowTurnsTheHeading() {
        const Vec3 p_W_m = inColon(0.5);
        scene_->document.setTarget({p_W_m, Vec3::UnitY()});
        const Vec3 wanted_W =
            scene_->view == scene_->views.sideView() ? Vec3(0, -0.96, 0.28) : Vec3(-0.8, -0.6, 0);
        // The arrow is 48 pixels long, less what perspective takes.
        const Vec3 across_W_m =
            p_W_m + 0.1 * (scene_->view == scene_->views.sideView() ? Vec3::UnitY() : Vec3::UnitX());
        const double length_m = 48 * 0.1 / pixelsBetween(p_W_m, across_W_m);
        scene_->drag(scene_->pixelOf(p_W_m + length_m * Vec3::UnitY()),
                     scene_->pixelOf(p_W_m + 0.1 * wanted_W));
        VERIFY_AT_MOST(angleBetween(setup().target->heading_W.value(), wanted_W), 3 * kDegree_rad);
        QVERIFY(setup().target->p_W_m == p_W_m);
    }

    void anObstacleIsPlacedMovedResizedAndDeleted() {
        scene_->key(Qt::Key_5);
        const QPoint place = scene_->pixelOf(inColon(0.5));
        scene_->click(place);
        const Obstacle placed = setup().obstacles.at(0);
        VERIFY_AT_MOST((scene_->pixelOf(placed.centre_W_m) - place).manhattanLength(), 1);

        // The side view changes its height and the others keep it.
        const bool side = scene_->view == scene_->views.sideView();
        const Vec3 to_W_m = placed.centre_W_m + (side ? Vec3(0, -0.05, 0.1) : Vec3(-0.1, -0.05, 0));
        scene_->drag(place, scene_->pixelOf(to_W_m));
        VERIFY_AT_MOST((setup().obstacles[0].centre_W_m - to_W_m).norm(), 0.004);

        const QPoint centre = scene_->pixelOf(setup().obstacles[0].centre_W_m);
        const double radius_px =
            0.2 * pixelsBetween(to_W_m, to_W_m + 0.1 * (side ? Vec3::UnitY() : Vec3::UnitX()));
        scene_->drag(centre + QPoint(qRound(radius_px), 0), centre + QPoint(qRound(3 * radius_px), 0));
        VERIFY_NEAR(setup().obstacles[0].radius_m, 3 * placed.radius_m, 0.004);
        scene_->key(Qt::Key_Delete);
        QVERIFY(setup().obstacles.empty());
    }

    void motionLocksTheSceneButNotTheCamera() {
        scene_->document.setTarget({inColon(0.1)});
        scene_->mouse(QTest::MousePress, scene_->pixelOf(inColon(0.1)));
        scene_->mouse(QTest::MouseMove, scene_->pixelOf(inColon(0.4)));
        present(0.04, Mode::Moving);
        const Setup locked = setup();
        scene_->mouse(QTest::MouseMove, scene_->pixelOf(inColon(0.9)));
        scene_->mouse(QTest::MouseRelease, scene_->pixelOf(inColon(0.9)));
        scene_->click(scene_->pixelOf(inColon(0.9)));
        scene_->key(Qt::Key_Delete);
        const QPoint marker = scene_->pixelOf(locked.target->p_W_m);
        scene_->drag(marker, marker + QPoint(-40, 16));
        QVERIFY(setup() == locked);
        QVERIFY(scene_->pixelOf(locked.target->p_W_m) != marker);
    }

    void theWheelAndTheKeysMoveTheCamera() {
        const QPoint start = scene_->pixelOf(inColon(0));
        const double start_px = pixelsBetween(inColon(0), inColon(1));
        QWheelEvent wheel(start, start, {}, {0, 240}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QWindow* window = scene_->spot({}).first;
        QCoreApplication::sendEvent(
            window == scene_->views.window3d() ? static_cast<QObject*>(window) : scene_->view, &wheel);
        VERIFY_NEAR(pixelsBetween(inColon(0), inColon(1)) / start_px, 1.38, 0.08);
        VERIFY_AT_MOST((scene_->pixelOf(inColon(0)) - start).manhattanLength(), 3);
        scene_->key(Qt::Key_Minus);
        scene_->key(Qt::Key_Minus);
        VERIFY_NEAR(pixelsBetween(inColon(0), inColon(1)) / start_px, 1, 0.05);

        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Up, Qt::Key_Plus, Qt::Key_End}) {
            scene_->key(Qt::Key_Home);
            QCOMPARE(scene_->pixelOf(inColon(0)), start);
            scene_->key(key);
            QVERIFY(scene_->pixelOf(inColon(0)) != start);
        }
    }

    void followingKeepsTheCapsuleCentredUntilAPan() {
        const auto offCentre = [&](double s_m) {
            present(s_m, Mode::Moving);
            return (scene_->pixelOf(scene_->bench.ridePoint(s_m)) - scene_->view->rect().center())
                .manhattanLength();
        };
        scene_->key(Qt::Key_0);
        VERIFY_AT_MOST(offCentre(0.2), 2);
        scene_->key(Qt::Key_Left, Qt::ControlModifier);
        QVERIFY(offCentre(0.2) > 15);
    }
};

MAGPILOT_TEST(SceneGesturesTest)

} // namespace magpilot

#include "scene_gestures_test.moc"
