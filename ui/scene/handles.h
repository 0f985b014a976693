#pragma once

// The parts of a set-up that the mouse can take hold of. Drawing and picking both ask here.

#include "ui/scene/projection.h"
#include "ui/setup/setup.h"

namespace magpilot {

class Scene;

enum class Grip { Body, Heading, Radius };

struct Handle {
    Item item;
    Grip grip = Grip::Body;
};

/// The goal's own heading, or else the one that the capsule will arrive with.
[[nodiscard]] Vec3 shownHeading(const Scene& scene, Item goal);
/// The tip of a goal's arrow. There is one if the goal has a heading or is selected.
[[nodiscard]] std::optional<Vec3> headingTip(const Scene& scene, const Projection& view, Item goal);
/// The point on a selected obstacle's outline that resizes it.
[[nodiscard]] Vec3 radiusGrip(const Obstacle& obstacle, const Projection& view);
/// A finding's flag stands this far from its position, clear of the capsule and the target.
inline constexpr QPointF kFindingFlagOffset{0, -27};

[[nodiscard]] std::optional<Handle> handleAt(const Scene& scene, const Projection& view,
                                             const QPointF& pixel);

} // namespace magpilot
