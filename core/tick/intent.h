#pragma once

#include <memory>

#include "core/anatomy/anatomy.h"
#include "core/support/enum_array.h"
#include "core/support/fixed_vector.h"
#include "core/tick/route.h"

namespace magpilot {

/// Asked once, for one tick. Stop wins over everything else in that tick.
enum class Request { Stop, Arm, Disarm, Reset, Retract, Acknowledge, Mute, Count };

/// What moves while the enable is held.
enum class Level {
    Follow,   ///< the capsule follows the route
    Steer,    ///< the sticks steer the capsule, in its camera's frame
    Jog,      ///< the sticks move the magnet, in W; needs no pose
    Recapture ///< the magnet comes down over the capsule's last known place; needs no pose
};

/// Each in [-1, 1]. Steering ignores `up`. Jogging takes forward as +y (the head), left as -x and up as +z.
struct Sticks {
    double forward = 0;
    double left = 0;
    double up = 0;
    double yaw = 0;   ///< positive turns left
    double pitch = 0; ///< positive looks up

    bool operator==(const Sticks&) const = default;
    [[nodiscard]] bool centred() const { return *this == Sticks{}; }
};

/// What the operator's hands are doing. Motion starts only on a fresh enable with the sticks centred, and
/// a change of level or route ends it.
struct Controls {
    bool enable = false;
    Level level = Level::Follow;
    bool coarse = true;
    Sticks sticks;
};

using Obstacles = FixedVector<Obstacle, 32>;

/// All that the console tells the engine in one tick.
struct Intent {
    EnumArray<Request, bool> requests;
    Controls controls;
    double consoleSilence_s = 0; ///< since the console last confirmed the controls
    std::shared_ptr<const Route> route;
    Obstacles obstacles;
};

} // namespace magpilot
