#pragma once

#include "core/rig/rig.h"

namespace magpilot {

/// What the magnet exerts on the capsule, in W, by the exact field.
[[nodiscard]] Wrench wrenchOnCapsule(const Cylinder& magnet, const Pose& X_WE, const Pose& X_WC,
                                     double capsuleMoment_Am2);
[[nodiscard]] Wrench wrenchOnCapsule(const Rig& rig, const Pose& X_WE, const Pose& X_WC);

/// How the wrench changes, by the dipole model (taddese-2016, (20) to (22)).
struct Actuation {
    JointJacobian byJoints;
    Eigen::Matrix<double, 6, 3> byCapsulePosition;
    Vec6 scale; ///< the force and the torque that are typical at this distance; makes rows comparable
};

[[nodiscard]] Actuation actuationAt(const Rig& rig, const ArmPose& arm, const Pose& X_WC);

/// The measure w of mahoney-2016 (34): it falls to zero as some direction of force goes out of control.
[[nodiscard]] double forceAuthority(const Actuation& actuation);

/// How far above the capsule a level magnet pulls with this force.
[[nodiscard]] double hoverDistance_m(const Rig& rig, double force_N);

/// The level magnet, coil down, whose field turns a capsule straight below it to the heading's bearing.
[[nodiscard]] Pose levelSourceOver(const Vec3& p_WC_m, const Vec3& heading_W, double height_m);

} // namespace magpilot
