#pragma once

#include "core/geometry/types.h"

namespace magpilot {

/// One tick's order to the arm. Only the guard can make one.
class Command {
public:
    /// Brake and stand still. The joint values then mean nothing.
    [[nodiscard]] bool stop() const { return stop_; }
    /// Where to be one period from now. It repeats bit for bit at rest.
    [[nodiscard]] const JointVector& q_rad() const { return q_rad_; }
    [[nodiscard]] const JointVector& qd_radps() const { return qd_radps_; }

private:
    friend class Guard;
    Command(bool stop, const JointVector& q_rad, const JointVector& qd_radps)
        : stop_(stop), q_rad_(q_rad), qd_radps_(qd_radps) {}

    bool stop_;
    JointVector q_rad_;
    JointVector qd_radps_;
};

} // namespace magpilot
