#include "core/files/rig_file.h"

#include <fmt/core.h>

#include "core/files/toml_reader.h"
#include "core/files/urdf_file.h"
#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr int kRigVersion = 1;
constexpr int kMaxSamplesPerTick = 360;

// Wide enough for any rig, and narrow enough to catch millimetres typed as metres.
constexpr NumberRange kPartSize_m{1e-4, 1};
constexpr NumberRange kCapsuleSize_m{1e-4, 0.1};
constexpr NumberRange kRemanence_T{0.01, 2};
constexpr NumberRange kSpeed_mps{1e-5, 2};
constexpr NumberRange kTimeout_s{1e-3, 5};
constexpr NumberRange kGain{0, 1000};
constexpr NumberRange kUpToOne{0, 1};

Vec3 readVector(const TomlReader& table, std::string_view key, double most) {
    return Vec3(table.numbers(key, 3, {-most, most}).data());
}

bool isCount(double value) {
    return value > 0.5 && std::abs(value - std::round(value)) < 1e-6;
}

void readArm(const TomlReader& table, Rig& rig) {
    const std::string urdf = table.text("urdf");
    const std::string flange = table.has("flange") ? table.text("flange") : "";
    Result<Arm> arm = loadArm(urdf, flange, table.folder());
    if (arm)
        rig.arm = std::move(*arm);
    else
        table.require(false, "urdf", "cannot be used: " + arm.error().text());
    table.require(rig.arm.size() >= 6, "urdf", "must have at least 6 joints, to place and turn the magnet");

    const Vec3 rpy_rad = readVector(table, "mount_rpy_deg", 360);
    const Mat3 R_FE = rotationFromVector(rpy_rad.z() * Vec3::UnitZ()) *
                      rotationFromVector(rpy_rad.y() * Vec3::UnitY()) *
                      rotationFromVector(rpy_rad.x() * Vec3::UnitX());
    rig.arm.X_FE = makePose(R_FE, readVector(table, "mount_position_m", 1));
    rig.linkRadius_m = table.number("link_radius_m", kPartSize_m);

    const std::vector<double> posture_rad = table.numbers("posture_deg", rig.arm.joints.size(), {-720, 720});
    rig.posture_rad.resize(rig.arm.size());
    for (Eigen::Index i = 0; i < rig.arm.size(); ++i) {
        const Joint& joint = rig.arm.joint(i);
        const double q_rad = rig.posture_rad[i] = posture_rad[static_cast<std::size_t>(i)];
        table.require(q_rad >= joint.lower_rad && q_rad <= joint.upper_rad, "posture_deg",
                      fmt::format("must keep joint {} from {:.1f} to {:.1f} degrees", i + 1,
                                  joint.lower_rad / kDegree_rad, joint.upper_rad / kDegree_rad));
    }
}

Box readTableTop(const TomlReader& table) {
    const Vec3 min_m = readVector(table, "min_m", 10);
    const Vec3 max_m = readVector(table, "max_m", 10);
    table.require((max_m - min_m).minCoeff() > 0, "max_m", "must be above min_m along every axis");
    return {min_m, max_m};
}

Cylinder readMagnet(const TomlReader& table, NumberRange size_m, const Vec3& axis) {
    return {.radius_m = table.number("diameter_m", size_m) / 2,
            .length_m = table.number("length_m", size_m),
            .remanence_T = table.number("remanence_T", kRemanence_T),
            .axis = axis};
}

