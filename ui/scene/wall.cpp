#include "ui/scene/wall.h"

#include <algorithm>
#include <map>

#include "core/planning/route_planner.h"

namespace magpilot {
namespace {

/// Triangle i becomes triangles 4i to 4i + 3.
Mesh quartered(const Mesh& mesh) {
    Mesh finer{mesh.vertices_m, {}};
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> midpoints;
    const auto between = [&](std::uint32_t a, std::uint32_t b) {
        const auto next = static_cast<std::uint32_t>(finer.vertices_m.size());
        const auto found = midpoints.try_emplace(std::minmax(a, b), next);
        if (found.second) finer.vertices_m.emplace_back((mesh.vertices_m[a] + mesh.vertices_m[b]) / 2);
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
Mesh fineEnough(Mesh mesh) {
    constexpr std::size_t kFewestTriangles = 2000;
    while (!mesh.empty() && mesh.triangles.size() < kFewestTriangles) mesh = quartered(mesh);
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
    : mesh_(fineEnough(anatomy.organ)),
      query_(mesh_.triangles.size() == anatomy.organ.triangles.size() ? anatomy.organQuery : MeshQuery(mesh_)),
      seen_(mesh_.vertices_m.size()),
      beyondReach_(verticesBeyondReach(rig, anatomy, mesh_)),
      anyBeyondReach_(std::ranges::count(beyondReach_, true) > 0) {}

void Wall::setSeen(const std::vector<bool>& seenTriangles) {
    if (seenTriangles.empty()) return;
    std::vector<float> around(seen_.size());
    std::ranges::fill(seen_, 0.0F);
    anySeen_ = false;
    for (std::size_t i = 0; i < mesh_.triangles.size(); ++i) {
        const bool isSeen = seenTriangles[i * seenTriangles.size() / mesh_.triangles.size()];
        anySeen_ = anySeen_ || isSeen;
        for (const std::uint32_t corner : mesh_.triangles[i])
            seen_[corner] += ((isSeen ? 1.0F : 0.0F) - seen_[corner]) / ++around[corner];
    }
}

} // namespace magpilot
