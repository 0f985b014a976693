#include "ui/setup/setup.h"

#include <algorithm>
#include <utility>

namespace magpilot {

std::vector<Item> Setup::items() const {
    std::vector<Item> all;
    const auto add = [&](ItemKind kind, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) all.push_back({kind, static_cast<int>(i)});
    };
    add(ItemKind::Waypoint, waypoints.size());
    add(ItemKind::Target, target ? 1 : 0);
    add(ItemKind::Obstacle, obstacles.size());
    add(ItemKind::Finding, findings.size());
    return all;
}

bool Setup::contains(Item item) const {
    return std::ranges::count(items(), item) > 0;
}

Obstacles Setup::engineObstacles() const {
    Obstacles list;
    for (const Obstacle& each : obstacles) list.push(each);
    return list;
}

const Goal& Setup::goal(Item item) const {
    return item.kind == ItemKind::Target ? target.value()
                                         : waypoints.at(static_cast<std::size_t>(item.index));
}

Goal& Setup::goal(Item item) {
    return const_cast<Goal&>(std::as_const(*this).goal(item));
}

const Obstacle& Setup::obstacle(Item item) const {
    return obstacles.at(static_cast<std::size_t>(item.index));
}

const Finding& Setup::finding(Item item) const {
    return findings.at(static_cast<std::size_t>(item.index));
}

Vec3 Setup::position(Item item) const {
    if (item.isGoal()) return goal(item).p_W_m;
    if (item.kind == ItemKind::Obstacle) return obstacle(item).centre_W_m;
    return finding(item).X_WC.translation();
}

bool operator==(const Goal& a, const Goal& b) {
    return a.p_W_m == b.p_W_m && a.heading_W == b.heading_W;
}

bool operator==(const Obstacle& a, const Obstacle& b) {
    return a.centre_W_m == b.centre_W_m && a.radius_m == b.radius_m;
}

bool operator==(const Finding& a, const Finding& b) {
    return a.X_WC.matrix() == b.X_WC.matrix() && a.lumenDistance_m == b.lumenDistance_m && a.t_s == b.t_s &&
           a.note == b.note && a.picture == b.picture;
}

bool operator==(const Setup& a, const Setup& b) {
    return a.waypoints == b.waypoints && a.target == b.target && a.obstacles == b.obstacles &&
           a.findings == b.findings;
}

} // namespace magpilot
