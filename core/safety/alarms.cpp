#include "core/safety/alarms.h"

#include <algorithm>

namespace magpilot {
namespace {

/// A cause that hovers at its threshold raises one alarm, not a stream of them.
constexpr double kLinger_s = 1;

constexpr std::array<std::string_view, allOf<Alarm>().size()> kAlarmNames{
    "not_finite",          "arm_fault",      "arm_silent",   "arm_late",        "sensor_silent",
    "sensor_fault",        "force_limit",    "torque_limit", "clearance_limit", "pose_lost",
    "coupling_lost",       "outside_organ",  "force_high",   "torque_high",     "arm_singularity",
    "force_authority_low", "singular_plane", "joint_limit",  "blocked",         "capsule_stuck",
    "console_silent",      "clearance_low"};
static_assert(!kAlarmNames.back().empty());

} // namespace

Priority priorityOf(Alarm alarm) {
    if (alarm <= Alarm::ClearanceLimit) return Priority::High;
    return alarm <= Alarm::CapsuleStuck ? Priority::Medium : Priority::Low;
}

std::string_view nameOf(Alarm alarm) {
    return kAlarmNames[static_cast<std::size_t>(alarm)];
}

std::string_view nameOf(Priority priority) {
    constexpr std::array<std::string_view, 3> kNames{"low", "medium", "high"};
    return kNames[static_cast<std::size_t>(priority)];
}

std::optional<Alarm> AlarmReport::top() const {
    std::optional<Alarm> acknowledged;
    for (const Alarm alarm : allOf<Alarm>()) {
        if (!states[alarm].shown) continue;
        // An acknowledged alarm yields to a new one, but not to a less urgent priority.
        if (acknowledged && priorityOf(alarm) < priorityOf(*acknowledged)) break;
        if (!states[alarm].acknowledged) return alarm;
        if (!acknowledged) acknowledged = alarm;
    }
    return acknowledged;
}

void AlarmBoard::update(double t_s, const EnumArray<Alarm, bool>& causes) {
    for (const Alarm alarm : allOf<Alarm>()) {
        AlarmState& state = report_.states[alarm];
        if (causes[alarm]) presentUntil_s_[alarm] = t_s + kLinger_s;
        const bool present = causes[alarm] || (state.present && t_s < presentUntil_s_[alarm]);
        const bool latched = state.shown && !state.acknowledged && priorityOf(alarm) == Priority::High;
        state = {present, present || latched, present && state.acknowledged};
    }
    const std::optional<Priority> highest = highestUnacknowledged();
    if (highest > mutedUpTo_) mutedUntil_s_ = std::min(mutedUntil_s_, t_s);
    report_.muteLeft_s = std::max(0.0, mutedUntil_s_ - t_s);
    report_.sounding = report_.muteLeft_s > 0 ? std::nullopt : highest;
}

void AlarmBoard::acknowledge() {
    for (const Alarm alarm : allOf<Alarm>()) report_.states[alarm].acknowledged = report_.states[alarm].shown;
}

void AlarmBoard::toggleMute(double t_s) {
    mutedUntil_s_ = t_s < mutedUntil_s_ ? t_s : t_s + kMute_s;
    const std::optional<Alarm> top = report_.top();
    mutedUpTo_ = top ? priorityOf(*top) : Priority::Low;
}

std::optional<Priority> AlarmBoard::highestUnacknowledged() const {
    for (const Alarm alarm : allOf<Alarm>())
        if (report_.states[alarm].shown && !report_.states[alarm].acknowledged) return priorityOf(alarm);
    return std::nullopt;
}

} // namespace magpilot
