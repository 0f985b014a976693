#pragma once

#include "ui/setup/setup.h"

namespace magpilot {

class SetupDocument;

inline constexpr double kNewObstacleRadius_m = 0.02;

// Where an item that is added without a click appears, ready to be edited.

/// A little beyond the last waypoint, or else beyond the capsule.
[[nodiscard]] Goal suggestedGoal(const SetupDocument& document);
/// Beside the organ, where it blocks nothing yet.
[[nodiscard]] Obstacle suggestedObstacle(const SetupDocument& document);

} // namespace magpilot
