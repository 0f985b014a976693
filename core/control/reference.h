#pragma once

#include "core/geometry/types.h"

namespace magpilot {

/// A capsule pressed against a wall cannot be pitched further without the coil dipping toward the patient.
inline constexpr double kMaxPitch_rad = 40 * kDegree_rad;

/// What the capsule should do now, in W.
struct Reference {
    Vec3 p_m = Vec3::Zero();
    Vec3 v_mps = Vec3::Zero(); ///< zero holds the point; otherwise the point only fixes the line
    Vec3 heading = Vec3::UnitX();
};

/// `heading` with its pitch brought within kMaxPitch_rad.
[[nodiscard]] Vec3 limitPitch(const Vec3& heading_W);

/// `from`, turned toward `to` by at most `step_rad`, about the vertical and in pitch: never over the top.
[[nodiscard]] Vec3 turnToward(const Vec3& from_W, const Vec3& to_W, double step_rad);

} // namespace magpilot
