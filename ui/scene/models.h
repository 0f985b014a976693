#pragma once

// The solids of the 3D view, as plain arrays.

#include <QColor>

#include "core/rig/rig.h"

namespace magpilot {

/// Coloured triangles, ready for the graphics card.
struct Model {
    std::vector<Eigen::Vector3f> positions_m;
    std::vector<Eigen::Vector3f> normals;
    std::vector<Eigen::Vector4f> colours; ///< red, green, blue, and 1 where hatched
    std::vector<std::array<std::uint32_t, 3>> triangles;

    /// Keeps the order of the mesh's vertices.
    void addSmooth(const Mesh& mesh, const QColor& colour);
    /// Keeps sharp edges sharp.
    void addMachined(const Mesh& mesh, const QColor& colour, const Pose& placement = Pose::Identity());
};

/// As in Model::colours, and not hatched.
[[nodiscard]] Eigen::Vector4f channelsOf(const QColor& colour);

/// The base in W, then each link in its own frame. A link without visuals gets plain shapes.
[[nodiscard]] std::vector<Model> armModels(const Rig& rig);
/// In E. The north half of the magnet is the coloured one.
[[nodiscard]] Model sourceModel(const Source& source);
/// In C.
[[nodiscard]] Model capsuleModel(const Capsule& capsule);
/// The table and the arm's stand, in W.
[[nodiscard]] Model furnitureModel(const Box& table_m);

} // namespace magpilot
