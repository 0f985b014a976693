#pragma once

#include "hardware/devices.h"
#include "hardware/simulator/faults.h"

namespace magpilot {

/// Position servos behind a delay: each joint lags its target, within its speed, acceleration and range.
class SimulatedArm final : public ArmDevice {
public:
    /// Keeps both references.
    SimulatedArm(const Rig& rig, const Faults& faults, const JointVector& q_rad);

    ArmSample latest() override { return reported_; }
    void send(const Command& command) override;

    /// Runs the servos up to `t_s`.
    void advanceTo(double t_s);
    /// Reads the encoders.
    void report();
    [[nodiscard]] const JointVector& q_rad() const { return q_rad_; }

private:
    struct Order {
        double due_s = 0;
        bool stop = true;
        JointVector q_rad;
    };

    const Rig& rig_;
    const Faults& faults_;
    double t_s_ = 0;
    JointVector q_rad_;
    JointVector qd_radps_;
    std::array<Order, 512> queue_; ///< a ring: orders on their way
    std::size_t sent_ = 0;
    std::size_t received_ = 0;
    Order order_;
    ArmSample reported_;
};

} // namespace magpilot
