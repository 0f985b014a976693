#include "core/safety/health.h"

#include <algorithm>

namespace magpilot {
namespace {

bool isFinite(const Intent& intent) {
    const Sticks& sticks = intent.controls.sticks;
    return std::isfinite(sticks.forward + sticks.left + sticks.up + sticks.yaw + sticks.pitch) &&
           std::ranges::all_of(intent.obstacles, [](const Obstacle& obstacle) {
               return obstacle.centre_W_m.allFinite() && std::isfinite(obstacle.radius_m);
           });
}

} // namespace

Health HealthMonitor::assess(const Measurements& measurements, const Localization& localization,
                             const Intent& intent) {
    const Limits& limits = rig_.limits;
    const double now_s = measurements.t_s;
    if (!start_s_) start_s_ = now_s;
    // A frame stamped in the future must not vouch for the time until then.
    for (const CapsuleFrame& frame : measurements.capsule)
        if (frame.t_s > lastFrame_s_) lastFrame_s_ = std::min(frame.t_s, now_s);

    const ArmSample& arm = measurements.arm;
    const bool armSpeaks = std::abs(now_s - arm.t_s) <= limits.deviceSilence_s;
    const bool armMakesSense = arm.q_rad.size() == rig_.arm.size() && arm.q_rad.allFinite();
    const bool sensorsSpeak = now_s - lastFrame_s_ <= limits.deviceSilence_s;
    const SensorFault sensorFault = localization.sensors.fault;
    // Devices get the same time to say their first word as to say their next.
    const bool started = !(now_s - *start_s_ <= limits.deviceSilence_s);

    Health health;
    health.arm = armSpeaks && armMakesSense && !arm.faulted;
    health.sensors = sensorsSpeak && sensorFault == SensorFault::None;
    health.intent = isFinite(intent);
    health.silence_s = now_s - std::max(*start_s_, std::min(arm.t_s, lastFrame_s_));
    health.poseAge_s = now_s - localization.estimate.t_s;
    health.poseAgeLimit_s = std::max(limits.poseAge_s, 3 * rig_.period_s);
    health.pose =
        localization.estimate.status == PoseStatus::Tracking && health.poseAge_s <= health.poseAgeLimit_s;

    health.faults[Alarm::NotFinite] =
        (armSpeaks && !armMakesSense) || sensorFault == SensorFault::NotFinite || !health.intent;
    health.faults[Alarm::ArmFault] = arm.faulted;
    health.faults[Alarm::ArmSilent] = started && !armSpeaks;
    health.faults[Alarm::SensorSilent] = started && !sensorsSpeak;
    health.faults[Alarm::SensorFault] =
        sensorFault == SensorFault::Frozen || sensorFault == SensorFault::Saturated;
    health.faults[Alarm::ConsoleSilent] = !(intent.consoleSilence_s <= limits.consoleSilence_s);
    return health;
}

} // namespace magpilot
