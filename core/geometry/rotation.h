#pragma once

#include "core/geometry/types.h"

namespace magpilot {

/// skew(a) * b equals a.cross(b).
[[nodiscard]] Mat3 skew(const Vec3& a);

/// The rotation by |v| radians about v, and its inverse.
[[nodiscard]] Mat3 rotationFromVector(const Vec3& v_rad);
[[nodiscard]] Vec3 rotationVector(const Mat3& R);

/// In [0, pi], and accurate near both ends.
[[nodiscard]] double angleBetween(const Vec3& a, const Vec3& b);

/// The rotation whose x axis is `forward` and whose z axis is as near to up as it can be.
[[nodiscard]] Mat3 facing(const Vec3& forward_W);

[[nodiscard]] Pose makePose(const Mat3& R, const Vec3& p);

/// `from` at share 0 and `to` at share 1. Other shares extrapolate.
[[nodiscard]] Pose interpolate(const Pose& from, const Pose& to, double share);

/// `v` without its vertical part.
[[nodiscard]] inline Vec3 horizontal(const Vec3& v_W) {
    return {v_W.x(), v_W.y(), 0};
}

/// `v`, shortened to `limit` if it is longer.
[[nodiscard]] inline Vec3 clampNorm(const Vec3& v, double limit) {
    const double norm = v.norm();
    return norm > limit ? Vec3(v * (limit / norm)) : v;
}

} // namespace magpilot
