#pragma once

#include "core/localization/observation.h"
#include "core/tick/estimate.h"

namespace magpilot {

using ParticleSample = decltype(Localization::particles_W_m);

/// Finds a rough pose with no initial guess, for the Kalman filter to refine and to judge.
class PoseSearch {
public:
    virtual ~PoseSearch() = default;

    /// Forgets all, after a gap that the gyroscope cannot bridge.
    virtual void restart() = 0;
    /// Takes every observation, in range or not. `refined` is the estimate before it.
    virtual void follow(const Observation& seen, double dt_s, const Estimate& refined) = 0;
    /// The best guess for the observation just followed, if there is one.
    [[nodiscard]] virtual std::optional<Pose> propose(const Observation& seen, const Estimate& refined) = 0;
    /// Adds the places that it is considering, for display.
    virtual void sample(ParticleSample& particles_W_m) const = 0;
};

} // namespace magpilot
