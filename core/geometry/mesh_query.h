#pragma once

#include <memory>
#include <optional>

#include "core/geometry/mesh.h"

namespace magpilot {

struct MeshHit {
    Vec3 point_m;
    Vec3 normal; ///< outward, interpolated between the vertices
    double distance_m;
    std::uint32_t triangle;
};

/// Rays and distances on a copy of a mesh. Queries do not allocate and may come from any thread.
class MeshQuery {
public:
    explicit MeshQuery(const Mesh& mesh);

    /// The first hit from either side along a unit direction.
    [[nodiscard]] std::optional<MeshHit> cast(const Vec3& origin_m, const Vec3& direction,
                                              double range_m = kInfinity) const;
    /// Empty if no surface lies within `range_m`.
    [[nodiscard]] std::optional<MeshHit> closest(const Vec3& point_m, double range_m = kInfinity) const;

private:
    struct Scene;
    std::shared_ptr<const Scene> scene_;
};

} // namespace magpilot
