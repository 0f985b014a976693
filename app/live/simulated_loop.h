#pragma once

#include "core/engine/engine.h"
#include "hardware/simulator/simulator.h"

namespace magpilot {

/// The engine wired to the simulator. They meet only at the device interfaces.
class SimulatedLoop {
public:
    [[nodiscard]] static Result<std::unique_ptr<SimulatedLoop>> create(
        const Rig& rig, const std::shared_ptr<const Anatomy>& anatomy, const Placement& placement,
        std::uint64_t seed);
    SimulatedLoop(const Rig& rig, std::shared_ptr<const Anatomy> anatomy,
                  std::unique_ptr<Simulator> simulator, std::uint64_t seed);

    /// One control period. The result is valid until the next.
    const TickRecord& tick(const Intent& intent);

    [[nodiscard]] Simulator& simulator() { return *simulator_; }

private:
    std::unique_ptr<Simulator> simulator_;
    Engine engine_;
    Measurements measurements_;
    TickRecord record_;
};

} // namespace magpilot
