#pragma once

#include <filesystem>

#include "core/kinematics/arm.h"

namespace urdf {
class Link;
class Pose;
} // namespace urdf

namespace magpilot {

[[nodiscard]] Pose toPose(const urdf::Pose& pose);

/// The shapes of a link K, moved into the frame L. Mesh files are sought from the URDF's `folder`, and left
/// out if they cannot be read.
[[nodiscard]] std::vector<LinkVisual> linkVisuals(const urdf::Link& link, const Pose& X_LK,
                                                  const std::filesystem::path& folder);

} // namespace magpilot
