#include <QLocale>

#include "core/geometry/rotation.h"
#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

void paintParticles(const Sketch& sketch, const Scene& scene) {
    const QColor colour = sketch.colours().accent;
    for (const Eigen::Vector3f& particle_m : scene.snapshot().localization.particles_W_m) {
        const Vec3 p_W_m = particle_m.cast<double>();
        if (sketch.view().inFront(p_W_m))
            sketch.painter().fillRect(QRectF(sketch.view().pixelOf(p_W_m) - QPointF(1, 1), QSizeF(2, 2)),
                                      colour);
    }
}

/// The outline that holds the capsule's centre with 95% probability, as seen from this view.
void paintUncertainty(const Sketch& sketch, const Estimate& estimate) {
    constexpr double kSigmas = 2.448;
    const Mat3& R_WV = sketch.view().R_WV;
    const Mat3 seen_m2 = R_WV.transpose() * estimate.covariance_m2 * R_WV;
    if (!(seen_m2(0, 0) > 0)) return;
    // The columns of the 2 x 2 Cholesky factor are conjugate half-axes of the ellipse.
    const Vec3 u_m = Vec3(seen_m2(0, 0), seen_m2(1, 0), 0) / std::sqrt(seen_m2(0, 0));
    const Vec3 v_m(0, std::sqrt(std::max(0.0, seen_m2(1, 1) - u_m.y() * u_m.y())), 0);
    sketch.area(ellipsePoints(estimate.X_WC.translation(), kSigmas * R_WV * u_m, kSigmas * R_WV * v_m),
                withAlpha(sketch.colours().accent, 0.45), sketch.colours().accent);
}

/// An arrow is as long as a quarter of the view at its limit.
void paintWrench(const Sketch& sketch, const Scene& scene) {
    const Projection& view = sketch.view();
    const Vec3 p_W_m = scene.estimate().X_WC.translation();
    const double full_m = std::min(view.size.width(), view.size.height()) / 4 * view.pixelSizeAt(p_W_m);
    const auto draw = [&](const Vec3& share, double gap, const QString& text, const QColor& colour) {
        const Vec3 tip_W_m = p_W_m + full_m * clampNorm(share, 2);
        sketch.arrow(p_W_m, tip_W_m, colour);
        sketch.label(view.pixelOf(tip_W_m), gap, text, colour);
    };
    const Wrench& wrench = scene.snapshot().wrench_W;
    const Limits& limits = scene.rig().limits;
    draw(wrench.force_N / limits.force_N.limit, 12,
         Overlay::tr("%1 N").arg(QLocale().toString(wrench.force_N.norm(), 'f', 2)), sketch.colours().force);
    draw(wrench.torque_Nm / limits.torque_Nm.limit, 24,
         Overlay::tr("%1 mN·m").arg(QLocale().toString(1e3 * wrench.torque_Nm.norm(), 'f', 1)),
         sketch.colours().torque);
}

/// A fan as wide as the camera's view, fading out at half its range.
void paintGaze(const Sketch& sketch, const Scene& scene) {
    constexpr int kSteps = 6;
    const Capsule& capsule = scene.rig().capsule;
    const Vec3 p_W_m = scene.estimate().X_WC.translation();
    const Vec3 forward_W = scene.estimate().X_WC.linear().col(0);
    const Vec3 across_W = forward_W.cross(sketch.view().toViewer_W());
    const double length_m = capsule.cameraRange_m / 2;
    QPolygonF fan{{sketch.view().pixelOf(p_W_m)}};
    for (int i = -kSteps; i <= kSteps; ++i) {
        const double angle_rad = capsule.cameraFieldOfView_rad / 2 * i / kSteps;
        fan << sketch.view().pixelOf(p_W_m + length_m * (std::cos(angle_rad) * forward_W +
                                                         std::sin(angle_rad) * across_W.normalized()));
    }
    QRadialGradient glow(fan[0], length_m / sketch.view().pixelSizeAt(p_W_m));
    glow.setColorAt(0.25, withAlpha(sketch.colours().capsule, 0.55));
    glow.setColorAt(1, withAlpha(sketch.colours().capsule, 0));
    sketch.painter().setPen(Qt::NoPen);
    sketch.painter().setBrush(glow);
    sketch.painter().drawPolygon(fan);
}

