#pragma once

#include "core/safety/envelope.h"

namespace magpilot {

/// row . qd >= least
struct SpeedBound {
    JointVector row;
    double least = 0;
};

using SpeedBounds = FixedVector<SpeedBound, kMaxJoints + kPlaceChecks.size()>;

/// Bounds that let the arm slide along the envelope, a little inside the guard, instead of halting at it.
[[nodiscard]] SpeedBounds boundsNear(const Rig& rig, const Envelope& envelope, const Situation& situation,
                                     const JointVector& q_rad, bool steersCapsule);

/// 1 + |grad h| for a joint that moves toward its nearer stop, and 1 otherwise (taddese-2016, (23), (24)).
[[nodiscard]] JointVector jointLimitWeights(const Arm& arm, const JointVector& q_rad,
                                            const JointVector& qd_radps);

/// row . qd should be `rate`. Both are already weighted.
struct SoftRate {
    JointVector row;
    double rate = 0;
};

struct RateProblem {
    JointJacobian J; ///< its rows already weighted, like those of `rate`
    Vec6 rate;
    JointVector jointWeights;
    double damping = 0;
    JointVector posture_radps;            ///< wanted as far as it leaves the task alone
    std::optional<SoftRate> preference{}; ///< a use for the null space that bounds must pay to override
    SpeedBounds bounds{};
};

/// Minimizes |J qd - rate|^2 + damping^2 sum(w qd^2) and adds the posture's part in the null space
/// (taddese-2016, (25) to (27)). The bounds come before the task.
[[nodiscard]] JointVector resolveRates(const RateProblem& problem);

} // namespace magpilot
