#include "core/anatomy/anatomy.h"

namespace magpilot {

std::shared_ptr<const Anatomy> makeAnatomy(std::string name, Mesh organ, Mesh body, const Path& centreline,
                                           const Box& table_m) {
    constexpr double kRadiusStep_m = 0.002;
    MeshQuery query(organ);
    std::optional<Lumen> lumen;
    if (centreline.length_m() > 0) {
        lumen = Lumen{centreline, {}};
        for (const Vec3& point : centreline.sample(0, centreline.length_m(), kRadiusStep_m)) {
            const std::optional<MeshHit> wall = query.closest(point);
            lumen->radii_m.push_back(wall ? wall->distance_m : 0);
        }
    }
    Mesh solid = body;
    append(solid, organ);
    KeepOut keepOut(solid, table_m);
    return std::make_shared<const Anatomy>(Anatomy{std::move(name), std::move(organ), std::move(body),
                                                   std::move(lumen), std::move(query), std::move(keepOut)});
}

} // namespace magpilot