/// Wipes the trail and the route off the 3D capsule.
void uncover(const Sketch& sketch, const QPointF& centre, double radius) {
    QPainter& painter = sketch.painter();
    painter.setCompositionMode(QPainter::CompositionMode_DestinationOut);
    painter.setPen(Qt::NoPen);
    painter.setBrush(Qt::black);
    painter.drawEllipse(centre, radius, radius);
    painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
}

QString capsuleCaption(const Scene& scene) {
    if (!scene.estimate().hasPose()) return Overlay::tr("Last known position");
    if (scene.estimate().status == PoseStatus::Degraded) return Overlay::tr("Capsule, position uncertain");
    return Overlay::tr("Capsule");
}

} // namespace

void paintPaths(const Sketch& sketch, const Scene& scene) {
    const Colours& colours = sketch.colours();
    if (scene.shows(Layer::Trail))
        for (const std::vector<Vec3>& stretch : scene.trail_W_m())
            sketch.line(stretch, colours.trail, sketch.roomy() ? 2 : 1);

    const SetupDocument& document = scene.document();
    const std::size_t current = document.preview().currentLeg();
    if (!document.route() || current >= document.route()->legs.size()) return;
    const Route& route = *document.route();
    if (sketch.roomy() && scene.shows(Layer::Arm) && !document.locked())
        sketch.line(route.magnetPath.points_m(), withAlpha(colours.magnet, 0.8), 1, Qt::DashLine);
    for (std::size_t leg = current; leg < route.legs.size(); ++leg) {
        const Path& path = route.legs[leg].path;
        const bool underway = leg == current && document.locked();
        const double from_m = underway ? path.project(scene.estimate().X_WC.translation()) : 0;
        sketch.boldLine(path.sample(from_m, path.length_m(), 0.003), colours.route, sketch.roomy() ? 3 : 1.5);
    }
}

void paintCapsule(const Sketch& sketch, const Scene& scene) {
    const Estimate& estimate = scene.estimate();
    const Projection& view = sketch.view();
    const Colours& colours = sketch.colours();
    const Vec3 p_W_m = estimate.X_WC.translation();
    if (scene.capsuleKnown() && view.inFront(p_W_m)) {
        const double radius = std::max(5.0, 0.75 * scene.rig().capsule.length_m / view.pixelSizeAt(p_W_m));
        const QColor colour = estimate.hasPose() ? colours.capsule : colours.dimText;
        const QPointF centre = view.pixelOf(p_W_m);
        if (estimate.hasPose()) {
            paintGaze(sketch, scene);
            if (!view.flat()) uncover(sketch, centre, radius);
            if (scene.shows(Layer::Arm))
                sketch.line(std::array{p_W_m, Vec3(scene.snapshot().X_WE.translation())},
                            withAlpha(colours.text, 0.55), 1, Qt::DotLine);
        }
        sketch.ring(centre, radius, colour, 1.5, view.flat() && estimate.hasPose() ? colour : QBrush(),
                    estimate.status == PoseStatus::Tracking ? Qt::SolidLine : Qt::DashLine);
        sketch.label(centre, -radius - 8, capsuleCaption(scene), colour);
        if (estimate.hasPose() && scene.shows(Layer::Uncertainty)) paintUncertainty(sketch, estimate);
        if (estimate.hasPose() && scene.shows(Layer::Wrench)) paintWrench(sketch, scene);
    }
    if (scene.shows(Layer::Particles)) paintParticles(sketch, scene);
}

} // namespace magpilot
