#pragma once

#include "core/session/tick_record.h"
#include "core/support/result.h"
#include "hardware/simulator/capsule_body.h"
#include "hardware/simulator/placement.h"
#include "hardware/simulator/simulated_arm.h"
#include "hardware/simulator/simulated_sensors.h"
#include "hardware/simulator/tether.h"

namespace magpilot {

/// One rig as it was really built: the rig file's figures with errors drawn from the seed.
struct AsBuilt {
    AsBuilt(const Rig& rig, Random random);

    PlantSettings plant;
    Source source;
    Pose X_EE; ///< the true source in the frame that the arm's kinematics give
    Vec3 misplacement_W_m;
};

/// The arm, the capsule's sensors and the patient, behind the real devices' interfaces.
class Simulator {
public:
    /// The magnet starts level over the capsule, holding it lightly. Fails if the arm cannot get there.
    [[nodiscard]] static Result<std::unique_ptr<Simulator>> create(const Rig& rig,
                                                                   std::shared_ptr<const Anatomy> anatomy,
                                                                   const Placement& placement,
                                                                   std::uint64_t seed);
    Simulator(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, const Placement& placement,
              const JointVector& q_rad, std::uint64_t seed);
    Simulator(const Simulator&) = delete;
    Simulator& operator=(const Simulator&) = delete;

    [[nodiscard]] ArmDevice& arm() { return arm_; }
    [[nodiscard]] CapsuleDevice& capsule() { return sensors_; }
    [[nodiscard]] Faults& faults() { return faults_; }

    /// Lets one control period pass.
    void advance();
    [[nodiscard]] double t_s() const { return static_cast<double>(ticks_) * rig_.period_s; }

    // For error figures and the simulated camera only.
    [[nodiscard]] Truth truth() const;
    [[nodiscard]] const JointVector& trueJoints_rad() const { return arm_.q_rad(); }
    /// How far the patient lies from where the console believes.
    [[nodiscard]] const Vec3& patientOffset_W_m() const { return patient_W_m_; }

private:
    void step(double t_s, double step_s);
    [[nodiscard]] Wrench handOnTether(double t_s);
    [[nodiscard]] Pose capsulePose() const;

    const Rig rig_;
    const std::shared_ptr<const Anatomy> anatomy_;
    const AsBuilt built_;
    Faults faults_;
    SimulatedArm arm_;
    SimulatedSensors sensors_;
    CapsuleBody body_;
    Tether tether_;
    std::int64_t ticks_ = 0;
    Pose X_WE_ = Pose::Identity();
    Vec3 patient_W_m_;
    Vec3 patient_W_mps_ = Vec3::Zero();
    Vec3 unpushed_m_ = Vec3::Zero();
};

} // namespace magpilot
