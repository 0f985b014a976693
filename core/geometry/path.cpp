#include "core/geometry/path.h"

#include <algorithm>

namespace magpilot {

Path::Path(const std::vector<Vec3>& points_m) {
    for (const Vec3& point : points_m) {
        const double step_m = empty() ? 0 : (point - points_m_.back()).norm();
        if (!empty() && step_m < 1e-9) continue;
        arcs_m_.push_back(length_m() + step_m);
        points_m_.push_back(point);
    }
}

std::size_t Path::segmentAt(double s_m) const {
    const auto after = std::upper_bound(arcs_m_.begin() + 1, arcs_m_.end() - 1, s_m);
    return static_cast<std::size_t>(after - arcs_m_.begin()) - 1;
}

Vec3 Path::pointAt(double s_m) const {
    if (points_m_.size() == 1) return points_m_.front();
    const std::size_t i = segmentAt(s_m);
    const double share = std::clamp((s_m - arcs_m_[i]) / (arcs_m_[i + 1] - arcs_m_[i]), 0.0, 1.0);
    return points_m_[i] + share * (points_m_[i + 1] - points_m_[i]);
}

Vec3 Path::tangentAt(double s_m, double span_m) const {
    const double middle_m = std::clamp(s_m, 0.0, length_m());
    return (pointAt(middle_m + span_m / 2) - pointAt(middle_m - span_m / 2)).normalized();
}

double Path::project(const Vec3& p_m, double from_m, double to_m) const {
    if (points_m_.size() < 2) return 0;
    from_m = std::clamp(from_m, 0.0, length_m());
    to_m = std::clamp(to_m, from_m, length_m());
    double best_m = from_m;
    double least_m2 = kInfinity;
    for (std::size_t i = segmentAt(from_m), last = segmentAt(to_m); i <= last; ++i) {
        const Vec3 along = (points_m_[i + 1] - points_m_[i]) / (arcs_m_[i + 1] - arcs_m_[i]);
        const double s_m = std::clamp(arcs_m_[i] + along.dot(p_m - points_m_[i]),
                                      std::max(from_m, arcs_m_[i]), std::min(to_m, arcs_m_[i + 1]));
        const double distance_m2 = (points_m_[i] + (s_m - arcs_m_[i]) * along - p_m).squaredNorm();
        if (distance_m2 < least_m2) {
            least_m2 = distance_m2;
            best_m = s_m;
        }
    }
    return best_m;
}

std::vector<Vec3> Path::sample(double from_m, double to_m, double step_m) const {
    const int steps = std::max(1, static_cast<int>(std::ceil(std::abs(to_m - from_m) / step_m)));
    std::vector<Vec3> points;
    for (int i = 0; i <= steps; ++i) points.push_back(pointAt(from_m + (to_m - from_m) * i / steps));
    return points;
}

} // namespace magpilot
