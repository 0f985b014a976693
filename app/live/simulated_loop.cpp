#include "app/live/simulated_loop.h"

namespace magpilot {

Result<std::unique_ptr<SimulatedLoop>> SimulatedLoop::create(const Rig& rig,
                                                             const std::shared_ptr<const Anatomy>& anatomy,
                                                             const Placement& placement, std::uint64_t seed) {
    auto simulator = Simulator::create(rig, anatomy, placement, seed);
    if (!simulator) return simulator.error();
    return std::make_unique<SimulatedLoop>(rig, anatomy, *std::move(simulator), seed);
}

SimulatedLoop::SimulatedLoop(const Rig& rig, std::shared_ptr<const Anatomy> anatomy,
                             std::unique_ptr<Simulator> simulator, std::uint64_t seed)
    : simulator_(std::move(simulator)), engine_(rig, std::move(anatomy), seed) {}

const TickRecord& SimulatedLoop::tick(const Intent& intent) {
    simulator_->advance();
    readDevices(simulator_->t_s(), simulator_->arm(), simulator_->capsule(), measurements_);
    const EngineOutput output = engine_.step(measurements_, intent);
    simulator_->arm().send(output.command);
    record_.snapshot = output.snapshot;
    record_.truth = simulator_->truth();
    return record_;
}

} // namespace magpilot
