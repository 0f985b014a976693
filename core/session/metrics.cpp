#include "core/session/metrics.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {

void Statistic::add(double value) {
    // Welford's update, which does not lose a small deviation beside a large mean.
    const double change = value - mean_;
    mean_ += change / ++count_;
    squares_ += change * (value - mean_);
    least_ = std::min(least_, value);
    most_ = std::max(most_, value);
}

void Metrics::add(const TickRecord& tick, const Route* route) {
    const Snapshot& snapshot = tick.snapshot;
    for (const Alarm alarm : allOf<Alarm>())
        if (snapshot.alarms.states[alarm].present && !alarms_[alarm].present)
            figures_.alarms.push_back({snapshot.t_s, alarm});
    alarms_ = snapshot.alarms.states;
    figures_.force_N.add((tick.truth ? tick.truth->wrench_W : snapshot.wrench_W).force_N.norm());
    figures_.sourceClearance_m.add(clearance_.ofSource_m(snapshot.X_WE, anatomy_.keepOut));
    if (!tick.truth) return;

    const Estimate& estimate = snapshot.localization.estimate;
    if (estimate.status == PoseStatus::Tracking)
        figures_.localizationError_m.add(
            (estimate.X_WC.translation() - tick.truth->X_WC.translation()).norm());
    const auto leg = static_cast<std::size_t>(snapshot.guidance.leg);
    if (snapshot.mode == Mode::Moving && snapshot.controls.level == Level::Follow && route &&
        leg < route->legs.size())
        addFollowing(*tick.truth, route->legs[leg], snapshot.guidance.reference_W_m);
}

void Metrics::addFollowing(const Truth& truth, const Leg& leg, const Vec3& reference_W_m) {
    // The controller's place only picks the stretch, so that a neighbouring loop cannot flatter the error.
    constexpr double kStretch_m = 0.02;
    const double near_m = leg.path.project(reference_W_m);
    const double s_m = leg.path.project(truth.X_WC.translation(), near_m - kStretch_m, near_m + kStretch_m);
    figures_.trackingError_m.add(horizontal(truth.X_WC.translation() - leg.path.pointAt(s_m)).norm());
    figures_.headingError_rad.add(angleBetween(truth.X_WC.linear().col(0), leg.headingAt(s_m)));
    figures_.verticalForce_N.add(truth.wrench_W.force_N.z());
}

} // namespace magpilot
