#include "core/anatomy/coverage.h"

#include <algorithm>
#include <map>

#include "core/anatomy/anatomy.h"

namespace magpilot {

Coverage::Coverage(std::shared_ptr<const Anatomy> anatomy, double fieldOfView_rad, double range_m)
    : anatomy_(std::move(anatomy)), leastCosine_(std::cos(fieldOfView_rad / 2)), range_m_(range_m) {
    const Mesh& organ = anatomy_->organ;
    const std::vector<Vec3>& v = organ.vertices_m;
    std::vector<double> areas(v.size());
    double total = 0;
    for (const auto& corners : organ.triangles) {
        const double area = (v[corners[1]] - v[corners[0]]).cross(v[corners[2]] - v[corners[0]]).norm();
        for (const std::uint32_t corner : corners) areas[corner] += area / 3;
        total += area;
    }

    const std::vector<Vec3> normals = vertexNormals(organ);
    std::map<std::array<double, 3>, Patch> cells;
    for (std::size_t i = 0; i < v.size(); ++i) {
        if (areas[i] == 0) continue;
        const Vec3 cell = (v[i] * 3 / range_m).array().floor();
        Patch& patch = cells[{cell.x(), cell.y(), cell.z()}];
        patch.bounds_m.extend(v[i]);
        patch.unseen.push_back({i, v[i], normals[i], areas[i] / total});
    }
    for (auto& [cell, patch] : cells) patches_.push_back(std::move(patch));
    seen_.resize(v.size());
}

bool Coverage::look(const Pose& X_WC) {
    std::size_t fresh = 0;
    for (Patch& patch : patches_) {
        if (patch.bounds_m.squaredExteriorDistance(X_WC.translation()) > range_m_ * range_m_) continue;
        fresh += std::erase_if(patch.unseen, [&](const Spot& spot) {
            if (!inSight(spot, X_WC)) return false;
            seen_[spot.vertex] = true;
            seenShare_ = std::min(1.0, seenShare_ + spot.share);
            return true;
        });
    }
    return fresh > 0;
}

bool Coverage::inSight(const Spot& spot, const Pose& X_WC) const {
    constexpr double kOwnWall_m = 2e-4; // the ray stops short of the vertex's own triangles
    const Vec3 sight_m = spot.p_W_m - X_WC.translation();
    const double distance_m = sight_m.norm();
    const bool inView =
        distance_m <= range_m_ && sight_m.dot(X_WC.linear().col(0)) > leastCosine_ * distance_m;
    const bool fromInside = sight_m.dot(spot.normal_W) > 0;
    return inView && fromInside &&
           !anatomy_->organQuery.cast(X_WC.translation(), sight_m / distance_m, distance_m - kOwnWall_m);
}

} // namespace magpilot
