#include "core/control/route_follower.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// Shorter than the way round any bend, so the place never skips to a neighbouring loop.
constexpr double kSearch_m = 0.02;
constexpr double kFarthestStart_m = 0.07;
constexpr double kGapSpeed_mps = 0.012;
constexpr double kArrival_m = 0.0007;
constexpr double kSlowdown_ps = 0.8;
constexpr double kCreep_mps = 0.002;
/// The heading leads by the time that the arm and the wrench loop take.
constexpr double kLead_s = 0.2;
constexpr double kFacingTolerance_rad = 3 * kDegree_rad;
constexpr double kFacingDwell_s = 0.3;

} // namespace

void RouteFollower::setRoute(const std::shared_ptr<const Route>& route) {
    if (route == route_) return;
    *this = {};
    route_ = route;
}

const Path& RouteFollower::path() const {
    return route_->legs[std::min(leg_, route_->legs.size() - 1)].path;
}

void RouteFollower::engage(const Pose& X_WC) {
    s_m_ = path().project(X_WC.translation(), s_m_ - kSearch_m, s_m_ + kSearch_m);
    gap_m_ = horizontal(X_WC.translation() - place_m());
    atLegEnd_ = false;
    facing_s_ = 0;
}

bool RouteFollower::isNear(const Vec3& p_WC_m) const {
    return horizontal(p_WC_m - place_m()).norm() < kFarthestStart_m;
}

double RouteFollower::remaining_m() const {
    if (!hasRoute() || finished()) return 0;
    double sum_m = -s_m_;
    for (std::size_t i = leg_; i < route_->legs.size(); ++i) sum_m += route_->legs[i].path.length_m();
    return sum_m;
}

Reference RouteFollower::step(const Pose& X_WC, double speed_mps, double period_s) {
    gap_m_ -= clampNorm(gap_m_, kGapSpeed_mps * period_s);
    if (!atLegEnd_) {
        s_m_ = path().project(X_WC.translation(), s_m_ - kSearch_m, s_m_ + kSearch_m);
        atLegEnd_ = path().length_m() - s_m_ < kArrival_m;
    }
    return atLegEnd_ ? arrive(X_WC, period_s) : travel(X_WC, speed_mps);
}

Reference RouteFollower::travel(const Pose& X_WC, double speed_mps) const {
    const Leg& leg = route_->legs[leg_];
    speed_mps = std::min(speed_mps, kCreep_mps + kSlowdown_ps * (leg.path.length_m() - s_m_));
    const Vec3 heading = leg.headingAt(s_m_ + kLead_s * speed_mps);
    // Turn first, then go: a tethered capsule is not dragged sideways.
    const double facingShare = std::clamp(2 * heading.dot(X_WC.linear().col(0)) - 0.8, 0.0, 1.0);
    return {place_m() + gap_m_, facingShare * speed_mps * leg.path.tangentAt(s_m_), heading};
}

Reference RouteFollower::arrive(const Pose& X_WC, double period_s) {
    const Leg& leg = route_->legs[leg_];
    const Vec3 heading = X_WC.linear().col(0);
    Reference reference{leg.path.points_m().back() + gap_m_, Vec3::Zero(), leg.heading_W.value_or(heading)};
    facing_s_ = angleBetween(heading, reference.heading) < kFacingTolerance_rad ? facing_s_ + period_s : 0;
    if (gap_m_.isZero() && (!leg.heading_W || facing_s_ >= kFacingDwell_s)) {
        atLegEnd_ = false;
        facing_s_ = 0;
        if (++leg_ < route_->legs.size()) s_m_ = 0;
    }
    return reference;
}

} // namespace magpilot
