#pragma once

#include <QDialog>
#include <optional>

#include "ui/input/gamepads.h"

class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;
class QSpinBox;

namespace magpilot {

/// Shows what each device's inputs are doing, and remaps them. Changes are saved as they are made.
class GamepadDialog : public QDialog {
    Q_OBJECT
public:
    GamepadDialog(Gamepads& gamepads, QWidget* parent);

private:
    [[nodiscard]] QWidget* makeMappingForm();
    [[nodiscard]] const Gamepads::Device* device() const;
    void listDevices();
    void showDevice();
    void edit(const std::function<void(GamepadMapping&)>& change);
    void learn(int id, const GamepadInput& input);

    Gamepads& gamepads_;
    QComboBox* devices_;
    QLabel* hint_;
    QSpinBox* deadZone_;
    QWidget* form_ = nullptr;
    EnumArray<HandAction, QPushButton*> bindings_;
    EnumArray<HandAction, QProgressBar*> meters_;
    std::optional<HandAction> learning_;
};

} // namespace magpilot
