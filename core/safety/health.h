#pragma once

#include "core/safety/alarms.h"
#include "core/safety/status.h"
#include "core/tick/estimate.h"
#include "core/tick/intent.h"

namespace magpilot {

/// Whether each of the engine's inputs can be believed in this tick.
struct Health {
    EnumArray<Alarm, bool> faults; ///< only those up to SensorFault, and ConsoleSilent
    bool arm = false;
    bool sensors = false;
    bool intent = false;
    bool pose = false; ///< tracking, and fresh
    double silence_s = 0;
    double poseAge_s = 0;
    double poseAgeLimit_s = 0;
};

/// Watches the devices and the console for silence and nonsense.
class HealthMonitor {
public:
    /// Keeps the reference.
    explicit HealthMonitor(const Rig& rig) : rig_(rig) {}

    [[nodiscard]] Health assess(const Measurements& measurements, const Localization& localization,
                                const Intent& intent);

private:
    const Rig& rig_;
    std::optional<double> start_s_;
    double lastFrame_s_ = -kInfinity;
};

} // namespace magpilot
