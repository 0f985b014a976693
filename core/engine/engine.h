#pragma once

#include "core/control/magnet_mover.h"
#include "core/engine/snapshot.h"
#include "core/safety/guard.h"
#include "core/safety/supervisor.h"
#include "core/tick/localizer.h"

namespace magpilot {

struct EngineOutput {
    Command command;
    const Snapshot& snapshot; ///< valid until the next step
};

/// One tick from measurements to a command. It has no clock, thread or file: the same rig, anatomy, seed
/// and inputs give the same outputs.
class Engine {
public:
    Engine(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, std::uint64_t seed);
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    /// Call it once every rig.period_s. Does not allocate.
    [[nodiscard]] EngineOutput step(const Measurements& measurements, const Intent& intent);

private:
    void observe(const Measurements& measurements, const Intent& intent);
    void chooseMode(const Intent& intent);
    [[nodiscard]] Task chooseTask(const Controls& controls) const;
    [[nodiscard]] Wish wishFor(Task task, const Intent& intent);
    void report(const Intent& intent);
    [[nodiscard]] bool coupled() const;
    [[nodiscard]] double followingError_m() const;

    const Rig rig_;
    const std::shared_ptr<const Anatomy> anatomy_;
    const Envelope envelope_;
    std::unique_ptr<Localizer> localizer_;
    std::unique_ptr<Controller> controller_;
    MagnetMover mover_;
    HealthMonitor monitor_;
    Supervisor supervisor_;
    Guard guard_;
    AlarmBoard alarms_;

    Health health_;
    Situation situation_;
    Snapshot snapshot_;
};

} // namespace magpilot
