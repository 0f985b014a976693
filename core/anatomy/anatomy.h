#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/anatomy/keep_out.h"
#include "core/anatomy/lumen.h"
#include "core/geometry/mesh_query.h"

namespace magpilot {

/// The patient or phantom as the console knows it, in W. The patient lies face up with the head toward +y,
/// so anterior is +z and the patient's left is +x. Shared, and never changed once made.
struct Anatomy {
    std::string name;
    Mesh organ;
    Mesh body; ///< may be empty; the organ is kept out of too
    std::optional<Lumen> lumen;
    MeshQuery organQuery;
    KeepOut keepOut;
};

/// Builds the look-up structures, and measures the lumen's radii on the organ. The organ is not empty.
/// `centreline` starts at the entry and may be empty.
[[nodiscard]] std::shared_ptr<const Anatomy> makeAnatomy(std::string name, Mesh organ, Mesh body,
                                                         const Path& centreline, const Box& table_m);

/// A sphere that the capsule, the magnet and the arm keep away from.
struct Obstacle {
    Vec3 centre_W_m = Vec3::Zero();
    double radius_m = 0;
};

} // namespace magpilot
