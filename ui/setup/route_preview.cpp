#include "ui/setup/route_preview.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr double kDrift_m = 0.004;
/// A finished route is kept, so that the console goes on saying so, until the capsule is this far away.
constexpr double kNearGoal_m = 0.025;
/// Snapshots speak of the previous route for a few ticks.
constexpr double kReplanPause_s = 0.3;

} // namespace

void RoutePreview::plan(const Rig& rig, const Anatomy& anatomy, const Setup& setup,
                        const Snapshot& snapshot) {
    // Edits shift the items' numbers, so reached goals are recognised by their values.
    std::vector<Stop> behind = std::move(reached_);
    *this = {};
    std::vector<Goal> goals;
    for (const Item item : setup.items()) {
        if (!item.isGoal()) break;
        const Stop stop{item, setup.goal(item)};
        const auto same = std::ranges::find_if(
            behind, [&](const Stop& old) { return old.item.kind == item.kind && old.goal == stop.goal; });
        if (same != behind.end()) {
            behind.erase(same);
            reached_.push_back(stop);
        } else {
            ahead_.push_back(stop);
            goals.push_back(stop.goal);
        }
    }

    const Estimate& estimate = snapshot.localization.estimate;
    if (goals.empty() || !estimate.hasPose()) return;
    plannedFrom_W_m_ = estimate.X_WC.translation();
    plannedAt_s_ = snapshot.t_s;
    auto route = planRoute(rig, anatomy, estimate.X_WC, snapshot.q_rad, goals, setup.engineObstacles());
    if (route) {
        route_ = std::make_shared<const Route>(std::move(*route));
    } else {
        const Refusal& refusal = route.error();
        refusal_ = {refusal.reason, ahead_.at(refusal.goal).item, refusal.where_W_m};
    }
}

bool RoutePreview::advance(const Snapshot& snapshot) {
    if (!route_) return false;
    // Until the capsule has been driven along this route, the guidance may be about another.
    driven_ = driven_ || (snapshot.mode == Mode::Moving && snapshot.controls.level == Level::Follow);
    if (!driven_) return false;

    const Vec3 toEnd_m =
        route_->legs.back().path.points_m().back() - snapshot.localization.estimate.X_WC.translation();
    const bool arrived =
        snapshot.guidance.progress == Progress::Arrived && horizontal(toEnd_m).norm() < kNearGoal_m;
    const std::size_t done =
        arrived ? ahead_.size()
                : std::min(static_cast<std::size_t>(snapshot.guidance.leg), ahead_.size() - 1);
    if (done <= legsDone_) return false;
    for (; legsDone_ < done; ++legsDone_) reached_.push_back(ahead_[legsDone_]);
    if (arrived) plannedFrom_W_m_ = snapshot.localization.estimate.X_WC.translation();
    return true;
}

bool RoutePreview::stale(const Snapshot& snapshot) const {
    const Estimate& estimate = snapshot.localization.estimate;
    if (ahead_.empty() || snapshot.mode == Mode::Moving || !estimate.hasPose()) return false;
    if (!plannedFrom_W_m_) return true;
    if (std::abs(snapshot.t_s - plannedAt_s_) < kReplanPause_s) return false;
    if (route_ && snapshot.hindrance == Hindrance::RouteVoid) return true;
    const double drift_m = (estimate.X_WC.translation() - *plannedFrom_W_m_).norm();
    return drift_m > (legsDone_ == ahead_.size() ? kNearGoal_m : kDrift_m);
}

void RoutePreview::forget(const Goal& goal) {
    std::erase_if(reached_, [&](const Stop& stop) { return stop.goal == goal; });
}

bool RoutePreview::reached(Item goal) const {
    return std::ranges::count(reached_, goal, &Stop::item) > 0;
}

std::optional<Vec3> RoutePreview::arrivalHeading(Item goal) const {
    const auto stop = std::ranges::find(ahead_, goal, &Stop::item);
    if (!route_ || stop == ahead_.end()) return std::nullopt;
    const Leg& leg = route_->legs.at(static_cast<std::size_t>(stop - ahead_.begin()));
    const Vec3 along = leg.path.tangentAt(leg.path.length_m(), 0.01);
    if (along.isZero()) return std::nullopt;
    return leg.backward ? Vec3(-along) : along;
}

} // namespace magpilot
