#pragma once

#include "core/engine/snapshot.h"
#include "ui/setup/setup.h"

namespace magpilot {

/// The route for a set-up, or the reason why there is none, and which goals are behind the capsule.
class RoutePreview {
public:
    struct Refused {
        Unreachable reason;
        Item goal;
        Vec3 where_W_m;
    };

    /// From the capsule's present pose through the goals not yet reached. Without a pose there is no route.
    void plan(const Rig& rig, const Anatomy& anatomy, const Setup& setup, const Snapshot& snapshot);
    /// Ticks off the goals that the capsule has reached. True if there were any.
    bool advance(const Snapshot& snapshot);
    /// True if plan() should be called again though the set-up is the same.
    [[nodiscard]] bool stale(const Snapshot& snapshot) const;
    /// Counts this goal as not reached.
    void forget(const Goal& goal);

    [[nodiscard]] const std::shared_ptr<const Route>& route() const { return route_; }
    [[nodiscard]] const std::optional<Refused>& refusal() const { return refusal_; }
    [[nodiscard]] bool reached(Item goal) const;
    /// The legs before this one are done.
    [[nodiscard]] std::size_t currentLeg() const { return legsDone_; }
    /// Which way the capsule will face on reaching the goal, unless it is given a heading.
    [[nodiscard]] std::optional<Vec3> arrivalHeading(Item goal) const;

private:
    struct Stop {
        Item item;
        Goal goal;
    };

    std::shared_ptr<const Route> route_;
    std::optional<Refused> refusal_;
    std::vector<Stop> reached_;
    std::vector<Stop> ahead_; ///< one for each leg
    std::size_t legsDone_ = 0;
    std::optional<Vec3> plannedFrom_W_m_;
    double plannedAt_s_ = 0;
    bool driven_ = false;
};

} // namespace magpilot
