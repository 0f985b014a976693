#include "ui/input/gamepads.h"

#include <SDL.h>
#include <spdlog/spdlog.h>

namespace magpilot {
namespace {

using Kind = GamepadInput::Kind;

constexpr int kPoll_ms = 5;
constexpr int kPollForPlug_ms = 200;
constexpr int kSettle_ms = 300;
constexpr double kPressedAbove = 0.5;

GamepadInput inputOfBind(const SDL_GameControllerButtonBind& bind, int sign = 1) {
    switch (bind.bindType) {
        case SDL_CONTROLLER_BINDTYPE_BUTTON: return {Kind::Button, bind.value.button};
        case SDL_CONTROLLER_BINDTYPE_AXIS: return {Kind::Axis, bind.value.axis, sign};
        case SDL_CONTROLLER_BINDTYPE_HAT: return {Kind::Hat, bind.value.hat.hat, bind.value.hat.hat_mask};
        default: return {};
    }
}

GamepadMapping standardMapping(int deviceIndex) {
    GamepadMapping mapping;
    SDL_GameController* pad =
        SDL_IsGameController(deviceIndex) ? SDL_GameControllerOpen(deviceIndex) : nullptr;
    if (!pad) {
        // A pedal's axes rest at one end, so an unknown device's axes move nothing until they are mapped.
        mapping.bind(HandAction::Enable, {Kind::Button, 0});
        mapping.bind(HandAction::Stop, {Kind::Button, 1});
        return mapping;
    }
    const auto button = [&](HandAction action, SDL_GameControllerButton which) {
        mapping.bind(action, inputOfBind(SDL_GameControllerGetBindForButton(pad, which)));
    };
    const auto axis = [&](HandAction negative, HandAction positive, SDL_GameControllerAxis which) {
        const SDL_GameControllerButtonBind bind = SDL_GameControllerGetBindForAxis(pad, which);
        if (bind.bindType != SDL_CONTROLLER_BINDTYPE_AXIS) return;
        mapping.bind(negative, inputOfBind(bind, -1));
        mapping.bind(positive, inputOfBind(bind, 1));
    };
    button(HandAction::Enable, SDL_CONTROLLER_BUTTON_RIGHTSHOULDER);
    button(HandAction::Fine, SDL_CONTROLLER_BUTTON_LEFTSHOULDER);
    button(HandAction::Stop, SDL_CONTROLLER_BUTTON_B);
    button(HandAction::Up, SDL_CONTROLLER_BUTTON_DPAD_UP);
    button(HandAction::Down, SDL_CONTROLLER_BUTTON_DPAD_DOWN);
    axis(HandAction::Forward, HandAction::Back, SDL_CONTROLLER_AXIS_LEFTY);
    axis(HandAction::Left, HandAction::Right, SDL_CONTROLLER_AXIS_LEFTX);
    axis(HandAction::PitchUp, HandAction::PitchDown, SDL_CONTROLLER_AXIS_RIGHTY);
    axis(HandAction::YawLeft, HandAction::YawRight, SDL_CONTROLLER_AXIS_RIGHTX);
    SDL_GameControllerClose(pad);
    return mapping;
}

double travelOf(Sint16 position, int sign) {
    return std::clamp(sign * position / double{SDL_JOYSTICK_AXIS_MAX}, 0.0, 1.0);
}

/// Triggers and pedals rest at one end of their axis.
bool restsOn(int id, const GamepadInput& input) {
    Sint16 rest = 0;
    return input.kind == Kind::Axis &&
           SDL_JoystickGetAxisInitialState(SDL_JoystickFromInstanceID(id), input.index, &rest) &&
           travelOf(rest, input.direction) > kPressedAbove;
}

} // namespace

Hands Gamepads::Device::hands() const {
    Hands result;
    for (const HandAction action : allOf<HandAction>()) {
        const auto found = values.find(mapping.inputs[action]);
        if (found != values.end())
            result[action] = std::max(0.0, (found->second - mapping.deadZone) / (1 - mapping.deadZone));
    }
    result[HandAction::Enable] = enabling ? 1 : 0;
    return result;
}

Gamepads::Gamepads(std::function<bool()> mayEnable) : mayEnable_(std::move(mayEnable)) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    if (SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) != 0) {
        spdlog::warn("Gamepads are not available: {}", SDL_GetError());
        return;
    }
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &Gamepads::poll);
    timer_.start(kPollForPlug_ms);
}

