#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/types.h"

namespace magpilot {

/// Triangles wind counter-clockwise seen from outside.
struct Mesh {
    std::vector<Vec3> vertices_m;
    std::vector<std::array<std::uint32_t, 3>> triangles;

    [[nodiscard]] bool empty() const { return triangles.empty(); }
};

[[nodiscard]] Box bounds(const Mesh& mesh);
/// The enclosed volume. Negative if the triangles wind inward.
[[nodiscard]] double volume_m3(const Mesh& mesh);
/// Outward unit normals, one for each vertex, weighted by area.
[[nodiscard]] std::vector<Vec3> vertexNormals(const Mesh& mesh);

[[nodiscard]] Mesh boxMesh(const Box& box);
/// The closed surface through rings of equal size, each counter-clockwise about the way to the next.
[[nodiscard]] Mesh loftMesh(const std::vector<std::vector<Vec3>>& rings);
void append(Mesh& mesh, const Mesh& more);

} // namespace magpilot
