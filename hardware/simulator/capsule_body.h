#pragma once

#include "core/anatomy/anatomy.h"
#include "core/rig/rig.h"

namespace magpilot {

/// A rigid cylinder with rounded edges inside an organ: gravity, a yielding wall, and friction that sticks
/// and slips. Its state is relative to the patient.
class CapsuleBody {
public:
    /// The explicit integrator is stable up to this step.
    static constexpr double kLongestStep_s = 0.6e-3;

    /// Keeps the reference to the anatomy.
    CapsuleBody(const Capsule& capsule, const PlantSettings& plant, const Anatomy& anatomy, const Pose& X_WC);

    /// Finds the wall near the capsule. That is the slow part, and is good for a millimetre or so of travel.
    void feelForWall();
    void advance(const Wrench& applied_W, double step_s);

    [[nodiscard]] const Pose& pose() const { return X_WC_; }
    [[nodiscard]] const Vec3& v_mps() const { return v_mps_; }
    [[nodiscard]] const Vec3& w_radps() const { return w_radps_; }

private:
    /// One of the rings round the capsule at which it can touch.
    struct Ring {
        double x_m = 0;
        std::optional<MeshHit> wall{};
        Vec3 shear_m = Vec3::Zero(); ///< how far the wall has been dragged along
        bool sliding = false;
    };

    [[nodiscard]] Wrench contact(Ring& ring, double step_s) const;

    Capsule capsule_;
    PlantSettings plant_;
    const Anatomy& anatomy_;
    Vec3 inertia_C_kgm2_;
    Pose X_WC_;
    Vec3 v_mps_ = Vec3::Zero();
    Vec3 w_radps_ = Vec3::Zero();
    std::array<Ring, 3> rings_;
    double lumen_m_ = 0;
    double distension_m_ = 0;
};

} // namespace magpilot
