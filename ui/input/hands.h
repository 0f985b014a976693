#pragma once

#include <QString>
#include <algorithm>

#include "core/support/enum_array.h"

namespace magpilot {

/// What a key, an on-screen button or a gamepad's input can stand for.
enum class HandAction {
    Enable,
    Stop,
    Fine,
    Forward,
    Back,
    Left,
    Right,
    Up,
    Down,
    YawLeft,
    YawRight,
    PitchUp,
    PitchDown,
    Count
};

/// How far each action is pressed, from 0 to 1.
using Hands = EnumArray<HandAction, double>;

struct HandActionInfo {
    const char* id; ///< in the settings
    Qt::Key key;
    QString name;
};

[[nodiscard]] HandActionInfo infoOf(HandAction action);
/// As printed on the key.
[[nodiscard]] QString keyNameOf(HandAction action);

/// Each action as far as either presses it.
[[nodiscard]] inline Hands together(Hands one, const Hands& other) {
    for (const HandAction action : allOf<HandAction>()) one[action] = std::max(one[action], other[action]);
    return one;
}

} // namespace magpilot
