#include "ui/input/operator_input.h"

#include <QApplication>
#include <QWidget>

namespace magpilot {

OperatorInput::OperatorInput(QWidget& console)
    : keys_(console),
      gamepads_([&console] { return console.isActiveWindow() && !QApplication::activeModalWidget(); }) {
    connect(&keys_, &KeyFilter::changed, this, &OperatorInput::merge);
    connect(&keys_, &KeyFilter::stopPressed, this, &OperatorInput::stopPressed);
    connect(&keys_, &KeyFilter::focusLost, this, &OperatorInput::release);
    connect(&gamepads_, &Gamepads::changed, this, &OperatorInput::merge);
    connect(&gamepads_, &Gamepads::stopPressed, this, &OperatorInput::stopPressed);
    // Also a pedal's or the keyboard's enable: the hand on the lost device may have been steering.
    connect(&gamepads_, &Gamepads::unplugged, this, &OperatorInput::release);
}

void OperatorInput::setLevel(Level level) {
    level_ = level;
    merge();
}

void OperatorInput::setCoarse(bool coarse) {
    coarse_ = coarse;
    merge();
}

void OperatorInput::setPadButton(std::optional<HandAction> action) {
    padButton_ = action;
    merge();
}

void OperatorInput::setEngineMoving(bool moving) {
    if (std::exchange(engineMoving_, moving) != moving) merge();
}

void OperatorInput::release() {
    padButton_.reset();
    keys_.release();
    gamepads_.release();
}

void OperatorInput::merge() {
    Hands hands = together(keys_.hands(), gamepads_.hands());
    if (padButton_) hands[HandAction::Enable] = 1;
    if (padButton_ && engineMoving_) hands[*padButton_] = 1;

    controls_ = {.enable = hands[HandAction::Enable] > 0,
                 .level = level_,
                 .coarse = coarse_ && hands[HandAction::Fine] == 0,
                 .sticks = {.forward = hands[HandAction::Forward] - hands[HandAction::Back],
                            .left = hands[HandAction::Left] - hands[HandAction::Right],
                            .up = hands[HandAction::Up] - hands[HandAction::Down],
                            .yaw = hands[HandAction::YawLeft] - hands[HandAction::YawRight],
                            .pitch = hands[HandAction::PitchUp] - hands[HandAction::PitchDown]}};
    emit changed();
}

} // namespace magpilot
