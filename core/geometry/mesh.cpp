#include "core/geometry/mesh.h"

#include <numeric>

namespace magpilot {

Box bounds(const Mesh& mesh) {
    Box box;
    for (const Vec3& vertex : mesh.vertices_m) box.extend(vertex);
    return box;
}

double volume_m3(const Mesh& mesh) {
    if (mesh.empty()) return 0;
    // An apex near the mesh keeps a small hole from mattering when the origin is far away.
    const Vec3 apex = bounds(mesh).center();
    const auto& v = mesh.vertices_m;
    double sum = 0;
    for (const auto& [a, b, c] : mesh.triangles) sum += (v[a] - apex).dot((v[b] - apex).cross(v[c] - apex));
    return sum / 6;
}

std::vector<Vec3> vertexNormals(const Mesh& mesh) {
    const auto& v = mesh.vertices_m;
    std::vector<Vec3> normals(v.size(), Vec3::Zero());
    for (const auto& corners : mesh.triangles) {
        const Vec3 area = (v[corners[1]] - v[corners[0]]).cross(v[corners[2]] - v[corners[0]]);
        for (const std::uint32_t corner : corners) normals[corner] += area;
    }
    for (Vec3& normal : normals) normal.normalize();
    return normals;
}

Mesh boxMesh(const Box& box) {
    Mesh mesh;
    // Faces share no vertices, so their normals stay flat.
    for (int axis = 0; axis < 3; ++axis) {
        const int u = 1 << ((axis + 1) % 3);
        const int v = 1 << ((axis + 2) % 3);
        const int far = 1 << axis;
        for (const auto& face :
             {std::array{0, v, u | v, u}, std::array{far, far | u, far | u | v, far | v}}) {
            const auto first = static_cast<std::uint32_t>(mesh.vertices_m.size());
            for (const int corner : face)
                mesh.vertices_m.push_back(box.corner(static_cast<Box::CornerType>(corner)));
            mesh.triangles.push_back({first, first + 1, first + 2});
            mesh.triangles.push_back({first, first + 2, first + 3});
        }
    }
    return mesh;
}

Mesh loftMesh(const std::vector<std::vector<Vec3>>& rings) {
    Mesh mesh;
    for (const auto& ring : rings) mesh.vertices_m.insert(mesh.vertices_m.end(), ring.begin(), ring.end());
    const auto sides = static_cast<std::uint32_t>(rings.front().size());
    const auto firstCap = static_cast<std::uint32_t>(mesh.vertices_m.size());
    const std::uint32_t lastRing = firstCap - sides;
    for (const auto* ring : {&rings.front(), &rings.back()})
        mesh.vertices_m.emplace_back(std::accumulate(ring->begin(), ring->end(), Vec3(Vec3::Zero())) / sides);

    for (std::uint32_t side = 0; side < sides; ++side) {
        const std::uint32_t next = (side + 1) % sides;
        for (std::uint32_t ring = 0; ring < lastRing; ring += sides) {
            mesh.triangles.push_back({ring + side, ring + next, ring + sides + next});
            mesh.triangles.push_back({ring + side, ring + sides + next, ring + sides + side});
        }
        mesh.triangles.push_back({firstCap, next, side});
        mesh.triangles.push_back({firstCap + 1, lastRing + side, lastRing + next});
    }
    return mesh;
}

void append(Mesh& mesh, const Mesh& more) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices_m.size());
    mesh.vertices_m.insert(mesh.vertices_m.end(), more.vertices_m.begin(), more.vertices_m.end());
    for (const auto& [a, b, c] : more.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
}

} // namespace magpilot
