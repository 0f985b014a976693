#pragma once

#include "core/safety/health.h"
#include "core/safety/mode.h"

namespace magpilot {

[[nodiscard]] constexpr bool needsPose(Level level) {
    return level == Level::Follow || level == Level::Steer;
}

/// Turns requests, the enable and the devices' health into the mode.
class Supervisor {
public:
    /// `objection` is why the chosen level cannot move now, if anything, apart from the controls and the
    /// pose.
    void update(const Intent& intent, const Health& health, const AlarmReport& alarms, Hindrance objection);
    /// For events that the engine itself finds, such as the end of a retreat.
    void apply(ModeEvent event) { mode_ = next(mode_, event); }

    [[nodiscard]] Mode mode() const { return mode_; }
    [[nodiscard]] Hindrance hindrance() const { return hindrance_; }
    [[nodiscard]] const EnumArray<Readiness, bool>& readiness() const { return readiness_; }

private:
    void checkReadiness(const Controls& controls, const Health& health, const AlarmReport& alarms);
    void obeyRequests(const Intent& intent);
    void obeyEnable(const Intent& intent, const Health& health, Hindrance objection);

    Mode mode_ = Mode::Disarmed;
    Hindrance hindrance_ = Hindrance::None;
    EnumArray<Readiness, bool> readiness_;
    bool enableIsFresh_ = false; ///< it was seen released while Holding, and nothing has refused it since
    Level level_ = Level::Follow;
    std::shared_ptr<const Route> route_;
};

} // namespace magpilot
