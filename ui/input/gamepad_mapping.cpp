#include "ui/input/gamepad_mapping.h"

#include <QSettings>

namespace magpilot {
namespace {

constexpr int kMappingVersion = 1;

} // namespace

QString GamepadInput::name() const {
    const int number = index + 1;
    switch (kind) {
        case Kind::Button: return tr("Button %1").arg(number);
        case Kind::Axis: return direction > 0 ? tr("Axis %1 +").arg(number) : tr("Axis %1 −").arg(number);
        case Kind::Hat: {
            const QMap<int, QString> arrows{{1, "↑"}, {2, "→"}, {4, "↓"}, {8, "←"}};
            return tr("Hat %1 %2").arg(number).arg(arrows.value(direction));
        }
        default: return tr("Not set");
    }
}

void GamepadMapping::bind(HandAction action, const GamepadInput& input) {
    std::ranges::replace(inputs.items, input, GamepadInput{});
    inputs[action] = input;
}

GamepadMapping savedMapping(const QString& model, const GamepadMapping& standard) {
    QSettings settings;
    settings.beginGroup("gamepads/" + model);
    if (settings.value("version").toInt() != kMappingVersion) return standard;

    GamepadMapping mapping;
    const double deadZone = settings.value("deadZone").toDouble();
    if (deadZone >= GamepadMapping::kLeastDeadZone && deadZone <= GamepadMapping::kMostDeadZone)
        mapping.deadZone = deadZone;
    for (const HandAction action : allOf<HandAction>()) {
        const QStringList parts = settings.value(infoOf(action).id).toString().split(' ');
        if (parts.size() != 3) return standard;
        mapping.bind(action,
                     {static_cast<GamepadInput::Kind>(parts[0].toInt()), parts[1].toInt(), parts[2].toInt()});
    }
    return mapping;
}

void saveMapping(const QString& model, const GamepadMapping& mapping) {
    QSettings settings;
    settings.beginGroup("gamepads/" + model);
    settings.setValue("version", kMappingVersion);
    settings.setValue("deadZone", mapping.deadZone);
    for (const HandAction action : allOf<HandAction>()) {
        const GamepadInput& input = mapping.inputs[action];
        settings.setValue(
            infoOf(action).id,
            QString("%1 %2 %3").arg(static_cast<int>(input.kind)).arg(input.index).arg(input.direction));
    }
}

} // namespace magpilot
