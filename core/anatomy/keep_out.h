#pragma once

#include <vector>

#include "core/geometry/mesh.h"

namespace magpilot {

/// The space that the arm stays out of: the table, and everything under the body's upper surface.
/// Filling it downward means that a holed mesh still has an inside.
class KeepOut {
public:
    KeepOut() = default;
    KeepOut(const Mesh& body, const Box& table_m);

    /// Negative inside the body. Errs on the near side. Takes constant time.
    [[nodiscard]] double distanceTo(const Vec3& p_W_m) const;

private:
    [[nodiscard]] double distanceToBody(const Vec3& p_W_m) const;

    Box table_m_;
    Box grid_m_;
    double cell_m_ = 0;
    Eigen::Array3i counts_ = Eigen::Array3i::Zero();
    std::vector<float> distances_m_;
};

} // namespace magpilot
