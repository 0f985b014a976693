#pragma once

#include "core/localization/mahony_filter.h"
#include "core/localization/particle_filter.h"

namespace magpilot {

/// The hybrid method of taddese-2018: tilt from the IMU, position and yaw from particles.
class ParticleSearch final : public PoseSearch {
public:
    ParticleSearch(const Rig& rig, const Coil& coil, const ObservationNoise& noise, std::uint64_t seed)
        : particles_(rig, coil, noise, seed) {}

    void restart() override;
    void follow(const Observation& seen, double dt_s, const Estimate& refined) override;
    [[nodiscard]] std::optional<Pose> propose(const Observation& seen, const Estimate& refined) override;
    void sample(ParticleSample& particles_W_m) const override;

private:
    MahonyFilter attitude_;
    ParticleFilter particles_;
    bool scatterNext_ = true;
    int doubtedSteps_ = 0; ///< since the cloud was scattered, or last agreed with the refined pose
    int idleFrames_ = 0;
};

} // namespace magpilot
