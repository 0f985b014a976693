#include <QApplication>
#include <QPainter>
#include <QProcess>
#include <QSettings>
#include <QTemporaryDir>

#include "core/anatomy/coverage.h"
#include "core/files/mesh_file.h"
#include "core/geometry/random.h"
#include "scene_window.h"
#include "support/test.h"
#include "ui/scene/field_shapes.h"
#include "ui/scene/models.h"
#include "ui/scene/scene.h"
#include "ui/scene/tile_atlas.h"
#include "ui/scene/view_camera.h"
#include "ui/theme/theme.h"

namespace magpilot {

class SceneDrawingTest : public QObject {
    Q_OBJECT
    const test::ColonBench& bench_ = test::ColonBench::instance();

    static bool reddish(const QColor& colour) { return colour.red() > colour.green() + 15; }
    static bool greenish(const QColor& colour) { return colour.green() > colour.red() + 30; }
    static QColor colourAt(const test::SceneWindow& scene, const Vec3& p_W_m) {
        return scene.screenshot().pixelColor(scene.pixelOf(p_W_m));
    }
    /// The picture once it has stopped changing.
    static QImage settled(const test::SceneWindow& scene) {
        QImage before;
        QImage now = scene.screenshot();
        while (now != before) {
            QTest::qWait(150);
            before = std::exchange(now, scene.screenshot());
        }
        return now;
    }
    static bool runs(QProcess& process, const QString& program, const QStringList& arguments) {
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        return QTest::qWaitFor([&] { return process.state() == QProcess::NotRunning; }, 120'000) &&
               process.error() == QProcess::UnknownError && process.exitCode() == 0;
    }

private slots:
    void init() { Theme::instance().apply(true); }

    void aPixelsRayPassesThroughItsPoint() {
        Random random(2);
        for (int i = 0; i < 300; ++i) {
            ViewCamera camera;
            const Vec3 focus_m = random.normal3(0.3);
            camera.frame(focus_m, random.uniform(0.3, 3), random.uniform(-4, 4), random.uniform(-1.5, 1.5));
            const Projection view = camera.projection(static_cast<Aspect>(i % 3), {900, 500});
            const Vec3 p_m = focus_m + random.normal3(0.1);
            const Ray ray = view.rayThrough(view.pixelOf(p_m));
            VERIFY_AT_MOST((p_m - ray.origin_m).cross(ray.direction).norm(), 1e-9);
        }
    }

    void theFieldsCurvesMatchTheDipole() {
        const Cylinder& magnet = bench_.rig.source.magnet;
        const FieldShapes field(magnet);
        const double equator_m = std::cbrt(1e-7 * magnet.moment_Am2() / 0.5e-3);
        VERIFY_NEAR(field.fringeDistance_m(Vec3::UnitY()), equator_m, 0.003);
        VERIFY_NEAR(field.fringeDistance_m(-Vec3::UnitZ()), std::cbrt(2) * equator_m, 0.003);
        // A dipole's field line is r = r0 sin^2(polar angle).
        const std::vector<Vec3>& line = field.lines_E_m().back();
        const double r0_m = line[line.size() / 2].norm();
        QVERIFY(line.front().z() > 0 && line.size() > 50);
        for (const Vec3& p_m : line)
            if (p_m.norm() > 0.2) VERIFY_NEAR(p_m.norm(), r0_m * std::pow(p_m.x() / p_m.norm(), 2), 0.005);
    }

    void theAtlasHoldsEveryPaintedPixel() {
        QImage canvas(1280, 320, QImage::Format_ARGB32_Premultiplied);
        canvas.fill(Qt::transparent);
        const QImage blank = canvas.copy();
        Random random(4);
        for (QRgb i = 0; i < 200; ++i)
            canvas.setPixel(static_cast<int>(random.uniform(0, 1280)),
                            static_cast<int>(random.uniform(0, 320)), 0xff000000 + i);
        const QImage painted = canvas.copy();
        const TileAtlas atlas(canvas);
        QCOMPARE(canvas, blank);

        const QImage packed(reinterpret_cast<const uchar*>(atlas.pixels.data()), atlas.size.width(),
                            atlas.size.height(), canvas.format());
        QPainter painter(&canvas);
        for (std::size_t i = 0; i < atlas.corners.size(); i += 6) {
            const auto& from = atlas.corners[i];
            const auto& to = atlas.corners[i + 2];
            if (from != to)
                painter.drawImage(QPointF(from[0], from[1]), packed,
                                  QRectF(QPointF(from[2], from[3]), QPointF(to[2], to[3])));
        }
        painter.end();
        QCOMPARE(canvas, painted);
    }

    void aBareArmGetsShapesFromJointToJoint() {
        Rig rig = bench_.rig;
        rig.arm.baseVisuals.clear();
        for (Joint& joint : rig.arm.joints) joint.visuals.clear();
        const std::vector<Model> models = armModels(rig);
        for (std::size_t i = 0; i < rig.arm.joints.size(); ++i) {
            Box box_m;
            for (const Eigen::Vector3f& p_m : models.at(i).positions_m) box_m.extend(p_m.cast<double>());
            VERIFY_AT_MOST(box_m.exteriorDistance(rig.arm.joints[i].X_parentJoint.translation()), 1e-6);
        }
    }

    void deepStretchesAreBeyondReach() {
        const Wall shallow(bench_.rig, *bench_.anatomy);
        QVERIFY(!shallow.anyBeyondReach());
        // Tilted about the rectum, so that the head end sinks by 110 mm.
        const Vec3 pivot_m = bench_.ridePoint(0);
        const Pose tilt = Eigen::Translation3d(pivot_m) * Eigen::AngleAxisd(-0.2, Vec3::UnitX()) *
                          Eigen::Translation3d(-pivot_m);
        std::vector<Vec3> line_m = bench_.anatomy->lumen->centreline.points_m();
        for (Vec3& p_m : line_m) p_m = tilt * p_m;
        const auto anatomy = makeAnatomy("deep", transformed(bench_.anatomy->organ, tilt),
                                         bench_.anatomy->body, Path(line_m), bench_.rig.table_m);
        const Wall wall(bench_.rig, *anatomy);
        for (std::size_t i = 0; i < wall.mesh().vertices_m.size(); ++i) {
            const double along_m = wall.mesh().vertices_m[i].y() - pivot_m.y();
            if (along_m < 0.02 || along_m > 0.48) QCOMPARE(wall.beyondReach(i), along_m > 0.48);
        }
    }

    void noiseAtRestIsNotRedrawnButMotionIs() {
        SetupDocument document(bench_.rig, bench_.anatomy);
        Scene scene(bench_.rig, document);
        int redraws = 0;
        connect(&scene, &Scene::moved, [&] { ++redraws; });
        Random random(5);
        for (int frame = 0; frame < 300; ++frame) {
            Snapshot snapshot = bench_.snapshotAt(0.03, frame / 30.0);
            Pose& X_WC = snapshot.localization.estimate.X_WC;
            X_WC =
                X_WC * makePose(rotationFromVector(random.normal3(0.2 * kDegree_rad)), random.normal3(2e-4));
            scene.present(snapshot);
        }
        VERIFY_AT_MOST(redraws, 11);
        QCOMPARE(scene.trail_W_m().at(0).size(), 1U);

        redraws = 0;
        for (int frame = 1; frame <= 300; ++frame)
            scene.present(bench_.snapshotAt(0.03 + 0.005 * frame / 30, 10 + frame / 30.0, Mode::Moving));
        QCOMPARE(redraws, 300);
        VERIFY_NEAR(Path(scene.trail_W_m().at(0)).length_m(), 0.05, 0.005);
    }

    void theOrganAndWhatWasSeenOfItShowWhereTheyAre() {
        test::SceneWindow scene;
        QVERIFY(scene.views.window3d());
        scene.trigger("arm");
        Coverage coverage(bench_.anatomy, bench_.rig.capsule.cameraFieldOfView_rad,
                          bench_.rig.capsule.cameraRange_m);
        for (int i = 0; i < 30; ++i)
            coverage.look(bench_.snapshotAt(0.45 + 0.005 * i, 0).localization.estimate.X_WC);
        scene.views.setCoverage(coverage);
        for (QWidget* view : {scene.views.mainView(), scene.views.topView()}) {
            scene.view = view;
            QTRY_VERIFY(greenish(colourAt(scene, bench_.ridePoint(0.56))));
            QVERIFY(reddish(colourAt(scene, bench_.ridePoint(1.45))));
            QVERIFY(!reddish(colourAt(scene, bench_.ridePoint(0.56) + Vec3(0.05, 0, 0))));
        }

        scene.view = scene.views.mainView();
        settled(scene);
        const int frames = scene.views.renderedFrames();
        QVERIFY(frames > 0);
        scene.present(bench_.snapshotAt(0.03, 5));
        scene.views.setCoverage(coverage);
        QTest::qWait(500);
        QCOMPARE(scene.views.renderedFrames(), frames);

        const auto plates = platesPhantom(bench_.rig.table_m);
        scene.document.setAnatomy(plates);
        scene.views.setAnatomy(plates);
        Theme::instance().apply(false);
        const Vec3 middle_m = bounds(plates->organ).center();
        QTRY_VERIFY(colourAt(scene, middle_m + Vec3(0.3, 0.1, 0)).lightness() > 200);
        QVERIFY(reddish(colourAt(scene, middle_m)));
    }

    void eachLayerChangesThePictureAndIsRemembered() {
        test::SceneWindow scene;
        QVERIFY(QTest::qWaitForWindowActive(&scene.window));
        Snapshot snapshot;
        for (int i = 0; i < 20; ++i) scene.present(snapshot = bench_.snapshotAt(0.03 + 0.01 * i, 2 + i));
        snapshot.t_s += 1;
        snapshot.localization.estimate.covariance_m2 *= 50;
        snapshot.localization.particles_W_m.push(bench_.ridePoint(0.5).cast<float>());
        scene.present(snapshot);
        scene.trigger("rig");
        QTRY_VERIFY(scene.views.renderedFrames() > 0);
        for (const char* layer : {"body", "arm", "trail", "uncertainty", "wrench", "particles", "fieldLines",
                                  "singularPlane", "fringe"}) {
            const QImage before = settled(scene);
            scene.trigger(layer);
            QTRY_VERIFY2(scene.screenshot() != before, layer);
        }

        const QTemporaryDir folder;
        QSettings settings(folder.filePath("settings.ini"), QSettings::IniFormat);
        scene.views.saveSettings(settings);
        SceneViews later(bench_.rig, scene.document);
        later.restoreSettings(settings);
        for (int i = 0; i < later.layerActions().size(); ++i)
            QCOMPARE(later.layerActions()[i]->isChecked(), scene.views.layerActions()[i]->isChecked());
    }

    /// A real click gives the 3D window the keyboard, which QTest's does not.
    void keysWorkAfterARealClick() {
        test::SceneWindow scene;
        QVERIFY(QTest::qWaitForWindowActive(&scene.window));
        QTRY_VERIFY(scene.views.renderedFrames() > 0);
        const auto xdotool = [](const QString& line) {
            QProcess process;
            return runs(process, "xdotool", line.split(' '));
        };
        const auto click = [&](double s_m) {
            const QPoint spot = scene.view->mapToGlobal(scene.pixelOf(bench_.ridePoint(s_m)));
            return xdotool(QString("mousemove %1 %2 click 1").arg(spot.x()).arg(spot.y()));
        };
        QVERIFY(click(0.6));
        QTRY_VERIFY(scene.document.setup().target);
        QTRY_COMPARE(QGuiApplication::focusWindow(), scene.views.window3d());
        QVERIFY(xdotool("key 3") && click(0.45));
        QTRY_COMPARE(scene.document.setup().waypoints.size(), 1U);
        QVERIFY(xdotool("key Delete"));
        QTRY_VERIFY(scene.document.setup().waypoints.empty());
        const QPoint start = scene.pixelOf(Vec3::Zero());
        for (const QString key : {"Left", "plus", "End"}) {
            QVERIFY(xdotool("key " + key));
            QTRY_VERIFY(scene.pixelOf(Vec3::Zero()) != start);
            QVERIFY(xdotool("key Home"));
            QTRY_COMPARE(scene.pixelOf(Vec3::Zero()), start);
        }
        QVERIFY(xdotool("key Tab"));
        QTRY_COMPARE(QApplication::focusWidget(), scene.views.topView());
    }

    /// Runs itself and every gesture again in a program without a display.
    void withoutOpenGlTheMainViewIsFlatAndSaysWhy() {
        if (QGuiApplication::platformName() == "offscreen") {
            const test::SceneWindow scene;
            QVERIFY(!scene.views.window3d());
            QVERIFY(scene.view->accessibleDescription().contains("no OpenGL"));
            QVERIFY(reddish(scene.view->grab().toImage().pixelColor(scene.pixelOf(bench_.ridePoint(0.56)))));
            return;
        }
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("DISPLAY");
        environment.insert("QT_QPA_PLATFORM", "offscreen");
        for (const QStringList& arguments : {QStringList{"scene_drawing_test", QTest::currentTestFunction()},
                                             QStringList{"scene_gestures_test"}}) {
            QProcess process;
            process.setProcessEnvironment(environment);
            const bool passed = runs(process, QCoreApplication::applicationFilePath(), arguments);
            QVERIFY2(passed, process.readAll());
        }
    }
};

MAGPILOT_TEST(SceneDrawingTest)

} // namespace magpilot

#include "scene_drawing_test.moc"
