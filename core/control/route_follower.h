#pragma once

#include <memory>

#include "core/control/reference.h"
#include "core/tick/route.h"

namespace magpilot {

/// Keeps the capsule's place on a route, and says where it should go next.
class RouteFollower {
public:
    /// Another pointer starts afresh.
    void setRoute(const std::shared_ptr<const Route>& route);
    /// Takes up the route where the capsule is, and closes any gap to it gradually.
    void engage(const Pose& X_WC);
    /// Needs a route that is not finished.
    [[nodiscard]] Reference step(const Pose& X_WC, double speed_mps, double period_s);

    [[nodiscard]] bool hasRoute() const { return route_ && !route_->legs.empty(); }
    [[nodiscard]] bool finished() const { return hasRoute() && leg_ == route_->legs.size(); }
    /// Whether the capsule is near enough to its place on the route to go on from there.
    [[nodiscard]] bool isNear(const Vec3& p_WC_m) const;
    [[nodiscard]] std::size_t leg() const { return leg_; }
    [[nodiscard]] double remaining_m() const;
    /// On the route itself, unlike the reference while a gap closes.
    [[nodiscard]] Vec3 place_m() const { return path().pointAt(s_m_); }

private:
    [[nodiscard]] const Path& path() const;
    [[nodiscard]] Reference travel(const Pose& X_WC, double speed_mps) const;
    [[nodiscard]] Reference arrive(const Pose& X_WC, double period_s);

    std::shared_ptr<const Route> route_;
    std::size_t leg_ = 0;
    double s_m_ = 0;
    bool atLegEnd_ = false;
    double facing_s_ = 0;
    Vec3 gap_m_ = Vec3::Zero();
};

} // namespace magpilot
