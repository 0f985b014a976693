#pragma once

#include <QImage>
#include <QString>

#include "core/planning/route_planner.h"

namespace magpilot {

/// Something that the operator saw, and where the capsule was at the time.
struct Finding {
    Pose X_WC = Pose::Identity();
    std::optional<double> lumenDistance_m{};
    double t_s = 0;
    QImage picture{}; ///< null without a camera
    QString note{};
};

enum class ItemKind { Waypoint, Target, Obstacle, Finding };

/// Names one item of a set-up. `index` counts within its kind.
struct Item {
    ItemKind kind = ItemKind::Target;
    int index = 0;

    bool operator==(const Item&) const = default;
    [[nodiscard]] bool isGoal() const { return kind == ItemKind::Waypoint || kind == ItemKind::Target; }
};

/// All that the operator has placed. A value, so that an undo step is a copy of it.
struct Setup {
    std::vector<Goal> waypoints;
    std::optional<Goal> target;
    std::vector<Obstacle> obstacles;
    std::vector<Finding> findings;

    /// The waypoints, then the target, then the obstacles and the findings.
    [[nodiscard]] std::vector<Item> items() const;
    [[nodiscard]] bool contains(Item item) const;
    [[nodiscard]] Obstacles engineObstacles() const;

    // These need an item that the set-up contains, and of the right kind.
    [[nodiscard]] const Goal& goal(Item item) const;
    [[nodiscard]] Goal& goal(Item item);
    [[nodiscard]] const Obstacle& obstacle(Item item) const;
    [[nodiscard]] const Finding& finding(Item item) const;
    [[nodiscard]] Vec3 position(Item item) const;
};

[[nodiscard]] bool operator==(const Goal& a, const Goal& b);
[[nodiscard]] bool operator==(const Obstacle& a, const Obstacle& b);
[[nodiscard]] bool operator==(const Finding& a, const Finding& b);
[[nodiscard]] bool operator==(const Setup& a, const Setup& b);

} // namespace magpilot
