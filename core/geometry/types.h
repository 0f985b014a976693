#pragma once

// Frames: W world, F the arm's flange, E the external magnet, C the capsule.
// X_WE is E's pose in W; p_EQ_E is the vector from E to Q, expressed in E. Units are SI.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>
#include <numbers>

namespace magpilot {

using Vec3 = Eigen::Vector3d;
using Mat3 = Eigen::Matrix3d;
using Vec6 = Eigen::Matrix<double, 6, 1>;
using Quat = Eigen::Quaterniond;
using Pose = Eigen::Isometry3d;
using Box = Eigen::AlignedBox3d;

/// Joint values live on the stack, whatever the arm.
inline constexpr int kMaxJoints = 10;
using JointVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMaxJoints, 1>;
/// Six rows, and a column for each joint.
using JointJacobian = Eigen::Matrix<double, 6, Eigen::Dynamic, 0, 6, kMaxJoints>;

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kDegree_rad = kPi / 180;
inline constexpr double kGravity_mps2 = 9.81;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

} // namespace magpilot
