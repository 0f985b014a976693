#include "core/control/wrench_law.h"

#include <algorithm>
#include <utility>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr double kLiftRate_Nps = 0.25;
/// A larger error is a push or a wall. Pulling harder against it would only strain the tissue.
constexpr double kLargestError_m = 0.015;
/// Integrating only small errors keeps a long push from winding the integral up.
constexpr double kIntegratedError_m = 0.006;
/// The lateral integral's limit, as a share of the vertical force, and the heading's, in radians of gain.
constexpr double kSideForceShare = 0.15;
constexpr double kBend_rad = 0.5;
constexpr double kPitchBend_rad = 0.15;
/// This share of the drag is too little to keep the capsule sliding, and spares the magnet half its swing.
constexpr double kRestingDragShare = 0.5;
/// The most steady force for holding, as a share of the vertical force.
constexpr double kHoldingShare = 0.35;
/// The drag estimate may exceed the pull that is really exerted by this share of the vertical force.
constexpr double kShortfallShare = 0.08;
constexpr double kUnwindRate_ps = 10;
constexpr double kDuckRate_Nps = 0.15;
constexpr double kRecoveryRate_Nps = 0.06;
/// The least vertical force, in capsule weights: any less and it would drop off the wall.
constexpr double kLeastLiftWeights = 2.2;

} // namespace

void WrenchLaw::anchor(const Wrench& present_W) {
    lift_N_ = present_W.force_N.z();
    drag_W_N_ = clampNorm(horizontal(present_W.force_N), mostHorizontal_N());
    travelling_ = false;
    sideForce_N_ = 0;
    bend_Nm_.setZero();
    duck_N_ = 0;
}

void WrenchLaw::lift() {
    const double step_N = kLiftRate_Nps * rig_.period_s;
    lift_N_ += std::clamp(rig_.control.verticalForce_N - lift_N_, -step_N, step_N);
}

/// Keeps the whole wanted force under the warning level, but leaves some pull whatever the settings.
double WrenchLaw::mostHorizontal_N() const {
    const double most_N = 0.93 * rig_.limits.force_N.warn;
    const double vertical_N = rig_.control.verticalForce_N;
    return std::sqrt(std::max(most_N * most_N - vertical_N * vertical_N, 0.1 * most_N * most_N));
}

double WrenchLaw::mostDuck_N() const {
    return std::max(1e-6, lift_N_ - kLeastLiftWeights * rig_.capsule.mass_kg * kGravity_mps2);
}

Wrench WrenchLaw::step(const Reference& reference, const Estimate& estimate, const Wrench& present_W,
                       double trust) {
    const double step_s = trust * rig_.period_s;
    const Vec3 horizontal_N = horizontal(reference.v_mps).norm() > 1e-6
                                  ? travelForce(reference, estimate, present_W.force_N, step_s)
                                  : holdForce(reference, estimate, step_s);
    return {clampNorm(horizontal_N, mostHorizontal_N()) + (lift_N_ - duck_N_) * Vec3::UnitZ(),
            torque(reference.heading, estimate.X_WC.linear().col(0), step_s)};
}

Vec3 WrenchLaw::travelForce(const Reference& reference, const Estimate& estimate, const Vec3& present_N,
                            double step_s) {
    const ControlSettings& gains = rig_.control;
    const Vec3 along = horizontal(reference.v_mps).normalized();
    const Vec3 left = Vec3::UnitZ().cross(along);
    const double speedError_mps = along.dot(reference.v_mps - estimate.v_WC_mps);

    double drag_N = drag_W_N_.dot(along);
    if (!travelling_) drag_N = std::max(drag_N, gains.tetherDrag_N);
    travelling_ = true;
    // It may turn negative: downhill, or behind a fold, the capsule must be held back.
    drag_N = std::clamp(drag_N + gains.dragGain_Npm * speedError_mps * step_s, -mostHorizontal_N() / 3,
                        mostHorizontal_N());
    // Pulling forward tilts the coil toward the patient, so its clearance caps the pull. Past that cap,
    // pressing less against the wall is what gets the capsule over a fold.
    const double mostShortfall_N = kShortfallShare * gains.verticalForce_N;
    const double shortfall_N = drag_N - present_N.dot(along);
    drag_N -= std::max(0.0, shortfall_N - mostShortfall_N) * kUnwindRate_ps * rig_.period_s;

    const bool capped = shortfall_N > 0.8 * mostShortfall_N && speedError_mps > 0;
    duck_N_ = std::clamp(duck_N_ + (capped ? kDuckRate_Nps : -kRecoveryRate_Nps) * rig_.period_s, 0.0,
                         mostDuck_N());
    drag_W_N_ = drag_N * along;

    const double error_m = left.dot(reference.p_m - estimate.X_WC.translation());
    const double mostSide_N = kSideForceShare * gains.verticalForce_N;
    if (std::abs(error_m) < kIntegratedError_m)
        sideForce_N_ = std::clamp(sideForce_N_ + gains.lateralIntegralGain_Npms * error_m * step_s,
                                  -mostSide_N, mostSide_N);
    const double side_N =
        gains.lateralGain_Npm * std::clamp(error_m, -kLargestError_m, kLargestError_m) + sideForce_N_;
    return drag_W_N_ + side_N * left + gains.speedGain_Nspm * speedError_mps * along;
}

Vec3 WrenchLaw::holdForce(const Reference& reference, const Estimate& estimate, double step_s) {
    if (travelling_) drag_W_N_ *= kRestingDragShare;
    travelling_ = false;
    sideForce_N_ = 0;
    // Holding keeps the vertical force as it is, so that the magnet need not come down.
    lift_N_ -= std::exchange(duck_N_, 0);
    const Vec3 error_m = clampNorm(horizontal(reference.p_m - estimate.X_WC.translation()), kLargestError_m);
    // On a fold's flank it takes a steady force to stay put.
    drag_W_N_ = clampNorm(drag_W_N_ + rig_.control.dragGain_Npm * step_s * error_m,
                          kHoldingShare * rig_.control.verticalForce_N);
    return drag_W_N_ + rig_.control.lateralGain_Npm * error_m;
}

Vec3 WrenchLaw::torque(const Vec3& wanted_W, const Vec3& heading_W, double step_s) {
    const ControlSettings& gains = rig_.control;
    const Vec3 error_rad = heading_W.cross(wanted_W);
    const Mat3 R_WH = facing(heading_W);
    bend_Nm_ = clampNorm(bend_Nm_ + gains.headingIntegralGain_Nmps * step_s * R_WH.transpose() * error_rad,
                         kBend_rad * gains.headingGain_Nm);
    // Folds and the wall resist pitch, and winding up against them would cost clearance.
    bend_Nm_.y() = std::clamp(bend_Nm_.y(), -kPitchBend_rad * gains.headingGain_Nm,
                              kPitchBend_rad * gains.headingGain_Nm);
    // The gain is meant for the working distance. A weaker field gives less torque for the same turn.
    const double strength = std::pow(std::clamp((lift_N_ - duck_N_) / gains.verticalForce_N, 0.1, 1.0), 0.75);
    return strength * (gains.headingGain_Nm * error_rad + R_WH * bend_Nm_);
}

} // namespace magpilot
