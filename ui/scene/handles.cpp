#include "ui/scene/handles.h"

#include <QLineF>

#include "ui/scene/scene.h"

namespace magpilot {

Vec3 shownHeading(const Scene& scene, Item goal) {
    const SetupDocument& document = scene.document();
    return document.setup().goal(goal).heading_W.value_or(
        document.preview().arrivalHeading(goal).value_or(Vec3::UnitY()));
}

std::optional<Vec3> headingTip(const Scene& scene, const Projection& view, Item goal) {
    const double length_px = std::clamp(std::min(view.size.width(), view.size.height()) / 7, 28.0, 48.0);
    const SetupDocument& document = scene.document();
    const Goal& placed = document.setup().goal(goal);
    const bool offered =
        document.selection() == goal && !document.locked() && !document.preview().reached(goal);
    if (!placed.heading_W && !offered) return std::nullopt;
    return placed.p_W_m + length_px * view.pixelSizeAt(placed.p_W_m) * shownHeading(scene, goal);
}

Vec3 radiusGrip(const Obstacle& obstacle, const Projection& view) {
    return obstacle.centre_W_m + obstacle.radius_m * view.R_WV.col(0);
}

std::optional<Handle> handleAt(const Scene& scene, const Projection& view, const QPointF& pixel) {
    constexpr double kReach_px = 11;
    const Setup& setup = scene.document().setup();
    std::optional<Handle> best;
    double nearest_px = kReach_px;
    const auto offer = [&](const Handle& handle, double distance_px) {
        if (distance_px >= nearest_px) return;
        best = handle;
        nearest_px = distance_px;
    };
    const auto distanceTo = [&](const Vec3& p_W_m, const QPointF& offset = {}) {
        return QLineF(pixel, view.pixelOf(p_W_m) + offset).length();
    };

    for (const Item item : setup.items()) {
        const Vec3 p_W_m = setup.position(item);
        if (!view.inFront(p_W_m)) continue;
        offer({item}, distanceTo(p_W_m, item.kind == ItemKind::Finding ? kFindingFlagOffset : QPointF()));
        if (item.isGoal()) {
            if (const auto tip_W_m = headingTip(scene, view, item))
                offer({item, Grip::Heading}, distanceTo(*tip_W_m));
        } else if (item.kind == ItemKind::Obstacle) {
            const Obstacle& obstacle = setup.obstacle(item);
            if (scene.document().selection() == item)
                offer({item, Grip::Radius}, distanceTo(radiusGrip(obstacle, view)));
            // With the other tools, the organ behind a large obstacle stays clickable.
            if (scene.tool() == Tool::Obstacle &&
                distanceTo(p_W_m) * view.pixelSizeAt(p_W_m) < obstacle.radius_m)
                offer({item}, 0.99 * kReach_px);
        }
    }
    return best;
}

} // namespace magpilot
