// Only this file sees CLI11, which is slow to compile. Each subcommand has its options and its work in a
// file of its own, and a function here that names the options.

#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>

#include "app/cli/field_command.h"
#include "app/cli/localize_command.h"
#include "app/cli/simulate_command.h"
#include "app/live/logging.h"

namespace magpilot {
namespace {

constexpr const char* kRigHelp = "A bundled rig's name, or a TOML file";

/// Makes `command` call `run` once all is parsed. The options that it returns live as long as the command.
template <class Options>
Options& runWith(CLI::App* command, ExitStatus (*run)(const Options&), ExitStatus& status) {
    const auto options = std::make_shared<Options>();
    command->callback([command, run, options, &status] {
        status = run(*options);
        spdlog::info("{} ended with status {}", command->get_name(), static_cast<int>(status));
    });
    return *options;
}

void addSimulate(CLI::App& app, ExitStatus& status) {
    CLI::App* command =
        app.add_subcommand("simulate", "A closed-loop run in the simulator, as fast as it can go");
    SimulateOptions& options = runWith(command, runSimulate, status);
    CLI::Option* scenario =
        command->add_option("SCENARIO", options.scenario, "A bundled scenario's name, or a TOML file");
    command->add_flag("--list", options.list, "Name the bundled scenarios")->excludes(scenario);
    command->add_option("--rig", options.rig,
                        "In place of the scenario's: a bundled rig's name, or a TOML file");
    command->add_option("--seed", options.seed, "Draws the noise, the friction and the rig's errors")
        ->check(CLI::Range(0LL, std::numeric_limits<long long>::max()))
        ->capture_default_str();
    command->add_flag("--json", options.json, "Print the result as one JSON object");
}

void addField(CLI::App& app, ExitStatus& status) {
    CLI::App* command = app.add_subcommand("field", "The source's exact field at a table's points");
    FieldOptions& options = runWith(command, runField, status);
    command->add_option("POINTS", options.points, "A table of x_m, y_m, z_m in the source's frame")
        ->required();
    command->add_option("--rig", options.rig, kRigHelp)->required();
    command->add_option("--source", options.source, "Whose field")
        ->required()
        ->transform(CLI::IsMember({"magnet", "coil"}, CLI::ignore_case));
    command->add_option("--out", options.out, "The table to write, with bx_T, by_T, bz_T added")->required();
}

void addLocalize(CLI::App& app, ExitStatus& status) {
    CLI::App* command = app.add_subcommand("localize", "The live localizer, run over a recording");
    LocalizeOptions& options = runWith(command, runLocalize, status);
    command->add_option("RECORDING", options.recording, "A table of source poses and sensor values")
        ->required();
    command->add_option("--rig", options.rig, kRigHelp)->required();
    command->add_option("--calibration", options.calibration, "A JSON file of Hall gains, offsets and axes");
    command->add_option("--method", options.method, "In place of the rig's; field-map needs no coil")
        ->transform(CLI::IsMember({"hybrid", "field-map"}, CLI::ignore_case));
    command->add_option("--out", options.out, "The table of poses to write")->required();
}

ExitStatus runProgram(int argc, char** argv) {
    CLI::App app("MagPilot without a display. Research software, not a medical device.", "magpilot-cli");
    app.set_version_flag("--version", "magpilot-cli " MAGPILOT_VERSION);
    app.footer("Exit status: 0 done; 1 ran but failed; 2 bad usage or input.");
    app.require_subcommand(0, 1);
    ExitStatus status = ExitStatus::BadInput;
    addSimulate(app, status);
    addField(app, status);
    addLocalize(app, status);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitStatus::Done : ExitStatus::BadInput;
    }
    if (app.get_subcommands().empty()) std::cerr << app.help();
    return status;
}

} // namespace
} // namespace magpilot

int main(int argc, char** argv) {
    try {
        magpilot::startLogging("magpilot-cli");
        return static_cast<int>(magpilot::runProgram(argc, argv));
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
        return static_cast<int>(magpilot::ExitStatus::Failed);
    }
}
