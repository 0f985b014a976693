#include "ui/scene/handles.h"
#include "ui/scene/overlay.h"
#include "ui/setup/setup_words.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

QString targetCaption(const Scene& scene, Item target) {
    const SetupDocument& document = scene.document();
    if (document.preview().reached(target)) {
        // The finished route is dropped once the capsule has left its end.
        const bool there =
            document.route() && scene.snapshot().localization.estimate.status == PoseStatus::Tracking;
        return there ? Overlay::tr("Target reached") : Overlay::tr("Earlier target");
    }
    if (document.preview().refusal()) return Overlay::tr("Target out of reach");
    if (!document.route()) return Overlay::tr("Target");
    const double way_m =
        document.locked() ? scene.snapshot().guidance.remaining_m : document.route()->length_m();
    return Overlay::tr("Target, %1 mm to go").arg(qRound(1e3 * way_m));
}

void paintGoal(const Sketch& sketch, const Scene& scene, Item item) {
    const SetupDocument& document = scene.document();
    const Goal& goal = document.setup().goal(item);
    const auto& refusal = document.preview().refusal();
    const bool cutOff = refusal && (item.kind == ItemKind::Target ||
                                    (refusal->goal.kind == item.kind && item.index >= refusal->goal.index));
    const Colours& colours = sketch.colours();
    QColor colour = item.kind == ItemKind::Target ? colours.target : colours.route;
    if (cutOff || (item.kind == ItemKind::Waypoint && document.preview().reached(item)))
        colour = colours.dimText;

    const QPointF centre = sketch.view().pixelOf(goal.p_W_m);
    const std::optional<Vec3> tip_W_m = headingTip(scene, sketch.view(), item);
    if (tip_W_m) sketch.arrow(goal.p_W_m, *tip_W_m, colour, !goal.heading_W);
    if (item.kind == ItemKind::Waypoint) {
        sketch.badge(centre, QString::number(item.index + 1), colour);
        return;
    }
    const double radius = sketch.roomy() ? 10 : 6;
    sketch.ring(centre, radius, colour, radius / 4, withAlpha(colours.sceneBackground, 0.55));
    sketch.ring(centre, radius / 4, colour, 1, colour);
    // The label keeps out of the arrow's way.
    const QPointF toTip = tip_W_m ? sketch.view().pixelOf(*tip_W_m) - centre : QPointF();
    const QPointF below(0, toTip.x() > 0 && std::abs(toTip.y()) < 24 ? std::copysign(22, -toTip.y()) : 0);
    sketch.label(centre + below, 20, targetCaption(scene, item), cutOff ? colours.text : colour);
}

void paintObstacle(const Sketch& sketch, const Scene& scene, Item item) {
    const Obstacle& obstacle = scene.document().setup().obstacle(item);
    const Projection& view = sketch.view();
    const QColor colour = sketch.colours().obstacle;
    const QPointF centre = view.pixelOf(obstacle.centre_W_m);
    const double radius = obstacle.radius_m / view.pixelSizeAt(obstacle.centre_W_m);
    sketch.ring(centre, radius, colour, 1.5, view.flat() ? withAlpha(colour, 0.3) : QBrush());
    if (!view.flat()) {
        // A plumb line to the table shows how high it floats.
        const Vec3 foot_W_m(obstacle.centre_W_m.x(), obstacle.centre_W_m.y(), scene.rig().table_m.max().z());
        sketch.line(std::array{obstacle.centre_W_m, foot_W_m}, colour, 1, Qt::DotLine);
        sketch.line(ellipsePoints(foot_W_m, 0.008 * Vec3::UnitX(), 0.008 * Vec3::UnitY()), colour, 1);
    }
    sketch.badge(centre, QString::number(item.index + 1), colour);
    if (scene.document().selection() != item || scene.document().locked()) return;
    const QPointF grip = view.pixelOf(radiusGrip(obstacle, view));
    sketch.ring(grip, 4, colour, 1.5, sketch.colours().text);
    sketch.label(grip, 10, Overlay::tr("Radius %1 mm").arg(qRound(1e3 * obstacle.radius_m)), colour);
}

void paintFinding(const Sketch& sketch, const Scene& scene, Item item) {
    const Finding& finding = scene.document().setup().finding(item);
    const QColor colour = sketch.colours().force;
    const QPointF foot = sketch.view().pixelOf(finding.X_WC.translation());
    const QPointF flag = foot + kFindingFlagOffset;
    sketch.painter().setPen(QPen(colour, 1.5));
    sketch.painter().drawLine(foot, flag);
    sketch.ring(foot, 2, colour, 1, colour);
    sketch.badge(flag, QString::number(item.index + 1), colour);
    if (scene.document().selection() != item) return;
    const QString note =
        sketch.painter().fontMetrics().elidedText(finding.note.simplified(), Qt::ElideRight, 220);
    sketch.label(flag, 18, note.isEmpty() ? SetupWords::name(item) : note, colour);
}

/// A cross where the way ends.
void paintRefusal(const Sketch& sketch, const Vec3& where_W_m) {
    const QPointF centre = sketch.view().pixelOf(where_W_m);
    sketch.badge(centre, QStringLiteral("×"), sketch.colours().text);
}

} // namespace

void paintMarkers(const Sketch& sketch, const Scene& scene) {
    const SetupDocument& document = scene.document();
    std::vector<Item> items = document.setup().items();
    std::ranges::reverse(items); // so that goals lie on top
    for (const Item item : items) {
        const Vec3 p_W_m = document.setup().position(item);
        if (!sketch.view().inFront(p_W_m)) continue;
        if (item.isGoal())
            paintGoal(sketch, scene, item);
        else if (item.kind == ItemKind::Obstacle)
            paintObstacle(sketch, scene, item);
        else
            paintFinding(sketch, scene, item);
        if (document.selection() == item && !document.locked())
            sketch.ring(sketch.view().pixelOf(p_W_m) +
                            (item.kind == ItemKind::Finding ? kFindingFlagOffset : QPointF()),
                        sketch.roomy() ? 14 : 9, sketch.colours().text, 1);
    }
    const auto& refusal = document.preview().refusal();
    if (refusal && sketch.view().inFront(refusal->where_W_m)) paintRefusal(sketch, refusal->where_W_m);
}

} // namespace magpilot
