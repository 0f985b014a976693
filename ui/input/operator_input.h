#pragma once

#include "core/tick/intent.h"
#include "ui/input/gamepads.h"
#include "ui/input/key_filter.h"

namespace magpilot {

/// Keyboard, on-screen pad and gamepads, merged into the engine's Controls.
class OperatorInput : public QObject {
    Q_OBJECT
public:
    explicit OperatorInput(QWidget& console);

    [[nodiscard]] const Controls& controls() const { return controls_; }
    [[nodiscard]] Gamepads& gamepads() { return gamepads_; }
    /// The chosen speed, whether or not Fine is held.
    [[nodiscard]] bool coarse() const { return coarse_; }

    void setLevel(Level level);
    void setCoarse(bool coarse);
    /// The on-screen button that the mouse holds down, if any. Each is an enable too, and its direction waits
    /// until the engine is moving, because motion starts only with the sticks centred.
    void setPadButton(std::optional<HandAction> action);
    void setEngineMoving(bool moving);
    /// Lets go of every enable, until it is pressed anew.
    void release();

signals:
    void changed();
    void stopPressed();

private:
    void merge();

    KeyFilter keys_;
    Gamepads gamepads_;
    std::optional<HandAction> padButton_;
    bool engineMoving_ = false;
    Level level_ = Level::Follow;
    bool coarse_ = true;
    Controls controls_;
};

} // namespace magpilot
