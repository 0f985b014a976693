#pragma once

#include "core/tick/measurements.h"

namespace magpilot {

class Command;

// The control thread calls these, so none may wait or allocate. A driver does its I/O on a thread of its own.

class ArmDevice {
public:
    virtual ~ArmDevice() = default;
    [[nodiscard]] virtual ArmSample latest() = 0;
    /// Only the guard can make a Command.
    virtual void send(const Command& command) = 0;
};

class CapsuleDevice {
public:
    virtual ~CapsuleDevice() = default;
    /// Takes the oldest frame that has not been taken. False when there is none.
    [[nodiscard]] virtual bool take(CapsuleFrame& frame) = 0;
};

/// Gathers one tick's measurements.
void readDevices(double t_s, ArmDevice& arm, CapsuleDevice& capsule, Measurements& measurements);

} // namespace magpilot
