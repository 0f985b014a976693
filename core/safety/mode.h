#pragma once

namespace magpilot {

enum class Mode { Disarmed, Holding, Moving, Retracting, Stopped, Count };

enum class ModeEvent { Arm, Disarm, Engage, Release, Retract, RetractEnded, Stop, Reset, Count };

/// The whole mode table. An event that does not apply changes nothing.
[[nodiscard]] constexpr Mode next(Mode mode, ModeEvent event) {
    if (event == ModeEvent::Stop) return Mode::Stopped;
    if (mode == Mode::Stopped) return event == ModeEvent::Reset ? Mode::Disarmed : mode;
    switch (event) {
        case ModeEvent::Arm: return mode == Mode::Disarmed ? Mode::Holding : mode;
        case ModeEvent::Disarm: return Mode::Disarmed;
        case ModeEvent::Engage: return mode == Mode::Holding ? Mode::Moving : mode;
        case ModeEvent::Release: return mode == Mode::Moving ? Mode::Holding : mode;
        case ModeEvent::Retract: return Mode::Retracting;
        case ModeEvent::RetractEnded: return mode == Mode::Retracting ? Mode::Disarmed : mode;
        default: return mode;
    }
}

[[nodiscard]] constexpr bool mayMove(Mode mode) {
    return mode == Mode::Holding || mode == Mode::Moving || mode == Mode::Retracting;
}

} // namespace magpilot
