#include "hardware/simulator/placement.h"

#include "core/anatomy/inside.h"
#include "core/planning/route_planner.h"

namespace magpilot {
namespace {

constexpr double kTetherStep_m = 0.005;

/// The point of a coarse grid that lies deepest inside the organ, or nearest its middle among equals.
Vec3 widestPart(const Anatomy& anatomy) {
    constexpr int kSteps = 15;
    const Box box = bounds(anatomy.organ);
    Vec3 best_m = box.center();
    double most_m = 0;
    for (int i = 0; i < kSteps * kSteps * kSteps; ++i) {
        const Eigen::Array3i node(i % kSteps, i / kSteps % kSteps, i / (kSteps * kSteps));
        const Vec3 p_m = box.min().array() + box.sizes().array() * (node.cast<double>() + 0.5) / kSteps;
        const double score_m = depthInOrgan_m(anatomy, p_m) - 0.01 * (p_m - box.center()).norm();
        if (score_m > most_m) {
            most_m = score_m;
            best_m = p_m;
        }
    }
    return best_m;
}

} // namespace

Placement placeInLumen(const Rig& rig, const Lumen& lumen, double s_m) {
    return {lumen.ridePoint(s_m, rig.capsule.diameter_m / 2),
            lumen.centreline.tangentAt(s_m, rig.capsule.length_m),
            lumen.centreline.sample(0, s_m, kTetherStep_m)};
}

Placement placeFreely(const Rig& rig, const Anatomy& anatomy, const Vec3& p_W_m, const Vec3& heading_W) {
    constexpr double kPaidOut_m = 0.1;
    const Vec3 p_WC_m = snapToOrgan(rig, anatomy, p_W_m);
    return {p_WC_m, heading_W,
            Path({p_WC_m - kPaidOut_m * heading_W, p_WC_m}).sample(0, kPaidOut_m, kTetherStep_m)};
}

Placement placeAtEntry(const Rig& rig, const Anatomy& anatomy) {
    if (!anatomy.lumen) return placeFreely(rig, anatomy, widestPart(anatomy), Vec3::UnitY());
    // A stretch that is too deep for the magnet is passed by pushing the tether, as a clinician would.
    const Lumen& lumen = *anatomy.lumen;
    const double step_m = rig.capsule.length_m;
    for (int i = 1; i * step_m < lumen.centreline.length_m(); ++i)
        if (!checkReach(rig, anatomy, lumen.ridePoint(i * step_m, rig.capsule.diameter_m / 2)))
            return placeInLumen(rig, lumen, i * step_m);
    return placeInLumen(rig, lumen, step_m);
}

} // namespace magpilot
