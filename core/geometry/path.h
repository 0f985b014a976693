#pragma once

#include <vector>

#include "core/geometry/types.h"

namespace magpilot {

/// A polyline, addressed by arc length s. Values of s beyond the ends are clamped.
class Path {
public:
    Path() = default;
    /// Repeated points are dropped. Needs at least one point.
    explicit Path(const std::vector<Vec3>& points_m);

    [[nodiscard]] bool empty() const { return points_m_.empty(); }
    [[nodiscard]] double length_m() const { return empty() ? 0 : arcs_m_.back(); }
    [[nodiscard]] const std::vector<Vec3>& points_m() const { return points_m_; }

    [[nodiscard]] Vec3 pointAt(double s_m) const;
    /// The unit chord over `span_m` around s, which rounds the corners. Zero on a single point.
    [[nodiscard]] Vec3 tangentAt(double s_m, double span_m = 0.004) const;
    /// The arc length of the point nearest to p within [from, to].
    [[nodiscard]] double project(const Vec3& p_m, double from_m = 0, double to_m = kInfinity) const;

    /// Evenly spaced points, at most `step_m` apart, from `from_m` to `to_m` in either direction.
    [[nodiscard]] std::vector<Vec3> sample(double from_m, double to_m, double step_m) const;

private:
    [[nodiscard]] std::size_t segmentAt(double s_m) const;

    std::vector<Vec3> points_m_;
    std::vector<double> arcs_m_;
};

} // namespace magpilot
