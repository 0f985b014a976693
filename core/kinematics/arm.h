#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/mesh.h"
#include "core/support/fixed_vector.h"

namespace magpilot {

/// A shape fixed to a link, for drawing.
struct LinkVisual {
    std::shared_ptr<const Mesh> mesh; ///< in the link's frame; URDF primitives are meshed on loading
    std::optional<Vec3> colour;       ///< red, green and blue in [0, 1]
};

/// A revolute joint and the link that it turns. Fixed joints are folded into their neighbours.
struct Joint {
    std::string name;
    Pose X_parentJoint = Pose::Identity(); ///< at q = 0, in the previous link's frame
    Vec3 axis = Vec3::UnitZ();             ///< unit, in the link's own frame
    double lower_rad = 0;
    double upper_rad = 0;
    double maxSpeed_radps = 0;
    std::vector<LinkVisual> visuals; ///< empty where the URDF has none, or its mesh files are absent
};

/// Where an arm's parts are at one set of joint values.
struct ArmPose {
    FixedVector<Pose, kMaxJoints> X_WL; ///< the link after each joint
    Pose X_WE = Pose::Identity();       ///< the tool
};

/// A serial arm whose base is the world's origin. Only inverse() may allocate.
struct Arm {
    std::string name;
    std::vector<Joint> joints;
    std::vector<LinkVisual> baseVisuals;
    Pose X_lastFlange = Pose::Identity();
    Pose X_FE = Pose::Identity(); ///< how the tool is mounted

    [[nodiscard]] Eigen::Index size() const { return static_cast<Eigen::Index>(joints.size()); }
    [[nodiscard]] const Joint& joint(Eigen::Index i) const { return joints[static_cast<std::size_t>(i)]; }

    [[nodiscard]] ArmPose forward(const JointVector& q_rad) const;
    /// Rows: the tool's linear, then angular velocity, in W.
    [[nodiscard]] JointJacobian jacobian(const ArmPose& pose) const;
    /// Joints within their range that put the tool at X_WE, on the branch of `start_rad`.
    [[nodiscard]] std::optional<JointVector> inverse(const Pose& X_WE, const JointVector& start_rad) const;
};

/// Largest over least singular value, with linear rows divided by `length_m` to make them comparable.
/// Capped at 1e6, so it is finite at a singularity.
[[nodiscard]] double conditionNumber(const JointJacobian& J, double length_m);

} // namespace magpilot
