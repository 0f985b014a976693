#include "hardware/simulator/scenario.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/anatomy/inside.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "core/files/text.h"
#include "core/files/toml_reader.h"
#include "core/geometry/rotation.h"
#include "core/planning/route_planner.h"
#include "core/support/resources.h"

namespace magpilot {
namespace {

constexpr int kScenarioVersion = 1;
constexpr NumberRange kSeconds{0, 36000};
constexpr NumberRange kPlateMetres{-1, 1};

std::optional<double> optionalNumber(const TomlReader& table, std::string_view key, NumberRange range) {
    return table.has(key) ? std::optional(table.number(key, range)) : std::nullopt;
}

/// A line or a sine along the plates, toward +y, centred on them.
void layOutOnPlates(const TomlReader& table, Scenario& scenario) {
    const double length_m = table.number("length_m", {0.001, 1});
    const double amplitude_m = optionalNumber(table, "amplitude_m", kPlateMetres).value_or(0);
    const double wavelength_m = table.has("amplitude_m") ? table.number("wavelength_m", {0.02, 10}) : 1;
    const double aside_m = optionalNumber(table, "start_aside_m", kPlateMetres).value_or(0);

    const Anatomy& plates = *scenario.anatomy;
    const Vec3 middle_m = snapToOrgan(scenario.rig, plates, bounds(plates.organ).center());
    const int steps = 1 + static_cast<int>(length_m / 0.001);
    std::vector<Vec3> points_m;
    for (int i = 0; i <= steps; ++i) {
        const double y_m = length_m * i / steps;
        points_m.emplace_back(
            middle_m + Vec3(amplitude_m * std::sin(2 * kPi * y_m / wavelength_m), y_m - length_m / 2, 0));
    }
    const auto fits = [&](const Vec3& p_m) {
        return depthInOrgan_m(plates, p_m) > scenario.rig.capsule.diameter_m / 4;
    };
    const Vec3 start_m = points_m.front() + aside_m * Vec3::UnitX();
    table.require(fits(middle_m - length_m / 2 * Vec3::UnitY()), "length_m",
                  "must keep the route between the plates");
    table.require(std::ranges::all_of(points_m, fits), "amplitude_m",
                  "must keep the route between the plates");
    table.require(fits(start_m), "start_aside_m", "must keep the capsule between the plates");

    const Leg leg{Path(points_m)};
    scenario.start = placeFreely(scenario.rig, plates, start_m, leg.headingAt(0));
    scenario.route = std::make_shared<const Route>(Route{{leg}});
}

/// From one place in the lumen to another, by the planner that the console uses.
void layOutInLumen(const TomlReader& table, Scenario& scenario) {
    const Rig& rig = scenario.rig;
    const Lumen& lumen = *scenario.anatomy->lumen;
    const double length_m = lumen.centreline.length_m();
    scenario.start = placeInLumen(rig, lumen, table.number("from_m", {0, length_m}));
    const double to_m = optionalNumber(table, "to_m", {0, length_m}).value_or(length_m);
    const std::array goals{Goal{lumen.ridePoint(to_m, rig.capsule.diameter_m / 2)}};
    auto route =
        planRoute(rig, *scenario.anatomy, makePose(facing(scenario.start.heading_W), scenario.start.p_WC_m),
                  rig.posture_rad, goals, {});
    if (route) {
        scenario.route = std::make_shared<const Route>(*std::move(route));
    } else {
        table.require(false, "from_m",
                      fmt::format("starts a route that is beyond this rig's reach at {:.2f} m",
                                  lumen.centreline.project(route.error().where_W_m)));
    }
}

Fault readFault(const TomlReader& table) {
    Fault fault;
    fault.kind = static_cast<FaultKind>(table.choice(
        "kind", {"tether-push", "patient-shift", "sensor-dropped", "sensor-frozen", "sensor-not-finite",
                 "sensor-saturated", "arm-late", "arm-silent", "arm-faulted", "arm-not-finite"}));
    fault.start_s = table.number("start_s", kSeconds);
    fault.duration_s = optionalNumber(table, "duration_s", kSeconds).value_or(kInfinity);
    if (fault.kind == FaultKind::TetherPush || fault.kind == FaultKind::PatientShift)
        fault.offset_W_m = Vec3(table.numbers("offset_m", 3, {-0.1, 0.1}).data());
    if (fault.kind == FaultKind::ArmLate) fault.delay_s = table.number("delay_s", {0, 2});
    return fault;
}

Targets readTargets(const TomlReader& table) {
    return {.meanTrackingError_m = optionalNumber(table, "mean_tracking_error_m", {0, 1}),
            .meanHeadingError_rad = optionalNumber(table, "mean_heading_error_deg", {0, 180}),
            .maxForce_N = optionalNumber(table, "max_force_N", {0, 100}),
            .settledAfter_s = optionalNumber(table, "settled_after_s", kSeconds).value_or(0),
            .settledTrackingError_m = optionalNumber(table, "settled_tracking_error_m", {0, 1}),
            .settledVerticalForceError_N = optionalNumber(table, "settled_vertical_force_error_N", {0, 100})};
}

} // namespace

Result<Scenario> loadScenario(const std::string& nameOrPath, const std::string& rig) {
    const Result<TomlReader> file = TomlReader::open("scenarios", nameOrPath, kScenarioVersion);
    if (!file) return file.error();
    Scenario scenario;
    scenario.name = file->text("name");
    scenario.description = file->text("description");
    const std::string ownRig = file->text("rig");
    const bool bundled = bundledText("rigs/" + lowerCase(ownRig) + ".toml").has_value();
    const std::string ownPath = bundled ? ownRig : (file->folder() / ownRig).string();
    const bool found = !rig.empty() || bundled || std::filesystem::is_regular_file(ownPath);
    file->require(found, "rig", "must name a bundled rig, or a file relative to this one");
    // With a stand-in the remaining keys can be read, and the file's first fault is the one reported.
    Result<Rig> loaded = loadRig(!found ? bundledNames("rigs").front() : rig.empty() ? ownPath : rig);
    if (!loaded) return loaded.error();
    scenario.rig = *std::move(loaded);

    const bool onPlates = file->choice("anatomy", {"plates", "colon"}) == 0;
    scenario.anatomy = (onPlates ? platesPhantom : colonPhantom)(scenario.rig.table_m);
    scenario.timeLimit_s = file->number("time_limit_s", {0.01, kSeconds.most});
    const TomlReader route = file->table("route");
    scenario.coarse = route.choice("speed", {"fine", "coarse"}) == 1;
    (onPlates ? layOutOnPlates : layOutInLumen)(route, scenario);
    if (file->has("faults"))
        for (const TomlReader& fault : file->tables("faults")) scenario.faults.push_back(readFault(fault));
    if (file->has("targets")) scenario.targets = readTargets(file->table("targets"));

    if (const Result<> read = file->finish(); !read) return read.error();
    return scenario;
}

} // namespace magpilot