Gamepads::~Gamepads() {
    if (!timer_.isActive()) return;
    for (const auto& entry : devices_) SDL_JoystickClose(SDL_JoystickFromInstanceID(entry.first));
    SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
}

Hands Gamepads::hands() const {
    Hands all;
    for (const auto& entry : devices_) all = together(all, entry.second.hands());
    return all;
}

void Gamepads::release() {
    for (auto& entry : devices_) entry.second.enabling = false;
    emit changed();
}

void Gamepads::remap(int id, const GamepadMapping& mapping) {
    const auto found = devices_.find(id);
    if (found == devices_.end()) return;
    found->second.mapping = mapping;
    saveMapping(found->second.model, mapping);
    release();
}

void Gamepads::poll() {
    // Events rather than states, so that a tap on Stop between two polls still counts.
    for (SDL_Event event; SDL_PollEvent(&event) != 0;) {
        switch (event.type) {
            case SDL_JOYDEVICEADDED: plugIn(event.jdevice.which); break;
            case SDL_JOYDEVICEREMOVED: unplug(event.jdevice.which); break;
            case SDL_JOYBUTTONDOWN:
            case SDL_JOYBUTTONUP:
                setValue(event.jbutton.which, {Kind::Button, event.jbutton.button}, event.jbutton.state);
                break;
            case SDL_JOYAXISMOTION:
                for (const int sign : {-1, 1})
                    setValue(event.jaxis.which, {Kind::Axis, event.jaxis.axis, sign},
                             travelOf(event.jaxis.value, sign));
                break;
            case SDL_JOYHATMOTION:
                for (const int bit : {SDL_HAT_UP, SDL_HAT_RIGHT, SDL_HAT_DOWN, SDL_HAT_LEFT})
                    setValue(event.jhat.which, {Kind::Hat, event.jhat.hat, bit},
                             (event.jhat.value & bit) != 0);
                break;
            default: break;
        }
    }
}

void Gamepads::plugIn(int deviceIndex) {
    if (devices_.contains(SDL_JoystickGetDeviceInstanceID(deviceIndex))) return;
    SDL_Joystick* joystick = SDL_JoystickOpen(deviceIndex);
    if (!joystick) {
        spdlog::warn("A gamepad cannot be opened: {}", SDL_GetError());
        return;
    }
    std::array<char, 33> guid{};
    SDL_JoystickGetGUIDString(SDL_JoystickGetGUID(joystick), guid.data(), static_cast<int>(guid.size()));
    Device& device = devices_[SDL_JoystickInstanceID(joystick)];
    device.name = QString::fromUtf8(SDL_JoystickName(joystick));
    device.model = QString::fromLatin1(guid.data());
    device.standard = standardMapping(deviceIndex);
    device.mapping = savedMapping(device.model, device.standard);
    // Takes the first state now, so that a slow frame cannot pass it off as a later press.
    SDL_JoystickUpdate();
    device.settling.setRemainingTime(kSettle_ms);
    timer_.start(kPoll_ms);
    emit plugged(device.name);
}

void Gamepads::unplug(int id) {
    const auto gone = devices_.extract(id);
    if (!gone) return;
    SDL_JoystickClose(SDL_JoystickFromInstanceID(id));
    if (devices_.empty()) timer_.start(kPollForPlug_ms);
    emit unplugged(gone.mapped().name);
}

void Gamepads::setValue(int id, const GamepadInput& input, double value) {
    const auto found = devices_.find(id);
    if (found == devices_.end()) return;
    Device& device = found->second;
    const bool wasDown = std::exchange(device.values[input], value) > kPressedAbove;
    const bool down = value > kPressedAbove;
    const bool press = down && !wasDown;

    if (press && input == device.mapping.inputs[HandAction::Stop]) emit stopPressed();
    const bool deliberate = press && device.settling.hasExpired() && !restsOn(id, input);
    if (input == device.mapping.inputs[HandAction::Enable])
        device.enabling = down && (device.enabling || (deliberate && mayEnable_()));
    emit changed();
    if (deliberate) emit pressed(id, input);
}

} // namespace magpilot
