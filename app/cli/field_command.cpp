#include "app/cli/field_command.h"

#include "core/files/rig_file.h"
#include "core/files/table.h"

namespace magpilot {

ExitStatus runField(const FieldOptions& options) {
    if (const Result<> usable = checkOutput(options.out, {options.points, options.rig}); !usable)
        return refuse(usable.error());
    const Result<Rig> rig = loadRig(options.rig);
    if (!rig) return refuse(rig.error());
    Cylinder emitter = rig->source.magnet;
    if (options.source == "coil") {
        const std::optional<Coil>& coil = rig->source.coil;
        if (!coil) return refuse({"this rig has no coil", options.rig});
        emitter = coil->winding;
    }

    constexpr double kFarthest_m = 20;
    const Result<Table> points = readTable(options.points, {{"x", Quantity::Length, kFarthest_m},
                                                            {"y", Quantity::Length, kFarthest_m},
                                                            {"z", Quantity::Length, kFarthest_m}});
    if (!points) return refuse(points.error());
    warn(points->warnings);

    TableWriter table({"x_m", "y_m", "z_m", "bx_T", "by_T", "bz_T"});
    for (std::size_t row = 0; row < points->rows(); ++row) {
        const Vec3 p_m(points->columns[0][row], points->columns[1][row], points->columns[2][row]);
        const Vec3 B_T = emitter.fieldAt(p_m);
        if (!B_T.allFinite())
            return refuse(
                points->errorAt(row, "the point lies on the source's rim, where the field is infinite"));
        for (const double value : {p_m.x(), p_m.y(), p_m.z(), B_T.x(), B_T.y(), B_T.z()}) table.add(value);
    }
    const Result<> saved = table.save(options.out);
    return saved ? ExitStatus::Done : refuse(saved.error());
}

} // namespace magpilot
