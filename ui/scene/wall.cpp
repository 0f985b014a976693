#include "ui/scene/wall.h"

#include <algorithm>
#include <map>

#include "core/planning/route_planner.h"

namespace magpilot {
namespace {

Mesh quartered(const Mesh& mesh, std::vector<Wall::Edge>& splitEdges) {
    Mesh finer{mesh.vertices_m, {}};
    std::map<Wall::Edge, std::uint32_t> midpoints;
    const auto between = [&](std::uint32_t a, std::uint32_t b) {
        const auto next = static_cast<std::uint32_t>(finer.vertices_m.size());
        const auto found = midpoints.try_emplace(std::minmax(a, b), next);
        if (found.second) {
            finer.vertices_m.emplace_back((mesh.vertices_m[a] + mesh.vertices_m[b]) / 2);
            splitEdges.emplace_back(a, b);
        }
        return found.first->second;
    };
    for (const auto& [a, b, c] : mesh.triangles) {
        const std::uint32_t ab = between(a, b);
        const std::uint32_t bc = between(b, c);
        const std::uint32_t ca = between(c, a);
        finer.triangles.insert(finer.triangles.end(), {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
    }
    return finer;
}

/// A box has too few vertices to show where the reach ends.
Mesh fineEnough(Mesh mesh, std::vector<Wall::Edge>& splitEdges) {
    constexpr std::size_t kFewestTriangles = 2000;
    while (!mesh.empty() && mesh.triangles.size() < kFewestTriangles) mesh = quartered(mesh, splitEdges);
    return mesh;
}

std::vector<bool> verticesBeyondReach(const Rig& rig, const Anatomy& anatomy, const Mesh& mesh) {
    // Each check solves the arm's kinematics, so vertices that snap to one cell share an answer.
    constexpr double kCell_m = 0.008;
    std::map<std::array<long, 3>, bool> answers;
    std::vector<bool> beyond;
    for (const Vec3& vertex_m : mesh.vertices_m) {
        const Vec3 p_W_m = snapToOrgan(rig, anatomy, vertex_m);
        const Vec3 cell = p_W_m / kCell_m;
        const auto answer =
            answers.try_emplace({std::lround(cell.x()), std::lround(cell.y()), std::lround(cell.z())});
        if (answer.second) answer.first->second = checkReach(rig, anatomy, p_W_m).has_value();
        beyond.push_back(answer.first->second);
    }
    return beyond;
}

} // namespace

Wall::Wall(const Rig& rig, const Anatomy& anatomy)
    : mesh_(fineEnough(anatomy.organ, splitEdges_)),
      query_(splitEdges_.empty() ? anatomy.organQuery : MeshQuery(mesh_)),
      seen_(mesh_.vertices_m.size()),
      beyondReach_(verticesBeyondReach(rig, anatomy, mesh_)),
      anyBeyondReach_(std::ranges::count(beyondReach_, true) > 0) {}

void Wall::setSeen(const std::vector<bool>& seenVertices) {
    if (seenVertices.size() + splitEdges_.size() != seen_.size()) return;
    seen_.assign(seenVertices.begin(), seenVertices.end());
    for (const auto& [a, b] : splitEdges_) seen_.push_back((seen_[a] + seen_[b]) / 2);
    anySeen_ = std::ranges::count(seenVertices, true) > 0;
}

} // namespace magpilot
