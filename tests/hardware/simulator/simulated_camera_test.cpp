#include "hardware/simulator/simulated_camera.h"

#include "core/geometry/rotation.h"
#include "support/test.h"

using namespace magpilot;

class SimulatedCameraTest : public QObject {
    Q_OBJECT
    static constexpr int kSize = 120;

    /// One pixel for each degree.
    static Picture render(const Box& wall_m, const Pose& X_WC) {
        return renderCapsuleView(*makeAnatomy("", boxMesh(wall_m), {}, {}, {}), X_WC, kSize * kDegree_rad,
                                 kSize);
    }
    static int red(const Picture& picture, int column, int row) {
        return static_cast<int>(picture.pixels.at(row * kSize + column) >> 16 & 0xff);
    }

private slots:
    void showsThingsAtTheirAngleWithUpAtTheTop() {
        // Looking along +y, so -x is on the left. The plate spans 10 to 40 degrees left, and 0 to 35 up.
        const Box plate_m(Vec3(-0.03 * std::tan(40 * kDegree_rad), 0.03, 0),
                          Vec3(-0.03 * std::tan(10 * kDegree_rad), 0.03, 0.021));
        const Picture picture = render(plate_m, makePose(facing(Vec3::UnitY()), Vec3::Zero()));
        for (int column = 0; column < kSize; ++column) {
            QCOMPARE(red(picture, column, 59) > 0, column >= 20 && column < 50);
            QCOMPARE(red(picture, column, 60), 0);
        }
    }

    void lightFallsOffDownATube() {
        const Picture picture = render({Vec3(-0.1, -0.02, -0.02), Vec3(0.4, 0.02, 0.02)}, Pose::Identity());
        QCOMPARE_GT(red(picture, 10, 60), 150);
        QCOMPARE_GT(red(picture, 10, 60), red(picture, 48, 60) + 30);
        QCOMPARE_GT(red(picture, 48, 60), red(picture, 59, 60) + 30);
        QCOMPARE(picture.pixels.front(), 0xff000000);
    }
};

MAGPILOT_TEST(SimulatedCameraTest)
#include "simulated_camera_test.moc"
