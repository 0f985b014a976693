#include "core/files/mesh_repair.h"

#include <algorithm>
#include <map>
#include <span>

#include "core/support/fixed_vector.h"

namespace magpilot {
namespace {

struct HalfEdge {
    std::pair<std::uint32_t, std::uint32_t> ends; ///< the lower vertex first
    std::uint32_t triangle;
    bool rising; ///< the triangle runs from the lower vertex to the higher
};

/// Calls `visit` with the half edges of each edge.
template <class Visit>
void forEachEdge(const Mesh& mesh, const Visit& visit) {
    std::vector<HalfEdge> halves;
    halves.reserve(3 * mesh.triangles.size());
    for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
        const auto& corners = mesh.triangles[triangle];
        for (std::size_t i = 0; i < 3; ++i)
            halves.push_back(
                {std::minmax(corners[i], corners[(i + 1) % 3]), triangle, corners[i] < corners[(i + 1) % 3]});
    }
    std::ranges::sort(halves, {}, &HalfEdge::ends);
    for (auto first = halves.begin(); first != halves.end();) {
        const auto last =
            std::find_if(first, halves.end(), [&](const HalfEdge& half) { return half.ends != first->ends; });
        visit(std::span(first, last));
        first = last;
    }
}

struct Neighbour {
    std::uint32_t triangle;
    bool disagrees; ///< it winds the other way
};

std::vector<FixedVector<Neighbour, 3>> neighboursOf(const Mesh& mesh) {
    std::vector<FixedVector<Neighbour, 3>> neighbours(mesh.triangles.size());
    forEachEdge(mesh, [&](std::span<const HalfEdge> edge) {
        if (edge.size() != 2) return;
        const bool disagree = edge[0].rising == edge[1].rising;
        neighbours[edge[0].triangle].push({edge[1].triangle, disagree});
        neighbours[edge[1].triangle].push({edge[0].triangle, disagree});
    });
    return neighbours;
}

} // namespace

Mesh welded(const Mesh& mesh) {
    Mesh result;
    std::map<std::array<double, 3>, std::uint32_t> known;
    const auto indexOf = [&](const Vec3& p) {
        const auto [entry, fresh] =
            known.try_emplace({p.x(), p.y(), p.z()}, static_cast<std::uint32_t>(known.size()));
        if (fresh) result.vertices_m.push_back(p);
        return entry->second;
    };
    const auto& v = mesh.vertices_m;
    for (const auto& [a, b, c] : mesh.triangles)
        if (v[a] != v[b] && v[b] != v[c] && v[c] != v[a])
            result.triangles.push_back({indexOf(v[a]), indexOf(v[b]), indexOf(v[c])});
    return result;
}

void windOutward(Mesh& mesh) {
    const auto neighbours = neighboursOf(mesh);
    std::vector<bool> reached(mesh.triangles.size());
    for (std::uint32_t seed = 0; seed < mesh.triangles.size(); ++seed) {
        if (reached[seed]) continue;
        reached[seed] = true;
        std::vector<Neighbour> members{{seed, false}};
        Mesh piece;
        for (std::uint32_t i = 0; i < members.size(); ++i) {
            const Neighbour member = members[i];
            auto& corners = mesh.triangles[member.triangle];
            if (member.disagrees) std::swap(corners[1], corners[2]);
            for (const std::uint32_t corner : corners) piece.vertices_m.push_back(mesh.vertices_m[corner]);
            piece.triangles.push_back({3 * i, 3 * i + 1, 3 * i + 2});
            for (const Neighbour& next : neighbours[member.triangle]) {
                if (!reached[next.triangle])
                    members.push_back({next.triangle, next.disagrees != member.disagrees});
                reached[next.triangle] = true;
            }
        }
        if (volume_m3(piece) >= 0) continue;
        for (const Neighbour& member : members)
            std::swap(mesh.triangles[member.triangle][1], mesh.triangles[member.triangle][2]);
    }
}

std::size_t openEdgeCount(const Mesh& mesh) {
    std::size_t open = 0;
    forEachEdge(mesh, [&](std::span<const HalfEdge> edge) { open += edge.size() == 1 ? 1 : 0; });
    return open;
}

} // namespace magpilot
