#include "core/geometry/rotation.h"
#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

void paintFieldLines(const Sketch& sketch, const Scene& scene) {
    // The field is the same in every plane through the axis. The one through the capsule is what acts on it.
    const Pose& X_WE = scene.snapshot().X_WE;
    const Vec3 toward_E =
        scene.capsuleKnown() ? Vec3(X_WE.inverse() * scene.estimate().X_WC.translation()) : Vec3::UnitX();
    const double azimuth_rad = std::atan2(toward_E.y(), toward_E.x());
    for (const double half_rad : {0.0, kPi}) {
        const Pose X_WP = X_WE * makePose(rotationFromVector({0, 0, azimuth_rad + half_rad}), Vec3::Zero());
        for (std::vector<Vec3> line : scene.field().lines_E_m()) {
            for (Vec3& p_m : line) p_m = X_WP * p_m;
            sketch.line(line, sketch.colours().field, 1);
            const Vec3& middle_m = line[line.size() / 2];
            const Vec3 along = -X_WE.linear().col(2);
            sketch.arrow(middle_m - 5 * sketch.view().pixel_m * along, middle_m, sketch.colours().field);
        }
    }
}

void paintSingularPlane(const Sketch& sketch, const Scene& scene) {
    const Pose& X_WE = scene.snapshot().X_WE;
    const Mat3 axes_m = scene.rig().localization.maxRange_m * X_WE.linear();
    const std::vector<Vec3> rim = ellipsePoints(X_WE.translation(), axes_m.col(0), axes_m.col(1));
    sketch.area(rim, withAlpha(sketch.colours().torque, 0.13), sketch.colours().torque);
    const Vec3& lowest_m = *std::ranges::min_element(rim, {}, [](const Vec3& p_m) { return p_m.z(); });
    sketch.label(sketch.view().pixelOf(lowest_m), 8, Overlay::tr("Singular plane"), sketch.colours().torque);
}

void paintFringe(const Sketch& sketch, const Scene& scene) {
    // The surface is cut through the magnet's centre: level, and also square to the line of sight.
    const Pose& X_WE = scene.snapshot().X_WE;
    const Projection& view = sketch.view();
    const auto cut = [&](const Mat3& R_WP, Qt::PenStyle style) {
        std::vector<Vec3> points = ellipsePoints(Vec3::Zero(), R_WP.col(0), R_WP.col(1));
        for (Vec3& p : points)
            p = X_WE.translation() + p * scene.field().fringeDistance_m(X_WE.linear().transpose() * p);
        sketch.line(points, sketch.colours().field, 1.5, style);
        return points.front();
    };
    if (!view.flat()) cut(Mat3::Identity(), Qt::DotLine);
    sketch.label(view.pixelOf(cut(view.R_WV, Qt::DashLine)), -6, Overlay::tr("0.5 mT"),
                 sketch.colours().field);
}

} // namespace

void paintField(const Sketch& sketch, const Scene& scene) {
    if (scene.shows(Layer::SingularPlane)) paintSingularPlane(sketch, scene);
    if (scene.shows(Layer::FieldLines)) paintFieldLines(sketch, scene);
    if (scene.shows(Layer::Fringe)) paintFringe(sketch, scene);
}

} // namespace magpilot
