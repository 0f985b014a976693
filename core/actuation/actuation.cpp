#include "core/actuation/actuation.h"

#include "core/geometry/rotation.h"

namespace magpilot {

Wrench wrenchOnCapsule(const Cylinder& magnet, const Pose& X_WE, const Pose& X_WC, double capsuleMoment_Am2) {
    const Pose X_EC = X_WE.inverse() * X_WC;
    const Wrench wrench_E = magnet.wrenchOn(capsuleMoment_Am2 * X_EC.linear().col(0), X_EC.translation());
    return {X_WE.linear() * wrench_E.force_N, X_WE.linear() * wrench_E.torque_Nm};
}

Wrench wrenchOnCapsule(const Rig& rig, const Pose& X_WE, const Pose& X_WC) {
    return wrenchOnCapsule(rig.source.magnet, X_WE, X_WC, rig.capsule.magnet.moment_Am2());
}

Actuation actuationAt(const Rig& rig, const ArmPose& arm, const Pose& X_WC) {
    const Vec3 source_Am2 = rig.source.magnet.moment_Am2() * arm.X_WE.linear().col(2);
    const Vec3 capsule_Am2 = rig.capsule.magnet.moment_Am2() * X_WC.linear().col(0);
    const Vec3 p_EC_W = X_WC.translation() - arm.X_WE.translation();
    const WrenchJacobian J = dipoleWrenchJacobian(source_Am2, capsule_Am2, p_EC_W);

    Eigen::Matrix<double, 6, 6> byTwist;
    byTwist << -J.byPosition, -J.bySourceMoment * skew(source_Am2);
    const double r_m = p_EC_W.norm();
    const double torque_Nm =
        kMu0_TmpA / (4 * kPi) * source_Am2.norm() * capsule_Am2.norm() / (r_m * r_m * r_m);
    Vec6 scale;
    scale << Vec3::Constant(3 * torque_Nm / r_m), Vec3::Constant(torque_Nm);
    return {byTwist.lazyProduct(rig.arm.jacobian(arm)), J.byPosition, scale};
}

double forceAuthority(const Actuation& actuation) {
    const auto B = actuation.byJoints.topRows<3>();
    const Mat3 BBt = B.lazyProduct(B.transpose()) / (actuation.scale[0] * actuation.scale[0]);
    return std::sqrt(std::max(0.0, BBt.determinant()));
}

double hoverDistance_m(const Rig& rig, double force_N) {
    const Vec3 aligned_Am2 = -rig.capsule.magnet.moment_Am2() * Vec3::UnitZ();
    double r_m = 4 * rig.source.magnet.radius_m;
    // The force falls nearly as r^-4, so this fixed point is reached in a few rounds.
    for (int round = 0; round < 8; ++round)
        r_m *= std::pow(rig.source.magnet.wrenchOn(aligned_Am2, r_m * Vec3::UnitX()).force_N.norm() / force_N,
                        0.25);
    return r_m;
}

Pose levelSourceOver(const Vec3& p_WC_m, const Vec3& heading_W, double height_m) {
    // Beside a magnet the field runs against its magnetization.
    const Vec3 left = facing(heading_W).col(1);
    const Vec3 z = Vec3::UnitZ().cross(left);
    Mat3 R_WE;
    R_WE << -Vec3::UnitZ(), z.cross(-Vec3::UnitZ()), z;
    return makePose(R_WE, p_WC_m + height_m * Vec3::UnitZ());
}

} // namespace magpilot
