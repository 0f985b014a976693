#include "ui/setup/placement.h"

#include "core/geometry/rotation.h"
#include "ui/setup/setup_document.h"

namespace magpilot {

Goal suggestedGoal(const SetupDocument& document) {
    constexpr double kStep_m = 0.08;
    const Anatomy& anatomy = *document.anatomy();
    const Estimate& estimate = document.snapshot().localization.estimate;
    const std::vector<Goal>& waypoints = document.setup().waypoints;

    Vec3 from_W_m =
        anatomy.lumen ? anatomy.lumen->centreline.pointAt(0) : Vec3(bounds(anatomy.organ).center());
    if (estimate.hasPose()) from_W_m = estimate.X_WC.translation();
    if (!waypoints.empty()) from_W_m = waypoints.back().p_W_m;

    Vec3 p_W_m = from_W_m + kStep_m * horizontal(estimate.X_WC.linear().col(0));
    if (anatomy.lumen)
        p_W_m = anatomy.lumen->centreline.pointAt(anatomy.lumen->centreline.project(from_W_m) + kStep_m);
    return {snapToOrgan(document.rig(), anatomy, p_W_m)};
}

Obstacle suggestedObstacle(const SetupDocument& document) {
    const Box organ_m = bounds(document.anatomy()->organ);
    const auto place = static_cast<double>(document.setup().obstacles.size() % 8);
    return {{organ_m.max().x() + 2.5 * kNewObstacleRadius_m,
             organ_m.min().y() + 3 * kNewObstacleRadius_m * place, organ_m.center().z()},
            kNewObstacleRadius_m};
}

} // namespace magpilot
