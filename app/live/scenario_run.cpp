#include "app/live/scenario_run.h"

#include <algorithm>

#include "app/live/simulated_loop.h"

namespace magpilot {
namespace {

/// The operator gives up on a rig that is not ready by then.
constexpr double kPatience_s = 10;

std::vector<TargetResult> judge(const Scenario& scenario, const Figures& whole, const Figures& settled) {
    const Targets& targets = scenario.targets;
    std::vector<TargetResult> results;
    const auto check = [&](const char* name, double value, std::optional<double> limit, double unit) {
        if (limit) results.push_back({name, value / unit, *limit / unit});
    };
    const double wanted_N = scenario.rig.control.verticalForce_N;
    check("mean_tracking_error_mm", whole.trackingError_m.mean(), targets.meanTrackingError_m, 1e-3);
    check("mean_heading_error_deg", whole.headingError_rad.mean(), targets.meanHeadingError_rad, kDegree_rad);
    check("max_force_N", whole.force_N.most(), targets.maxForce_N, 1);
    check("settled_tracking_error_mm", settled.trackingError_m.most(), targets.settledTrackingError_m, 1e-3);
    check("settled_vertical_force_error_N",
          std::max(settled.verticalForce_N.most() - wanted_N, wanted_N - settled.verticalForce_N.least()),
          targets.settledVerticalForceError_N, 1);
    return results;
}

} // namespace

bool RunResult::passed() const {
    return completed && std::ranges::all_of(targets, &TargetResult::met);
}

Result<RunResult> runScenario(const Scenario& scenario, std::uint64_t seed) {
    auto created = SimulatedLoop::create(scenario.rig, scenario.anatomy, scenario.start, seed);
    if (!created) return created.error();
    SimulatedLoop& loop = **created;
    Metrics whole(scenario.rig, *scenario.anatomy);
    Metrics settled(scenario.rig, *scenario.anatomy);
    Intent intent;
    intent.route = scenario.route;
    intent.controls.coarse = scenario.coarse;

    RunResult result;
    std::optional<double> start_s;
    while (result.duration_s < (start_s ? *start_s + scenario.timeLimit_s : kPatience_s) &&
           !result.completed) {
        const TickRecord& tick = loop.tick(intent);
        const Snapshot& snapshot = tick.snapshot;
        if (!start_s && snapshot.mode == Mode::Moving) {
            start_s = snapshot.t_s;
            for (Fault fault : scenario.faults) {
                fault.start_s += snapshot.t_s;
                loop.simulator().faults().add(fault);
            }
        }
        whole.add(tick, scenario.route.get());
        if (start_s && snapshot.t_s >= *start_s + scenario.targets.settledAfter_s)
            settled.add(tick, scenario.route.get());
        result.duration_s = snapshot.t_s;
        result.completed = snapshot.guidance.progress == Progress::Arrived;
        if (snapshot.mode == Mode::Stopped) break;

        intent.requests[Request::Arm] = snapshot.mode == Mode::Disarmed;
        intent.controls.enable =
            snapshot.mode == Mode::Moving || (snapshot.mode == Mode::Holding && !intent.controls.enable);
    }
    result.figures = whole.figures();
    result.targets = judge(scenario, whole.figures(), settled.figures());
    return result;
}

} // namespace magpilot
