#include "ui/scene/pointer_edits.h"

#include <QLineF>

#include "core/files/setup_file.h"
#include "ui/scene/scene.h"
#include "ui/setup/placement.h"

namespace magpilot {

void PointerEdits::click(const QPointF& pixel) const {
    SetupDocument& document = scene_.document();
    if (scene_.tool() == Tool::Look) {
        document.select(std::nullopt);
    } else if (scene_.tool() == Tool::Heading) {
        lookAt(pixel);
    } else if (scene_.tool() == Tool::Obstacle) {
        const Vec3 beside_W_m = inDragPlane(scene_.organBounds_m().center(), pixel);
        document.addObstacle({organAt(pixel).value_or(beside_W_m), kNewObstacleRadius_m});
    } else {
        placeGoal(pixel);
    }
}

void PointerEdits::drag(const Handle& handle, const QPointF& pixel) const {
    SetupDocument& document = scene_.document();
    const Vec3 p_W_m = document.setup().position(handle.item);
    if (handle.grip == Grip::Heading) {
        turnToward(handle.item, inDragPlane(p_W_m, pixel));
    } else if (handle.grip == Grip::Radius) {
        const double radius_m = QLineF(view_.pixelOf(p_W_m), pixel).length() * view_.pixelSizeAt(p_W_m);
        document.setRadius(handle.item, std::clamp(radius_m, kMinObstacleRadius_m, kMaxObstacleRadius_m));
    } else {
        document.move(handle.item,
                      handle.item.isGoal() ? slideAlongOrgan(p_W_m, pixel) : inDragPlane(p_W_m, pixel));
    }
}

std::optional<Vec3> PointerEdits::organAt(const QPointF& pixel) const {
    const Ray ray = view_.rayThrough(pixel);
    const std::optional<MeshHit> hit = scene_.anatomy().organQuery.cast(ray.origin_m, ray.direction);
    return hit ? std::optional(hit->point_m) : std::nullopt;
}

void PointerEdits::placeGoal(const QPointF& pixel) const {
    SetupDocument& document = scene_.document();
    const std::optional<Vec3> wall_W_m = organAt(pixel);
    if (!wall_W_m) {
        document.select(std::nullopt);
        emit document.message(tr("That point is not on the organ. Click the organ itself."));
        return;
    }
    const Goal goal{snapUnder(pixel, *wall_W_m)};
    if (scene_.tool() == Tool::Target)
        document.setTarget(goal);
    else
        document.addWaypoint(goal);
}

void PointerEdits::lookAt(const QPointF& pixel) const {
    SetupDocument& document = scene_.document();
    const std::optional<Item> selected = document.selection();
    const Item goal = selected && selected->isGoal() ? *selected : Item{ItemKind::Target};
    if (document.setup().contains(goal))
        turnToward(goal, organAt(pixel).value_or(inDragPlane(document.setup().position(goal), pixel)));
    else
        emit document.message(
            tr("Place a target or select a waypoint first, then click where it should look."));
}

void PointerEdits::turnToward(Item goal, const Vec3& p_W_m) const {
    // A view turns the heading within its own plane and keeps the part that it cannot show.
    const Vec3 normal = view_.dragNormal_W();
    Vec3 within_m = p_W_m - scene_.document().setup().position(goal);
    within_m -= within_m.dot(normal) * normal;
    if (within_m.norm() < 1e-4) return;
    const double kept = std::clamp(shownHeading(scene_, goal).dot(normal), -0.95, 0.95);
    scene_.document().setHeading(goal, kept * normal + std::sqrt(1 - kept * kept) * within_m.normalized());
}

Vec3 PointerEdits::slideAlongOrgan(const Vec3& from_W_m, const QPointF& pixel) const {
    // Where loops lie behind each other, the marker stays in its own.
    constexpr int kMostWalls = 16;
    const MeshQuery& organ = scene_.anatomy().organQuery;
    Ray ray = view_.rayThrough(pixel);
    std::optional<Vec3> best_W_m;
    for (int wall = 0; wall < kMostWalls; ++wall) {
        const std::optional<MeshHit> hit = organ.cast(ray.origin_m, ray.direction);
        if (!hit) break;
        if (!best_W_m || (hit->point_m - from_W_m).norm() < (*best_W_m - from_W_m).norm())
            best_W_m = hit->point_m;
        ray.origin_m = hit->point_m + 1e-3 * ray.direction;
    }
    if (best_W_m) return snapUnder(pixel, *best_W_m);
    return snapToOrgan(scene_.rig(), scene_.anatomy(),
                       organ.closest(inDragPlane(from_W_m, pixel)).value().point_m);
}

Vec3 PointerEdits::snapUnder(const QPointF& pixel, const Vec3& wall_W_m) const {
    // The capsule rides below the wall, so in a slanted view one snap would land beside the pointer.
    const Ray ray = view_.rayThrough(pixel);
    Vec3 p_W_m = snapToOrgan(scene_.rig(), scene_.anatomy(), wall_W_m);
    for (int round = 0; round < 3; ++round) {
        const double depth_m = std::max(0.0, (p_W_m - wall_W_m).dot(ray.direction));
        p_W_m = snapToOrgan(scene_.rig(), scene_.anatomy(), wall_W_m + depth_m * ray.direction);
    }
    return p_W_m;
}

Vec3 PointerEdits::inDragPlane(const Vec3& through_W_m, const QPointF& pixel) const {
    return view_.rayThrough(pixel).meetPlane(through_W_m, view_.dragNormal_W()).value_or(through_W_m);
}

} // namespace magpilot
