#pragma once

#include <optional>
#include <string_view>

#include "core/support/enum_array.h"

namespace magpilot {

enum class Priority { Low, Medium, High };

/// Most urgent first.
enum class Alarm {
    NotFinite,    ///< in a measurement, the intent or the wish; stops
    ArmFault,     ///< stops
    ArmSilent,    ///< stops
    ArmLate,      ///< too far behind its command; stops
    SensorSilent, ///< stops
    SensorFault,  ///< frozen or saturated; stops
    ForceLimit,
    TorqueLimit,
    ClearanceLimit, ///< nearer than the limit, as after an obstacle was placed on the arm
    PoseLost,
    CouplingLost,
    OutsideOrgan, ///< the capsule seems to be outside the organ: the patient may have moved
    ForceHigh,
    TorqueHigh,
    ArmSingularity,
    ForceAuthorityLow,
    SingularPlane,
    JointLimit,
    Blocked, ///< the clearance or an obstacle holds the arm back
    CapsuleStuck,
    ConsoleSilent,
    ClearanceLow,
    Count
};

[[nodiscard]] Priority priorityOf(Alarm alarm);
/// As written in logs and JSON, such as "force_high".
[[nodiscard]] std::string_view nameOf(Alarm alarm);
[[nodiscard]] std::string_view nameOf(Priority priority);

struct AlarmState {
    bool present = false; ///< its cause holds now
    bool shown = false;   ///< present, or of high priority and not yet acknowledged
    bool acknowledged = false;

    bool operator==(const AlarmState&) const = default;
};

struct AlarmReport {
    EnumArray<Alarm, AlarmState> states;
    std::optional<Priority> sounding; ///< the highest that is neither acknowledged nor muted
    double muteLeft_s = 0;

    /// The most urgent that is shown, unacknowledged ones first.
    [[nodiscard]] std::optional<Alarm> top() const;
};

/// Latching, acknowledging and muting, after IEC 60601-1-8's conventions.
class AlarmBoard {
public:
    static constexpr double kMute_s = 120;

    void update(double t_s, const EnumArray<Alarm, bool>& causes);
    void acknowledge();
    /// Mutes the priorities shown now, or ends a running mute.
    void toggleMute(double t_s);

    [[nodiscard]] const AlarmReport& report() const { return report_; }

private:
    [[nodiscard]] std::optional<Priority> highestUnacknowledged() const;

    AlarmReport report_;
    EnumArray<Alarm, double> presentUntil_s_;
    double mutedUntil_s_ = 0;
    Priority mutedUpTo_ = Priority::Low;
};

} // namespace magpilot
