#include "app/cli/simulate_command.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "app/live/scenario_run.h"
#include "core/support/resources.h"

namespace magpilot {
namespace {

using Json = nlohmann::ordered_json;

constexpr double kMillimetre_m = 1e-3;

Json toJson(const Statistic& statistic, double unit) {
    if (statistic.empty()) return nullptr;
    return {{"mean", statistic.mean() / unit},
            {"std", statistic.deviation() / unit},
            {"max", statistic.most() / unit}};
}

void printJson(const Scenario& scenario, long long seed, const RunResult& result) {
    const Figures& figures = result.figures;
    Json alarms = Json::array();
    for (const AlarmOnset& onset : figures.alarms)
        alarms.push_back(
            {{"t_s", onset.t_s}, {"id", nameOf(onset.alarm)}, {"priority", nameOf(priorityOf(onset.alarm))}});
    Json targets = Json::array();
    for (const TargetResult& target : result.targets)
        targets.push_back(
            {{"name", target.name}, {"value", target.value}, {"limit", target.limit}, {"met", target.met()}});
    const Json summary{{"scenario", scenario.name},
                       {"rig", scenario.rig.name},
                       {"seed", seed},
                       {"simulated", true},
                       {"duration_s", result.duration_s},
                       {"completed", result.completed},
                       {"passed", result.passed()},
                       {"localization_error_mm", toJson(figures.localizationError_m, kMillimetre_m)},
                       {"tracking_error_mm", toJson(figures.trackingError_m, kMillimetre_m)},
                       {"heading_error_deg", toJson(figures.headingError_rad, kDegree_rad)},
                       {"vertical_force_N", toJson(figures.verticalForce_N, 1)},
                       {"max_force_N", figures.force_N.most()},
                       {"min_source_clearance_mm", figures.sourceClearance_m.least() / kMillimetre_m},
                       {"alarms", alarms},
                       {"targets", targets}};
    fmt::print("{}\n", summary.dump(2));
}

void printRow(const char* name, const Statistic& statistic, double unit, const char* symbol) {
    if (statistic.empty()) return;
    fmt::print("  {:<20}{:6.2f} ± {:.2f} {}, at most {:.2f}\n", name, statistic.mean() / unit,
               statistic.deviation() / unit, symbol, statistic.most() / unit);
}

void printText(const Scenario& scenario, long long seed, const RunResult& result) {
    const Figures& figures = result.figures;
    fmt::print(
        "{} on rig {}, seed {}: {} after {:.1f} s\nSimulated. Errors are against the simulator's truth.\n",
        scenario.name, scenario.rig.name, seed, result.completed ? "completed" : "NOT completed",
        result.duration_s);
    printRow("localization error", figures.localizationError_m, kMillimetre_m, "mm");
    printRow("tracking error", figures.trackingError_m, kMillimetre_m, "mm");
    printRow("heading error", figures.headingError_rad, kDegree_rad, "deg");
    printRow("vertical force", figures.verticalForce_N, 1, "N");
    printRow("force", figures.force_N, 1, "N");
    fmt::print("  {:<20}{:6.1f} mm\n", "least clearance", figures.sourceClearance_m.least() / kMillimetre_m);
    for (const AlarmOnset& onset : figures.alarms)
        fmt::print("alarm at {:.2f} s: {} ({})\n", onset.t_s, nameOf(onset.alarm),
                   nameOf(priorityOf(onset.alarm)));
    for (const TargetResult& target : result.targets)
        fmt::print("{} {}: {} (at most {:.3g})\n", target.met() ? "ok  " : "MISS", target.name,
                   std::isnan(target.value) ? "not measured" : fmt::format("{:.3g}", target.value),
                   target.limit);
}

} // namespace

ExitStatus runSimulate(const SimulateOptions& options) {
    if (options.list) {
        const std::vector<std::string> names = bundledNames("scenarios");
        if (options.json) {
            fmt::print("{}\n", Json{{"scenarios", names}}.dump(2));
        } else {
            fmt::print("{}\n", fmt::join(names, "\n"));
        }
        return ExitStatus::Done;
    }
    if (options.scenario.empty()) return refuse({"name a scenario; --list shows the bundled ones"});
    const Result<Scenario> scenario = loadScenario(options.scenario, options.rig);
    if (!scenario) return refuse(scenario.error());
    const Result<RunResult> result = runScenario(*scenario, static_cast<std::uint64_t>(options.seed));
    if (!result) return refuse(result.error());
    (options.json ? printJson : printText)(*scenario, options.seed, *result);
    return result->passed() ? ExitStatus::Done : ExitStatus::Failed;
}

} // namespace magpilot
