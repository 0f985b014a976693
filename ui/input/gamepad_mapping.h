#pragma once

#include <QCoreApplication>
#include <tuple>

#include "ui/input/hands.h"

namespace magpilot {

/// A button, one half of an axis, or one direction of a hat.
struct GamepadInput {
    Q_DECLARE_TR_FUNCTIONS(GamepadInput)
public:
    enum class Kind { None, Button, Axis, Hat };

    Kind kind = Kind::None;
    int index = 0;
    int direction = 0; ///< an axis's sign, or a hat's bit

    bool operator==(const GamepadInput&) const = default;
    bool operator<(const GamepadInput& other) const {
        return std::tie(kind, index, direction) < std::tie(other.kind, other.index, other.direction);
    }
    [[nodiscard]] QString name() const;
};

struct GamepadMapping {
    static constexpr double kLeastDeadZone = 0.05;
    static constexpr double kMostDeadZone = 0.5;

    EnumArray<HandAction, GamepadInput> inputs;
    double deadZone = 0.15; ///< the share of a stick's travel that counts as centred

    /// An input stands for one action only, so any other action loses it.
    void bind(HandAction action, const GamepadInput& input);
};

/// `model` is SDL's GUID. Without a mapping saved in this version's format, gives `standard`.
[[nodiscard]] GamepadMapping savedMapping(const QString& model, const GamepadMapping& standard);
void saveMapping(const QString& model, const GamepadMapping& mapping);

} // namespace magpilot
