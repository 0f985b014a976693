#pragma once

// A rig file, parsed and checked. resources/rigs/colon.toml explains each setting.

#include <array>
#include <optional>
#include <string>

#include "core/kinematics/arm.h"
#include "core/magnetics/cylinder.h"

namespace magpilot {

inline constexpr int kHallCount = 6;

enum class Procedure { Colon };
enum class LocalizationMethod { Hybrid, FieldMap };

struct Coil {
    Cylinder winding; ///< in E, at its positive current
    double frequency_Hz = 0;
    double timeConstant_s = 0; ///< inductance over resistance
};

struct Source {
    Cylinder magnet; ///< at E's origin, along its z
    std::optional<Coil> coil;
};

struct Capsule {
    double diameter_m = 0;
    double length_m = 0;
    double mass_kg = 0;
    Cylinder magnet; ///< at C's origin, along its x
    double cameraFieldOfView_rad = 0;
    double cameraRange_m = 0;
};

/// reading = gain * axis.B + offset, once the capsule's own magnet is removed.
struct HallSensor {
    Vec3 p_CS_m = Vec3::Zero();
    Vec3 axis_C = Vec3::UnitX();
    double gain = 1;
    double offset_T = 0;
};

struct Sensing {
    std::array<HallSensor, kHallCount> hall;
    double hallRate_Hz = 0;
    double hallRange_T = 0; ///< saturates at plus and minus this
    double hallStep_T = 0;  ///< one count of the converter
    double hallNoise_T = 0; ///< of one sample
    double accelerometerNoise_mps2 = 0;
    double gyroNoise_radps = 0;
};

/// Standard deviations of what calibration leaves. The localizer allows for them; the simulator draws them.
struct Tolerances {
    double hallGain = 0;
    double hallAxis_rad = 0;
    double hallPosition_m = 0;
    double hallOffset_T = 0;
    double sourcePosition_m = 0;
    double sourceAngle_rad = 0;
    double remanence = 0;
    double coilCurrent = 0;
    double accelerometerBias_mps2 = 0;
    double gyroBias_radps = 0;
};

struct LocalizationSettings {
    LocalizationMethod method = LocalizationMethod::Hybrid;
    int particles = 0;
    double minRange_m = 0; ///< the workspace: a half shell below the source's centre
    double maxRange_m = 0;
    double maxSigma_m = 0; ///< a less certain pose is not `tracking`
};

struct ControlSettings {
    double verticalForce_N = 0;
    double fineSpeed_mps = 0;
    double coarseSpeed_mps = 0;
    double turnSpeed_radps = 0;
    double lateralGain_Npm = 0;
    double lateralIntegralGain_Npms = 0;
    double speedGain_Nspm = 0;
    double dragGain_Npm = 0;
    double tetherDrag_N = 0; ///< where the running estimate starts
    double headingGain_Nm = 0;
    double headingIntegralGain_Nmps = 0;
    double wrenchRate_ps = 0;
    double damping = 0;
};

/// Where a check starts to warn and slow, and where it refuses. Either may be the larger.
struct Band {
    double warn = 0;
    double limit = 0;
};

struct Limits {
    Band force_N;
    Band torque_Nm;
    Band armCondition;
    Band forceAuthority;
    Band singularPlane_rad;
    Band coupling_N;
    Band clearance_m;
    Band jointMargin_rad;
    double jointSpeedShare = 0; ///< of the URDF's limits
    double jointAcceleration_radps2 = 0;
    double magnetSpeed_mps = 0;
    double followingError_m = 0;
    double poseAge_s = 0;
    double deviceSilence_s = 0;
    double consoleSilence_s = 0;
};

/// The simulated plant. Each run draws its friction and tether within `spread` of these.
struct PlantSettings {
    double armDelay_s = 0;
    double armLag_s = 0;
    double staticFriction = 0;
    double slidingFriction = 0;
    double viscosity_Nspm = 0;
    double tetherDrag_N = 0;
    double tetherDrag_Npm = 0;
    double tetherBendFriction = 0;
    double tetherStiffness_Nmprad = 0;
    double spread = 0;
    double placementError_m = 0;
};

struct Rig {
    std::string name;
    Procedure procedure = Procedure::Colon;
    double period_s = 0;
    Arm arm; ///< its tool frame is E
    JointVector posture_rad;
    double linkRadius_m = 0;
    Box table_m;
    Source source;
    Capsule capsule;
    Sensing sensing;
    Tolerances tolerances;
    LocalizationSettings localization;
    ControlSettings control;
    Limits limits;
    PlantSettings plant;
};

} // namespace magpilot
