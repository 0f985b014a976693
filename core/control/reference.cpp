#include "core/control/reference.h"

#include <algorithm>

#include "core/geometry/heading.h"

namespace magpilot {

Vec3 limitPitch(const Vec3& heading_W) {
    return headingOf(bearingOf(heading_W), std::clamp(pitchOf(heading_W), -kMaxPitch_rad, kMaxPitch_rad));
}

Vec3 turnToward(const Vec3& from_W, const Vec3& to_W, double step_rad) {
    const double yaw_rad = std::remainder(bearingOf(to_W) - bearingOf(from_W), 2 * kPi);
    const double pitch_rad = pitchOf(to_W) - pitchOf(from_W);
    const double share = step_rad / std::max({std::hypot(yaw_rad, pitch_rad), step_rad, 1e-12});
    return headingOf(bearingOf(from_W) + share * yaw_rad, pitchOf(from_W) + share * pitch_rad);
}

} // namespace magpilot
