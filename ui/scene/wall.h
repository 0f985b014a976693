#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

struct Rig;

/// The organ's surface as it is drawn, and what is known at each of its vertices.
class Wall {
public:
    using Edge = std::pair<std::uint32_t, std::uint32_t>;

    Wall(const Rig& rig, const Anatomy& anatomy);

    /// Takes a flag for each of the organ's vertices.
    void setSeen(const std::vector<bool>& seenVertices);

    [[nodiscard]] const Mesh& mesh() const { return mesh_; }
    [[nodiscard]] const MeshQuery& query() const { return query_; }
    /// From 0 to 1.
    [[nodiscard]] float seen(std::size_t vertex) const { return seen_[vertex]; }
    [[nodiscard]] bool beyondReach(std::size_t vertex) const { return beyondReach_[vertex]; }
    [[nodiscard]] bool anySeen() const { return anySeen_; }
    [[nodiscard]] bool anyBeyondReach() const { return anyBeyondReach_; }

private:
    std::vector<Edge> splitEdges_; ///< one for each vertex that the organ itself lacks
    Mesh mesh_;
    MeshQuery query_;
    std::vector<float> seen_;
    std::vector<bool> beyondReach_;
    bool anySeen_ = false;
    bool anyBeyondReach_ = false;
};

} // namespace magpilot
