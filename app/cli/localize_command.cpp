#include "app/cli/localize_command.h"

#include <fmt/core.h>

#include "core/files/calibration_file.h"
#include "core/files/recording.h"
#include "core/files/rig_file.h"
#include "core/files/table.h"
#include "core/localization/pose_tracker.h"

namespace magpilot {
namespace {

Result<Rig> rigToLocalizeWith(const LocalizeOptions& options) {
    Result<Rig> rig = loadRig(options.rig);
    if (!rig) return rig;
    if (options.method == "field-map") rig->localization.method = LocalizationMethod::FieldMap;
    if (options.method == "hybrid") {
        if (!rig->source.coil) return Error{"the hybrid method needs a rig with a coil", options.rig};
        rig->localization.method = LocalizationMethod::Hybrid;
    }
    if (!options.calibration.empty()) {
        const Result<Sensing> sensing = applyCalibration(options.calibration, rig->sensing);
        if (!sensing) return sensing.error();
        rig->sensing = *sensing;
    }
    return rig;
}

void addPose(TableWriter& table, double t_s, const Estimate& estimate) {
    const Vec3 p_m = estimate.X_WC.translation();
    const Quat q(estimate.X_WC.linear());
    table.add(t_s);
    for (const double value : {p_m.x(), p_m.y(), p_m.z(), q.w(), q.x(), q.y(), q.z(), estimate.sigma_m()}) {
        if (estimate.hasPose()) {
            table.add(std::round(value * 1e9) / 1e9);
        } else {
            table.add("");
        }
    }
    table.add(nameOf(estimate.status));
}

} // namespace

ExitStatus runLocalize(const LocalizeOptions& options) {
    const Result<> usable = checkOutput(options.out, {options.recording, options.rig, options.calibration});
    if (!usable) return refuse(usable.error());
    const Result<Rig> rig = rigToLocalizeWith(options);
    if (!rig) return refuse(rig.error());
    const Result<Recording> recording = readRecording(options.recording, rig->localization.method);
    if (!recording) {
        Error error = recording.error();
        if (error.message.find("no column coil1") != std::string::npos)
            error.message += "; --method field-map needs no coil";
        return refuse(error);
    }
    warn(recording->warnings);

    std::vector<std::string> names{"t_s", "x_m", "y_m", "z_m", "qw", "qx", "qy", "qz", "sigma_m", "status"};
    if (recording->namesTrials) names.insert(names.begin(), "trial");
    TableWriter table(names);
    std::size_t rows = 0;
    std::size_t tracked = 0;
    std::size_t posed = 0;
    for (const Recording::Trial& trial : recording->trials) {
        PoseTracker tracker(*rig, 1);
        for (const Observation& seen : trial.rows) {
            const Estimate& estimate = tracker.update(seen);
            if (recording->namesTrials) table.add(trial.name);
            addPose(table, seen.t_s, estimate);
            ++rows;
            tracked += estimate.status == PoseStatus::Tracking ? 1 : 0;
            posed += estimate.hasPose() ? 1 : 0;
        }
    }
    if (const Result<> saved = table.save(options.out); !saved) return refuse(saved.error());
    fmt::print(stderr, "{} of {} rows are tracking\n", tracked, rows);
    if (posed == 0)
        warn({{"no pose was found; check the rig, the units and the calibration", options.recording}});
    return ExitStatus::Done;
}

} // namespace magpilot
