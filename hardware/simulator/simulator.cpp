#include "hardware/simulator/simulator.h"

#include "core/actuation/actuation.h"
#include "core/geometry/rotation.h"
#include "core/safety/clearance.h"

namespace magpilot {
namespace {

enum RandomStream : std::uint32_t { kBuildStream = 1, kSensorStream, kCapsuleStream, kArmStream };

/// The wall and the sensed fields change slowly beside the contact forces.
constexpr int kStepsPerLook = 3;
/// How firmly a hand, a few centimetres behind the capsule, holds it through the tether.
constexpr double kHandStiffness_Npm = 25;
constexpr double kStartForceShare = 0.65;

Pose startPose(const Placement& placement, std::uint64_t seed) {
    const double roll_rad = Random(seed, kCapsuleStream).normal(5 * kDegree_rad);
    return makePose(facing(placement.heading_W) * rotationFromVector(roll_rad * Vec3::UnitX()),
                    placement.p_WC_m);
}

} // namespace

AsBuilt::AsBuilt(const Rig& rig, Random random) : plant(rig.plant), source(rig.source) {
    const auto spread = [&] { return 1 + random.uniform(-rig.plant.spread, rig.plant.spread); };
    const double friction = spread();
    plant.staticFriction *= friction;
    plant.slidingFriction *= friction;
    for (double* figure : {&plant.viscosity_Nspm, &plant.tetherDrag_N, &plant.tetherDrag_Npm,
                           &plant.tetherBendFriction, &plant.tetherStiffness_Nmprad})
        *figure *= spread();

    const Tolerances& tolerances = rig.tolerances;
    source.magnet.remanence_T *= 1 + random.normal(tolerances.remanence);
    if (source.coil) source.coil->winding.remanence_T *= 1 + random.normal(tolerances.coilCurrent);
    const Vec3 angle_rad = random.normal3(tolerances.sourceAngle_rad);
    X_EE = makePose(rotationFromVector(angle_rad), random.normal3(tolerances.sourcePosition_m));
    misplacement_W_m = horizontal(random.normal3(rig.plant.placementError_m));
}

Result<std::unique_ptr<Simulator>> Simulator::create(const Rig& rig, std::shared_ptr<const Anatomy> anatomy,
                                                     const Placement& placement, std::uint64_t seed) {
    Random random(seed, kArmStream);
    const Vec3 aim_m = placement.p_WC_m + horizontal(random.normal3(0.003));
    Pose X_WE = levelSourceOver(aim_m, placement.heading_W + random.normal3(0.03),
                                hoverDistance_m(rig, kStartForceShare * rig.control.verticalForce_N));
    const Clearance clearance(rig);
    const double wanted_m = (rig.limits.clearance_m.warn + rig.limits.clearance_m.limit) / 2;
    while (clearance.ofSource_m(X_WE, anatomy->keepOut) < wanted_m) X_WE.translation().z() += 0.005;

    const std::optional<JointVector> q_rad = rig.arm.inverse(X_WE, rig.posture_rad);
    if (!q_rad || clearance.ofArm_m(rig.arm.forward(*q_rad), anatomy->keepOut) < rig.limits.clearance_m.limit)
        return Error{
            "the arm cannot hold the magnet over the capsule's start; move the patient or the table"};
    return std::make_unique<Simulator>(rig, std::move(anatomy), placement, *q_rad, seed);
}

Simulator::Simulator(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, const Placement& placement,
                     const JointVector& q_rad, std::uint64_t seed)
    : rig_(rig),
      anatomy_(std::move(anatomy)),
      built_(rig_, Random(seed, kBuildStream)),
      arm_(rig_, faults_, q_rad),
      sensors_(rig_, faults_, built_.source, Random(seed, kSensorStream)),
      body_(rig_.capsule, built_.plant, *anatomy_, startPose(placement, seed)),
      tether_(built_.plant, rig_.capsule.length_m, placement.tether_m, body_.pose()),
      X_WE_(rig_.arm.forward(q_rad).X_WE * built_.X_EE),
      patient_W_m_(built_.misplacement_W_m) {
    sensors_.note(X_WE_, capsulePose(), Vec3::Zero());
}

void Simulator::advance() {
    const int looks =
        static_cast<int>(std::ceil(rig_.period_s / (kStepsPerLook * CapsuleBody::kLongestStep_s)));
    const double step_s = rig_.period_s / (looks * kStepsPerLook);
    for (int look = 0; look < looks; ++look) {
        body_.feelForWall();
        for (int i = 1; i <= kStepsPerLook; ++i) step(t_s() + (look * kStepsPerLook + i) * step_s, step_s);
        sensors_.note(X_WE_, capsulePose(), body_.v_mps() + patient_W_mps_);
    }
    ++ticks_;
    arm_.report();
    sensors_.finishFrame(t_s());
}

void Simulator::step(double t_s, double step_s) {
    arm_.advanceTo(t_s);
    X_WE_ = rig_.arm.forward(arm_.q_rad()).X_WE * built_.X_EE;
    const Vec3 patient_m = built_.misplacement_W_m + faults_.offset_W_m(FaultKind::PatientShift, t_s);
    patient_W_mps_ = (patient_m - patient_W_m_) / step_s;
    patient_W_m_ = patient_m;

    const Wrench magnet = truth().wrench_W;
    const Wrench tether = tether_.pull(body_.pose(), body_.v_mps(), body_.w_radps(), step_s);
    const Wrench hand = handOnTether(t_s);
    body_.advance({magnet.force_N + tether.force_N + hand.force_N,
                   magnet.torque_Nm + tether.torque_Nm + hand.torque_Nm},
                  step_s);
}

Wrench Simulator::handOnTether(double t_s) {
    const Vec3 push_m = faults_.offset_W_m(FaultKind::TetherPush, t_s);
    if (push_m.isZero(0)) {
        unpushed_m_ = body_.pose().translation();
        return {};
    }
    // A hand can push the tether, but not pull it.
    const Vec3 direction = push_m.normalized();
    const double pressed_m = direction.dot(unpushed_m_ + push_m - body_.pose().translation());
    const Vec3 force_N = kHandStiffness_Npm * std::max(0.0, pressed_m) * direction;
    return {force_N, -rig_.capsule.length_m / 2 * body_.pose().linear().col(0).cross(force_N)};
}

Pose Simulator::capsulePose() const {
    return Eigen::Translation3d(patient_W_m_) * body_.pose();
}

Truth Simulator::truth() const {
    const Pose X_WC = capsulePose();
    return {X_WC, wrenchOnCapsule(built_.source.magnet, X_WE_, X_WC, rig_.capsule.magnet.moment_Am2())};
}

} // namespace magpilot