Coil readCoil(const TomlReader& table, double period_s) {
    Coil coil;
    Cylinder& winding = coil.winding;
    winding.radius_m = table.number("diameter_m", kPartSize_m) / 2;
    winding.length_m = table.number("length_m", kPartSize_m);
    winding.axis = Vec3::UnitX();
    winding.centre_m = table.number("offset_m", {-1, 1}) * winding.axis;
    const int turns = table.integer("turns", 1, 100'000);
    winding.remanence_T = kMu0_TmpA * turns / winding.length_m * table.number("current_A", {1e-3, 100});
    coil.frequency_Hz = table.number("frequency_Hz", {1, 1e5});
    table.require(isCount(coil.frequency_Hz * period_s), "frequency_Hz",
                  "must be a whole multiple of control_rate_Hz");
    const double inductance_H = table.number("inductance_H", {1e-9, 10});
    coil.timeConstant_s = inductance_H / table.number("resistance_ohm", {1e-3, 1e4});
    return coil;
}

Source readMagnetAndCoil(const TomlReader& table, double period_s) {
    Source source{readMagnet(table.table("magnet"), kPartSize_m, Vec3::UnitZ()), std::nullopt};
    if (table.has("coil")) source.coil = readCoil(table.table("coil"), period_s);
    return source;
}

Capsule readCapsule(const TomlReader& table) {
    const TomlReader magnet = table.table("magnet");
    Capsule capsule{.diameter_m = table.number("diameter_m", kCapsuleSize_m),
                    .length_m = table.number("length_m", kCapsuleSize_m),
                    .mass_kg = table.number("mass_kg", {1e-5, 0.5}),
                    .magnet = readMagnet(magnet, kCapsuleSize_m, Vec3::UnitX()),
                    .cameraFieldOfView_rad = table.number("camera_field_of_view_deg", {10, 175}),
                    .cameraRange_m = table.number("camera_range_m", {1e-3, 1})};
    magnet.require(2 * capsule.magnet.radius_m <= capsule.diameter_m, "diameter_m", "must fit the capsule");
    magnet.require(capsule.magnet.length_m <= capsule.length_m, "length_m", "must fit the capsule");
    return capsule;
}

HallSensor readHallSensor(const TomlReader& table, const Capsule& capsule) {
    const Vec3 p_CS_m = readVector(table, "position_m", 1);
    table.require(
        2 * std::abs(p_CS_m.x()) <= capsule.length_m && 2 * p_CS_m.tail<2>().norm() <= capsule.diameter_m,
        "position_m", "must lie inside the capsule");
    table.require(capsule.magnet.distanceTo(p_CS_m) > 0, "position_m",
                  "must lie outside the capsule's magnet");
    const Vec3 axis_C = readVector(table, "axis", 1000);
    table.require(axis_C.norm() > 1e-6, "axis", "must not be zero");
    return {p_CS_m, axis_C.normalized()};
}

Sensing readSensing(const TomlReader& table, const Rig& rig) {
    Sensing sensing;
    sensing.hallRate_Hz = table.number("hall_rate_Hz", {1, 1e6});
    const double samples = sensing.hallRate_Hz * rig.period_s;
    table.require(isCount(samples) && std::round(samples) <= kMaxSamplesPerTick, "hall_rate_Hz",
                  fmt::format("must be control_rate_Hz times a whole number up to {}", kMaxSamplesPerTick));
    table.require(!rig.source.coil || sensing.hallRate_Hz >= 4 * rig.source.coil->frequency_Hz,
                  "hall_rate_Hz", "must be at least 4 times the coil's frequency_Hz");
    sensing.hallRange_T = table.number("hall_range_T", {1e-5, 5});
    sensing.hallStep_T = table.number("hall_step_T", {1e-12, 1});
    table.require(sensing.hallStep_T < sensing.hallRange_T, "hall_step_T", "must be below hall_range_T");
    sensing.hallNoise_T = table.number("hall_noise_T", {1e-12, 0.1});
    sensing.accelerometerNoise_mps2 = table.number("accelerometer_noise_mps2", {0, 10});
    sensing.gyroNoise_radps = table.number("gyro_noise_radps", kUpToOne);

    const std::vector<TomlReader> hall = table.tables("hall");
    table.require(hall.size() == kHallCount, "hall", fmt::format("must list {} sensors", kHallCount));
    if (hall.size() != kHallCount) return sensing;
    Mat3 spread = Mat3::Zero();
    for (std::size_t i = 0; i < hall.size(); ++i) {
        sensing.hall[i] = readHallSensor(hall[i], rig.capsule);
        spread += sensing.hall[i].axis_C * sensing.hall[i].axis_C.transpose();
    }
    table.require(spread.determinant() > 0.01, "hall", "must have axes that span all three directions");
    return sensing;
}

Tolerances readTolerances(const TomlReader& table) {
    constexpr NumberRange kShare{0, 0.2};
    constexpr NumberRange kAngle_deg{0, 20};
    constexpr NumberRange kShift_m{0, 0.02};
    return {.hallGain = table.number("hall_gain", kShare),
            .hallAxis_rad = table.number("hall_axis_deg", kAngle_deg),
            .hallPosition_m = table.number("hall_position_m", kShift_m),
            .hallOffset_T = table.number("hall_offset_T", {0, 0.01}),
            .sourcePosition_m = table.number("source_position_m", kShift_m),
            .sourceAngle_rad = table.number("source_angle_deg", kAngle_deg),
            .remanence = table.number("remanence", kShare),
            .coilCurrent = table.number("coil_current", kShare),
            .accelerometerBias_mps2 = table.number("accelerometer_bias_mps2", {0, 2}),
            .gyroBias_radps = table.number("gyro_bias_radps", kUpToOne)};
}

LocalizationSettings readLocalization(const TomlReader& table, const Source& source) {
    const LocalizationSettings settings{
        .method = static_cast<LocalizationMethod>(table.choice("method", {"hybrid", "field-map"})),
        .particles = table.integer("particles", 100, 1'000'000),
        .minRange_m = table.number("min_range_m", {0.01, 1}),
        .maxRange_m = table.number("max_range_m", {0.01, 1}),
        .maxSigma_m = table.number("max_sigma_m", {1e-5, 0.1})};
    table.require(settings.method != LocalizationMethod::Hybrid || source.coil, "method",
                  R"(must be "field-map" in a rig without [source.coil])");
    table.require(settings.minRange_m > std::hypot(source.magnet.radius_m, source.magnet.length_m / 2),
                  "min_range_m", "must reach outside the source's magnet");
    table.require(settings.maxRange_m > settings.minRange_m, "max_range_m", "must be above min_range_m");
    return settings;
}

/// Whether a quantity is safer the lower it is, or the higher.
enum class Safer { Lower, Higher };

Band readBand(const TomlReader& limits, std::string_view key, NumberRange range, Safer safer) {
    const TomlReader table = limits.table(key);
    const Band band{table.number("warn", range), table.number("limit", range)};
    if (safer == Safer::Lower)
        table.require(band.warn < band.limit, "warn", "must be below its limit");
    else
        table.require(band.warn > band.limit, "warn", "must be above its limit");
    return band;
}

Limits readLimits(const TomlReader& table) {
    return {.force_N = readBand(table, "force_N", {1e-4, 20}, Safer::Lower),
            .torque_Nm = readBand(table, "torque_Nm", {1e-6, 1}, Safer::Lower),
            .armCondition = readBand(table, "arm_condition", {1, 1e5}, Safer::Lower),
            .forceAuthority = readBand(table, "force_authority", {0, 1e6}, Safer::Higher),
            .singularPlane_rad = readBand(table, "singular_plane_deg", {0, 90}, Safer::Higher),
            .coupling_N = readBand(table, "coupling_N", {0, 20}, Safer::Higher),
            .clearance_m = readBand(table, "clearance_m", {1e-3, 0.5}, Safer::Higher),
            .jointMargin_rad = readBand(table, "joint_margin_deg", {0, 45}, Safer::Higher),
            .jointSpeedShare = table.number("joint_speed_share", {1e-3, 1}),
            .jointAcceleration_radps2 = table.number("joint_acceleration_degps2", {1, 1e4}),
            .magnetSpeed_mps = table.number("magnet_speed_mps", kSpeed_mps),
            .followingError_m = table.number("following_error_m", {1e-4, 0.5}),
            .poseAge_s = table.number("pose_age_s", kTimeout_s),
            .deviceSilence_s = table.number("device_silence_s", kTimeout_s),
            .consoleSilence_s = table.number("console_silence_s", kTimeout_s)};
}

ControlSettings readControl(const TomlReader& table, const Limits& limits) {
    const ControlSettings control{
        .verticalForce_N = table.number("vertical_force_N", {1e-4, 20}),
        .fineSpeed_mps = table.number("fine_speed_mps", kSpeed_mps),
        .coarseSpeed_mps = table.number("coarse_speed_mps", kSpeed_mps),
        .turnSpeed_radps = table.number("turn_speed_degps", {0.1, 360}),
        .lateralGain_Npm = table.number("lateral_gain_Npm", kGain),
        .lateralIntegralGain_Npms = table.number("lateral_integral_gain_Npms", kGain),
        .speedGain_Nspm = table.number("speed_gain_Nspm", kGain),
        .dragGain_Npm = table.number("drag_gain_Npm", kGain),
        .tetherDrag_N = table.number("tether_drag_N", {0, 5}),
        .headingGain_Nm = table.number("heading_gain_Nm", kGain),
        .headingIntegralGain_Nmps = table.number("heading_integral_gain_Nmps", kGain),
        .wrenchRate_ps = table.number("wrench_rate_ps", {0.01, 1000}),
        .damping = table.number("damping", {1e-6, 10})};
    table.require(
        control.verticalForce_N < limits.force_N.limit && control.verticalForce_N > limits.coupling_N.limit,
        "vertical_force_N", "must lie between the limits of coupling_N and force_N");
    table.require(control.fineSpeed_mps <= control.coarseSpeed_mps, "fine_speed_mps",
                  "must not be above coarse_speed_mps");
    table.require(control.coarseSpeed_mps <= limits.magnetSpeed_mps, "coarse_speed_mps",
                  "must not be above limits.magnet_speed_mps");
    return control;
}

PlantSettings readPlant(const TomlReader& table) {
    const PlantSettings plant{.armDelay_s = table.number("arm_delay_s", {0, 0.5}),
                              .armLag_s = table.number("arm_lag_s", {1e-4, 1}),
                              .staticFriction = table.number("static_friction", {0, 2}),
                              .slidingFriction = table.number("sliding_friction", {0, 2}),
                              .viscosity_Nspm = table.number("viscosity_Nspm", {1e-3, 1000}),
                              .tetherDrag_N = table.number("tether_drag_N", {0, 5}),
                              .tetherDrag_Npm = table.number("tether_drag_Npm", {0, 5}),
                              .tetherBendFriction = table.number("tether_bend_friction", kUpToOne),
                              .tetherStiffness_Nmprad = table.number("tether_stiffness_Nmprad", kUpToOne),
                              .spread = table.number("spread", {0, 0.9}),
                              .placementError_m = table.number("placement_error_m", {0, 0.1})};
    table.require(plant.slidingFriction <= plant.staticFriction, "sliding_friction",
                  "must not be above static_friction");
    return plant;
}

} // namespace

Result<Rig> loadRig(const std::string& nameOrPath) {
    const Result<TomlReader> file = TomlReader::open("rigs", nameOrPath, kRigVersion);
    if (!file) return file.error();
    Rig rig;
    rig.name = file->text("name");
    rig.procedure = static_cast<Procedure>(file->choice("procedure", {"colon"}));
    rig.period_s = 1 / file->number("control_rate_Hz", {10, 1000});
    readArm(file->table("arm"), rig);
    rig.table_m = readTableTop(file->table("table"));
    rig.source = readMagnetAndCoil(file->table("source"), rig.period_s);
    rig.capsule = readCapsule(file->table("capsule"));
    rig.sensing = readSensing(file->table("sensing"), rig);
    rig.tolerances = readTolerances(file->table("tolerances"));
    rig.localization = readLocalization(file->table("localization"), rig.source);
    rig.limits = readLimits(file->table("limits"));
    rig.control = readControl(file->table("control"), rig.limits);
    rig.plant = readPlant(file->table("simulator"));
    if (const Result<> checked = file->finish(); !checked) return checked.error();
    return rig;
}

} // namespace magpilot
