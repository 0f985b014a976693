#pragma once

#include <SDL.h>

#include <QTest>

namespace magpilot::test {

/// An SDL joystick that is plugged in for as long as it lives. Needs a Gamepads object to have started SDL.
class VirtualGamepad {
public:
    static constexpr int kEnable = SDL_CONTROLLER_BUTTON_RIGHTSHOULDER;
    static constexpr int kStop = SDL_CONTROLLER_BUTTON_B;

    /// A game controller, or else a pedal with two buttons and one axis.
    explicit VirtualGamepad(bool controller = true)
        : joystick_(SDL_JoystickOpen(
              controller ? SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 6, 15, 0)
                         : SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_UNKNOWN, 1, 2, 1))) {}
    VirtualGamepad(const VirtualGamepad&) = delete;
    VirtualGamepad& operator=(const VirtualGamepad&) = delete;
    ~VirtualGamepad() {
        for (int index = SDL_NumJoysticks() - 1; index >= 0; --index)
            if (SDL_JoystickGetDeviceInstanceID(index) == id()) SDL_JoystickDetachVirtual(index);
        SDL_JoystickClose(joystick_);
    }

    [[nodiscard]] int id() const { return SDL_JoystickInstanceID(joystick_); }

    void setButton(int button, bool down) {
        SDL_JoystickSetVirtualButton(joystick_, button, down ? 1 : 0);
        SDL_JoystickUpdate();
    }
    /// From -1 to 1.
    void setAxis(int axis, double position) {
        SDL_JoystickSetVirtualAxis(joystick_, axis, static_cast<Sint16>(position * SDL_JOYSTICK_AXIS_MAX));
        SDL_JoystickUpdate();
    }

    /// Until a new device has been noticed and its presses count. In steps, as one stall may fill a long
    /// wait.
    static void settle() {
        for (int step = 0; step < 3; ++step) QTest::qWait(350);
    }

private:
    SDL_Joystick* joystick_;
};

} // namespace magpilot::test
