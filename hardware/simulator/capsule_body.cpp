#include "hardware/simulator/capsule_body.h"

#include <algorithm>

#include "core/geometry/rotation.h"
#include "core/rig/capsule_size.h"

namespace magpilot {
namespace {

/// Of each ring, for each kilogram of capsule, so that any capsule is as stable to integrate. The colon
/// capsule sinks about 0.2 mm into the wall.
constexpr double kWallStiffness_Npmkg = 5e4;
constexpr double kWallDamping_Nspmkg = 100;
/// The edges' radius, as a share of the diameter.
constexpr double kEdgeShare = 0.2;
/// Below this speed a sliding contact sticks again.
constexpr double kSticking_mps = 0.0015;
constexpr double kLargestSpin_radps = 100;

} // namespace

CapsuleBody::CapsuleBody(const Capsule& capsule, const PlantSettings& plant, const Anatomy& anatomy,
                         const Pose& X_WC)
    : capsule_(capsule), plant_(plant), anatomy_(anatomy), X_WC_(X_WC) {
    const double r2_m2 = capsule.diameter_m * capsule.diameter_m / 4;
    const double across_m2 = (3 * r2_m2 + capsule.length_m * capsule.length_m) / 12;
    inertia_C_kgm2_ = capsule.mass_kg * Vec3(r2_m2 / 2, across_m2, across_m2);
    const double end_m = std::max(0.0, capsule.length_m / 2 - kEdgeShare * capsule.diameter_m);
    rings_ = {Ring{-end_m}, Ring{0}, Ring{end_m}};
    if (anatomy.lumen) lumen_m_ = anatomy.lumen->centreline.project(X_WC.translation());
}

void CapsuleBody::feelForWall() {
    if (anatomy_.lumen) {
        // A collapsed lumen, as in a scan without insufflation, stretches round the capsule.
        const double size_m = boundingRadius_m(capsule_);
        lumen_m_ =
            anatomy_.lumen->centreline.project(X_WC_.translation(), lumen_m_ - size_m, lumen_m_ + size_m);
        distension_m_ = std::max(0.0, 0.85 * size_m - anatomy_.lumen->radiusAt(lumen_m_));
    }
    for (Ring& ring : rings_)
        ring.wall = anatomy_.organQuery.closest(X_WC_ * Vec3(ring.x_m, 0, 0), capsule_.diameter_m);
}

Wrench CapsuleBody::contact(Ring& ring, double step_s) const {
    const Vec3 axis = X_WC_.linear().col(0);
    const Vec3 outward = ring.wall ? ring.wall->normal : Vec3::Zero();
    const double edge_m = kEdgeShare * capsule_.diameter_m;
    // The ring's farthest point toward the wall. Head on, it slides smoothly to the middle of the end face.
    const Vec3 sideways = clampNorm(10 * (outward - outward.dot(axis) * axis), 1);
    const Vec3 lever_m = ring.x_m * axis + (capsule_.diameter_m / 2 - edge_m) * sideways + edge_m * outward;
    const double depth_m =
        ring.wall ? outward.dot(X_WC_.translation() + lever_m - ring.wall->point_m) - distension_m_ : 0;
    if (depth_m <= 0) {
        ring.shear_m.setZero();
        return {};
    }

    const double stiffness_Npm = kWallStiffness_Npmkg * capsule_.mass_kg;
    const double damping_Nspm = kWallDamping_Nspmkg * capsule_.mass_kg;
    const Vec3 v_mps = v_mps_ + w_radps_.cross(lever_m);
    const Vec3 slip_mps = v_mps - v_mps.dot(outward) * outward;
    const double normal_N = std::max(0.0, stiffness_Npm * depth_m + damping_Nspm * v_mps.dot(outward));

    // The wall shears like a spring until static friction is overcome, then slides with less.
    ring.shear_m += step_s * slip_mps - ring.shear_m.dot(outward) * outward;
    if (slip_mps.norm() < kSticking_mps) ring.sliding = false;
    if (stiffness_Npm * ring.shear_m.norm() > plant_.staticFriction * normal_N) ring.sliding = true;
    if (ring.sliding)
        ring.shear_m = clampNorm(ring.shear_m, plant_.slidingFriction * normal_N / stiffness_Npm);

    const Vec3 force_N = -normal_N * outward - stiffness_Npm * ring.shear_m;
    return {force_N, lever_m.cross(force_N)};
}

void CapsuleBody::advance(const Wrench& applied_W, double step_s) {
    Wrench total = applied_W;
    total.force_N.z() -= capsule_.mass_kg * kGravity_mps2;
    for (Ring& ring : rings_) {
        const Wrench wall = contact(ring, step_s);
        total.force_N += wall.force_N;
        total.torque_Nm += wall.torque_Nm;
    }

    // Semi-implicit Euler, with the viscous terms taken implicitly.
    v_mps_ = (capsule_.mass_kg * v_mps_ + step_s * total.force_N) /
             (capsule_.mass_kg + step_s * plant_.viscosity_Nspm);
    const Mat3 R_WC = X_WC_.linear();
    const Vec3 w_C = R_WC.transpose() * w_radps_;
    const Vec3 spin_C = inertia_C_kgm2_.cwiseProduct(w_C);
    const double viscosity_Nms = plant_.viscosity_Nspm * capsule_.diameter_m * capsule_.diameter_m / 4;
    const Vec3 nextSpin_C = spin_C + step_s * (R_WC.transpose() * total.torque_Nm - w_C.cross(spin_C));
    w_radps_ = R_WC * clampNorm(nextSpin_C.array() / (inertia_C_kgm2_.array() + step_s * viscosity_Nms),
                                kLargestSpin_radps);

    X_WC_.translation() += step_s * v_mps_;
    X_WC_.linear() = Quat(rotationFromVector(step_s * w_radps_) * R_WC).normalized().toRotationMatrix();
}

} // namespace magpilot
