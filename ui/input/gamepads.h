#pragma once

#include <QDeadlineTimer>
#include <QTimer>
#include <functional>
#include <map>

#include "ui/input/gamepad_mapping.h"

namespace magpilot {

/// Every gamepad, joystick and pedal that is plugged in, read through SDL. Its timer runs on in modal
/// dialogs.
class Gamepads : public QObject {
    Q_OBJECT
public:
    struct Device {
        QString name;
        QString model;
        GamepadMapping standard;
        GamepadMapping mapping;
        std::map<GamepadInput, double> values;
        QDeadlineTimer settling; ///< an input that is down this soon was held while plugging in
        bool enabling = false;

        [[nodiscard]] Hands hands() const;
    };

    /// A press of the enable counts only if `mayEnable` agrees at that moment.
    explicit Gamepads(std::function<bool()> mayEnable);
    ~Gamepads() override;

    /// By SDL's instance id.
    [[nodiscard]] const std::map<int, Device>& devices() const { return devices_; }
    [[nodiscard]] Hands hands() const;
    /// An enable that is still down has to be pressed anew.
    void release();
    /// Also saves the mapping for this model of device.
    void remap(int id, const GamepadMapping& mapping);

signals:
    void changed();
    void stopPressed();
    void plugged(const QString& name);
    void unplugged(const QString& name);
    /// Any input, mapped or not, has left its rest.
    void pressed(int id, const magpilot::GamepadInput& input);

private:
    void poll();
    void plugIn(int deviceIndex);
    void unplug(int id);
    void setValue(int id, const GamepadInput& input, double value);

    std::function<bool()> mayEnable_;
    std::map<int, Device> devices_;
    QTimer timer_;
};

} // namespace magpilot
