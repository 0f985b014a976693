#pragma once

#include <memory>
#include <vector>

#include "core/session/picture.h"
#include "core/session/tick_record.h"
#include "core/support/result.h"

namespace magpilot {

/// The console's only way to a running engine. Calls come from one thread; only loadAnatomy() waits.
class EngineLink {
public:
    virtual ~EngineLink() = default;

    [[nodiscard]] virtual const Rig& rig() const = 0;
    [[nodiscard]] virtual std::shared_ptr<const Anatomy> anatomy() const = 0;
    [[nodiscard]] virtual bool simulated() const = 0;

    /// Reaches the engine in its next tick.
    virtual void request(Request request) = 0;
    /// Also the console's sign of life: call it at least every 50 ms.
    virtual void setControls(const Controls& controls) = 0;
    /// Null voids the route.
    virtual void setRoute(std::shared_ptr<const Route> route) = 0;
    virtual void setObstacles(const Obstacles& obstacles) = 0;
    /// Starts afresh on another anatomy; time runs on. Refused unless Disarmed.
    virtual Result<> loadAnatomy(std::shared_ptr<const Anatomy> anatomy) = 0;

    /// Replaces `ticks` with those since the last call, oldest first. A console that stalls for seconds
    /// misses some.
    virtual void takeTicks(std::vector<TickRecord>& ticks) = 0;
    /// The newest frame, or null without one. The same pointer means the same frame.
    [[nodiscard]] virtual std::shared_ptr<const Picture> cameraPicture() const = 0;
};

} // namespace magpilot
