#pragma once

#include "core/geometry/random.h"
#include "core/localization/particle_kernel.h"
#include "core/localization/pose_search.h"
#include "core/localization/workspace.h"

namespace magpilot {

/// From an emitter's body to where each of its loop sums takes over.
inline constexpr std::array<double, ParticleStep::kZones> kZoneGaps_m{kSourceGap_m, 0.055, 0.08, 0.12};

/// Taddese-2018's filter over the capsule's position and the yaw offset of an attitude whose tilt is known.
/// The same seed gives the same results for any number of threads.
class ParticleFilter {
public:
    struct Fix {
        Pose X_WC = Pose::Identity(); ///< the robust mean
        double leastCost = 0;         ///< half the best particle's chi-square
    };

    ParticleFilter(const Rig& rig, const Coil& coil, const ObservationNoise& noise, std::uint64_t seed);

    /// Spreads the particles evenly over the workspace and all yaws.
    void scatter(const Pose& X_WE);
    /// Walks, weighs and resamples. Empty if every particle has left the workspace.
    [[nodiscard]] std::optional<Fix> step(const Observation& seen, const Mat3& R_WC_anyYaw);

    void sample(ParticleSample& particles_W_m) const;

private:
    void describe(const Observation& seen, const Mat3& R_WC_anyYaw);
    void walkAndScoreAll();
    [[nodiscard]] float temper(float leastCost);
    void scaleJitter(const ParticleMoments& cloud);
    void resample(float totalWeight);

    Sensing sensing_;
    std::array<Cylinder, 2> emitters_;
    ObservationNoise noise_;
    Random random_;
    Particles even_; ///< a uniform cloud about the origin, drawn once

    ParticleStep step_;
    Particles particles_;
    float sharpness_ = 1;
    std::vector<float> costs_;
    std::vector<float> weights_;
    std::vector<float> spare_;
    std::vector<std::uint32_t> parents_;
};

} // namespace magpilot
