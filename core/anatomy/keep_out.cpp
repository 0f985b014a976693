#include "core/anatomy/keep_out.h"

#include <algorithm>

namespace magpilot {
namespace {

/// How far the grid reaches beyond the body. Outside it, distances are close lower bounds.
constexpr double kGridMargin_m = 0.16;
constexpr double kFinestCell_m = 0.005;
constexpr double kMostCells = 220;
constexpr double kFar = 1e9;

/// The body's highest point around each node of the grid's floor, in cells.
Eigen::ArrayXXd upperSurface(const Mesh& body, const Vec3& origin_m, double cell_m,
                             const Eigen::Array3i& counts) {
    Eigen::ArrayXXd heights = Eigen::ArrayXXd::Constant(counts.x(), counts.y(), -kFar);
    for (const auto& corners : body.triangles) {
        const Vec3 a = (body.vertices_m[corners[0]] - origin_m) / cell_m;
        const Vec3 ab = (body.vertices_m[corners[1]] - origin_m) / cell_m - a;
        const Vec3 ac = (body.vertices_m[corners[2]] - origin_m) / cell_m - a;
        const int steps = 1 + static_cast<int>(2 * std::max(ab.norm(), ac.norm()));
        for (int i = 0; i <= steps; ++i) {
            for (int j = 0; i + j <= steps; ++j) {
                const Vec3 p = a + (i * ab + j * ac) / steps;
                // Raising all four nodes around the point makes the surface err outward.
                auto nodes = heights.block<2, 2>(static_cast<int>(p.x()), static_cast<int>(p.y()));
                nodes = nodes.max(p.z());
            }
        }
    }
    return heights;
}

/// Replaces each column f by min over j of f[j] + (i - j)^2: Felzenszwalb and Huttenlocher's lower envelope.
void spreadAlongColumns(Eigen::ArrayXXd& squares) {
    const auto n = static_cast<int>(squares.rows());
    Eigen::ArrayXi apexes(n);
    Eigen::ArrayXd starts(n);
    for (auto column : squares.colwise()) {
        const Eigen::ArrayXd f = column;
        const auto crossing = [&](int i, int j) { return (f[i] - f[j] + i * i - j * j) / (2 * (i - j)); };
        int top = 0;
        apexes[0] = 0;
        starts[0] = -kInfinity;
        for (int i = 1; i < n; ++i) {
            while (crossing(i, apexes[top]) <= starts[top]) --top;
            starts[top + 1] = crossing(i, apexes[top]);
            apexes[++top] = i;
        }
        for (int i = n - 1; i >= 0; --i) {
            while (starts[top] > i) --top;
            column[i] = f[apexes[top]] + (i - apexes[top]) * (i - apexes[top]);
        }
    }
}

} // namespace

KeepOut::KeepOut(const Mesh& body, const Box& table_m) : table_m_(table_m) {
    if (body.empty()) return;
    const Box box = bounds(body);
    const Vec3 origin_m = box.min() - Vec3::Constant(kGridMargin_m);
    const Vec3 size_m = box.sizes() + Vec3::Constant(2 * kGridMargin_m);
    cell_m_ = std::max(kFinestCell_m, size_m.maxCoeff() / kMostCells);
    counts_ = (size_m / cell_m_).array().cast<int>() + 2;
    grid_m_ = Box(origin_m, origin_m + cell_m_ * (counts_ - 1).cast<double>().matrix());

    const Eigen::ArrayXXd heights = upperSurface(body, origin_m, cell_m_, counts_);
    distances_m_.resize(static_cast<std::size_t>(counts_.prod()));
    for (int z = 0; z < counts_.z(); ++z) {
        const Eigen::ArrayXXd above = z - heights;
        Eigen::ArrayXXd squares = above.max(0).square().min(kFar);
        spreadAlongColumns(squares);
        squares.transposeInPlace();
        spreadAlongColumns(squares);
        Eigen::Map<Eigen::ArrayXXf>(distances_m_.data() + z * heights.size(), counts_.x(), counts_.y()) =
            (cell_m_ * (above < 0).select(above, squares.transpose().sqrt())).cast<float>();
    }
}

double KeepOut::distanceTo(const Vec3& p_W_m) const {
    if (!p_W_m.allFinite()) return -kInfinity;
    const double table_m = table_m_.isEmpty() ? kInfinity : table_m_.exteriorDistance(p_W_m);
    return distances_m_.empty() ? table_m : std::min(table_m, distanceToBody(p_W_m));
}

double KeepOut::distanceToBody(const Vec3& p_W_m) const {
    const Vec3 inside_m = p_W_m.cwiseMax(grid_m_.min()).cwiseMin(grid_m_.max());
    const Eigen::Array3d place = (inside_m - grid_m_.min()) / cell_m_;
    const Eigen::Array3i node = place.cast<int>().min(counts_ - 2);
    const Eigen::Array3d share = place - node.cast<double>();
    const auto alongX = [&](int y, int z) {
        const float* pair = distances_m_.data() + (z * counts_.y() + y) * counts_.x() + node.x();
        return pair[0] + share.x() * (pair[1] - pair[0]);
    };
    const auto alongY = [&](int z) {
        return (1 - share.y()) * alongX(node.y(), z) + share.y() * alongX(node.y() + 1, z);
    };
    // A tenth of a cell covers what sampling and interpolation can add.
    const double within_m =
        (1 - share.z()) * alongY(node.z()) + share.z() * alongY(node.z() + 1) - cell_m_ / 10;
    if (within_m <= 0) return within_m;
    // Along each axis on which p is outside, the grid's face is at least the margin from the body. Only
    // downward does the body go on.
    Vec3 outside_m = (p_W_m - inside_m).cwiseAbs();
    if (p_W_m.z() < inside_m.z()) outside_m.z() = 0;
    return std::sqrt(within_m * within_m + outside_m.squaredNorm() + 2 * kGridMargin_m * outside_m.sum());
}

} // namespace magpilot
