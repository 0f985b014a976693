#pragma once

#include <vector>

#include "core/rig/rig.h"

namespace magpilot {

/// A soft tether that lies along the way the capsule came. It drags more with each metre and each bend,
/// sticks until that drag is overcome, and resists bending and twisting at the capsule's tail.
class Tether {
public:
    /// `laid_m` runs from the entry to the capsule.
    Tether(const PlantSettings& plant, double capsuleLength_m, const std::vector<Vec3>& laid_m,
           const Pose& X_WC);

    /// What it exerts on the capsule during the next step. Poses and speeds are relative to the patient.
    [[nodiscard]] Wrench pull(const Pose& X_WC, const Vec3& v_mps, const Vec3& w_radps, double step_s);
    /// The force that makes the whole tether slide.
    [[nodiscard]] double drag_N(const Vec3& p_WC_m) const;

private:
    struct Knot {
        Vec3 p_m;         ///< on the floor plan
        Vec3 direction;   ///< from the knot before
        double tension_N; ///< that moves everything up to here
    };

    void follow(const Vec3& p_WC_m);

    PlantSettings plant_;
    double tail_m_;
    std::vector<Knot> knots_;
    double stretch_m_ = 0;
    double twist_rad_ = 0;
};

} // namespace magpilot
