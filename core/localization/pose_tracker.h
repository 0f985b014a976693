#pragma once

#include <memory>

#include "core/localization/pose_filter.h"
#include "core/localization/pose_search.h"
#include "core/localization/workspace.h"

namespace magpilot {

/// From observations to an estimate, by the rig's method: a search proposes a pose, the Kalman filter
/// refines it, and the filter's innovations decide the status. Live runs and recordings both come here.
class PoseTracker {
public:
    PoseTracker(const Rig& rig, std::uint64_t seed);

    /// Takes any values and any times. Does not allocate.
    const Estimate& update(const Observation& seen);
    /// There is no usable observation at this time.
    const Estimate& miss(double t_s);

    [[nodiscard]] const Estimate& estimate() const { return estimate_; }
    /// The places that the search is considering.
    void sample(ParticleSample& particles_W_m) const;

private:
    PoseTracker(const Rig& rig, const Source& source, const ObservationNoise& noise, std::uint64_t seed);

    void adopt(const Pose& X_WC, const Observation& seen);
    void refine(const Observation& seen);
    void publish(const Observation& seen);
    void drop(PoseDoubt doubt);
    [[nodiscard]] PoseDoubt doubtAbout(const Observation& seen) const;

    Sensing sensing_;
    Workspace workspace_;
    double weakestField_T_;
    double maxSigma_m_;
    double singularBand_rad_;
    bool usesCoil_;
    std::unique_ptr<PoseSearch> search_;
    PoseFilter filter_;

    Estimate estimate_;
    double last_s_ = -kInfinity;
    double searchStart_s_ = 0;
    bool refining_ = false;
    bool confirmed_ = false;
    double fitsSince_s_ = 0;
    int misses_ = 0;
    double misfit_ = 0; ///< the filter's, smoothed
};

} // namespace magpilot
