#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

struct Rig;

/// The organ's surface as it is drawn, and what is known at each of its vertices.
class Wall {
public:
    Wall(const Rig& rig, const Anatomy& anatomy);

    /// Takes a flag for each of the organ's triangles.
    void setSeen(const std::vector<bool>& seenTriangles);

    [[nodiscard]] const Mesh& mesh() const { return mesh_; }
    [[nodiscard]] const MeshQuery& query() const { return query_; }
    /// The share of the triangles around the vertex that the camera has seen.
    [[nodiscard]] float seen(std::size_t vertex) const { return seen_[vertex]; }
    [[nodiscard]] bool beyondReach(std::size_t vertex) const { return beyondReach_[vertex]; }
    [[nodiscard]] bool anySeen() const { return anySeen_; }
    [[nodiscard]] bool anyBeyondReach() const { return anyBeyondReach_; }

private:
    Mesh mesh_;
    MeshQuery query_;
    std::vector<float> seen_;
    std::vector<bool> beyondReach_;
    bool anySeen_ = false;
    bool anyBeyondReach_ = false;
};

} // namespace magpilot
