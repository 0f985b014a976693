#pragma once

#include <memory>
#include <vector>

#include "core/geometry/types.h"

namespace magpilot {

struct Anatomy;

/// Which part of the organ's inner wall the capsule's camera has had in sight.
class Coverage {
public:
    /// The camera sees a cone of the full angle `fieldOfView_rad` about the capsule's x, out to `range_m`.
    Coverage(std::shared_ptr<const Anatomy> anatomy, double fieldOfView_rad, double range_m);

    /// Marks the vertices in view that no fold hides. True if any is new.
    bool look(const Pose& X_WC);

    /// Of the wall's area, in [0, 1]. It changes whenever seen() does.
    [[nodiscard]] double share() const { return seenShare_; }
    /// One flag for each vertex of the organ.
    [[nodiscard]] const std::vector<bool>& seen() const { return seen_; }

private:
    struct Spot {
        std::size_t vertex;
        Vec3 p_W_m;
        Vec3 normal_W;
        double share; ///< a third of the triangles around it
    };
    /// Spots that lie together, so that far ones are passed over at once.
    struct Patch {
        Box bounds_m;
        std::vector<Spot> unseen;
    };

    [[nodiscard]] bool inSight(const Spot& spot, const Pose& X_WC) const;

    std::shared_ptr<const Anatomy> anatomy_;
    double leastCosine_;
    double range_m_;
    std::vector<Patch> patches_;
    std::vector<bool> seen_;
    double seenShare_ = 0;
};

} // namespace magpilot
