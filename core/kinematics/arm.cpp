#include "core/kinematics/arm.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

using Mat6 = Eigen::Matrix<double, 6, 6>;

/// Turns angles into lengths, so that one damping and one tolerance serve both.
constexpr double kLever_m = 0.3;
constexpr double kSolved_m = 1e-7;
constexpr int kMaxSteps = 100;
/// Short steps follow the start's branch instead of leaping to another.
constexpr double kMaxStep_rad = 0.35;

Vec6 poseError_m(const Pose& X_WE, const Pose& wanted) {
    Vec6 error;
    error.head<3>() = wanted.translation() - X_WE.translation();
    error.tail<3>() = kLever_m * rotationVector(wanted.linear() * X_WE.linear().transpose());
    return error;
}

JointVector withinRange(const Arm& arm, JointVector q_rad) {
    for (Eigen::Index i = 0; i < arm.size(); ++i)
        q_rad[i] = std::clamp(q_rad[i], arm.joint(i).lower_rad, arm.joint(i).upper_rad);
    return q_rad;
}

/// Damping that shrinks with the error is safe far away and converges fast nearby (Sugihara 2011).
JointVector dampedStep(const JointJacobian& J, const Vec6& error_m) {
    Mat6 normal = J.lazyProduct(J.transpose());
    normal.diagonal().array() += 0.1 * error_m.squaredNorm() + 1e-10;
    const Vec6 weights = normal.llt().solve(error_m);
    return J.transpose().lazyProduct(weights);
}

/// Joints that would push against the end of their range leave the work to the others.
JointVector stepWithinRange(const Arm& arm, const JointVector& q_rad, JointJacobian J, const Vec6& error_m) {
    JointVector step = dampedStep(J, error_m);
    for (Eigen::Index i = 0; i < arm.size(); ++i) {
        const Joint& joint = arm.joint(i);
        if (step[i] > 0 ? q_rad[i] < joint.upper_rad : q_rad[i] > joint.lower_rad) continue;
        J.col(i).setZero();
        step = dampedStep(J, error_m);
    }
    return step * (kMaxStep_rad / std::max(kMaxStep_rad, step.cwiseAbs().maxCoeff()));
}

} // namespace

ArmPose Arm::forward(const JointVector& q_rad) const {
    ArmPose pose;
    Pose X_WL = Pose::Identity();
    for (Eigen::Index i = 0; i < size(); ++i) {
        X_WL = X_WL * joint(i).X_parentJoint;
        X_WL.rotate(Eigen::AngleAxisd(q_rad[i], joint(i).axis));
        pose.X_WL.push(X_WL);
    }
    pose.X_WE = X_WL * X_lastFlange * X_FE;
    return pose;
}

JointJacobian Arm::jacobian(const ArmPose& pose) const {
    JointJacobian J(6, size());
    for (Eigen::Index i = 0; i < size(); ++i) {
        const Pose& X_WL = pose.X_WL[static_cast<std::size_t>(i)];
        const Vec3 axis_W = X_WL.linear() * joint(i).axis;
        J.col(i).head<3>() = axis_W.cross(pose.X_WE.translation() - X_WL.translation());
        J.col(i).tail<3>() = axis_W;
    }
    return J;
}

std::optional<JointVector> Arm::inverse(const Pose& X_WE, const JointVector& start_rad) const {
    JointVector q_rad = withinRange(*this, start_rad);
    for (int step = 0; step < kMaxSteps; ++step) {
        const ArmPose pose = forward(q_rad);
        const Vec6 error_m = poseError_m(pose.X_WE, X_WE);
        if (error_m.norm() < kSolved_m) return q_rad;
        JointJacobian J = jacobian(pose);
        J.bottomRows<3>() *= kLever_m;
        q_rad = withinRange(*this, q_rad + stepWithinRange(*this, q_rad, J, error_m));
    }
    return std::nullopt;
}

double conditionNumber(const JointJacobian& J, double length_m) {
    constexpr double kCap = 1e6;
    JointJacobian scaled = J;
    scaled.topRows<3>() /= length_m;
    const Mat6 gram = scaled.lazyProduct(scaled.transpose());
    const Vec6 squares = Eigen::SelfAdjointEigenSolver<Mat6>(gram, Eigen::EigenvaluesOnly).eigenvalues();
    return squares[0] * kCap * kCap > squares[5] ? std::sqrt(squares[5] / squares[0]) : kCap;
}

} // namespace magpilot
