#pragma once

// The particle filter's inner loops, compiled for every vector instruction set and chosen at run time.
// This header is free of Eigen, whose code must not be compiled for several sets.

#include <array>
#include <cstdint>
#include <vector>

#include "core/support/fixed_vector.h"

namespace magpilot {

using Float3 = std::array<float, 3>;

/// Arrays hold a multiple of this many values, so that no loop has a remainder.
inline constexpr std::size_t kParticleLanes = 16;

/// A cylinder's field as a sum of current loops, which needs no table and so no gathers.
/// With s = a² + ρ² + z² and w = 4a²ρ²/s², a loop gives Bz = K (F − 1.5 ρ² G/s) and Bρ = K 1.5 ρ z G/s,
/// where K = strength / s^1.5, F = axial(w) / (1 − w) and G = radial(w) / (1 − w).
struct LoopSum {
    struct Loop {
        float z_m = 0;
        float strength_Tm3 = 0;
    };
    using Polynomial = std::array<float, 8>; ///< lowest power first

    float radius_m = 0;
    float halfLength_m = 0;
    FixedVector<Loop, 8> loops;
    Polynomial axial{};
    Polynomial radial{};
};

/// A LoopSum's field at a point of its meridian plane.
struct MeridianField {
    float radial_T = 0;
    float axial_T = 0;
};

/// Positions in W, and yaw offsets as points on the unit circle.
struct Particles {
    std::vector<float> x_m, y_m, z_m, cosYaw, sinYaw;

    [[nodiscard]] std::size_t size() const { return x_m.size(); }
};

/// What one step weighs the particles against. All vectors are in W, the sensors' at zero yaw offset.
struct ParticleStep {
    static constexpr std::size_t kSensors = 6;
    /// Farther from an emitter's body, fewer loops are as accurate.
    static constexpr std::size_t kZones = 4;
    struct Emitter {
        std::array<LoopSum, kZones> fields;
        Float3 centre_m{};
        Float3 axis{};
        std::array<float, kSensors> measured_T{};
        float precision_pT = 0; ///< one over the standard deviation
    };
    struct Sensor {
        Float3 offset_m{};
        Float3 axis{};
    };

    std::array<Emitter, 2> emitters; ///< the magnet, then the coil
    std::array<Sensor, kSensors> sensors;
    float minRange_m = 0;
    float maxRange_m = 0;
    std::array<float, kZones> gaps_m{}; ///< where each zone starts; the workspace does at the first
    Float3 jitter_m{};                  ///< standard deviations of the random walk
    float yawJitter_rad = 0;
    std::uint32_t key = 0; ///< with a particle's index, it fixes that particle's random numbers
};

/// The cost of a particle outside the workspace.
inline constexpr float kOutsideCost = 1e30F;

/// Weighted means over a ball of particles. Positions are taken from the ball's centre.
struct ParticleMoments {
    Float3 mean_m{};
    Float3 meanSquare_m2{};
    float cosYaw = 0;
    float sinYaw = 0;
};

struct WeightSums {
    float sum = 0;
    float sumOfSquares = 0;
};

[[nodiscard]] MeridianField loopField(const LoopSum& field, float rho_m, float z_m);

/// Moves particles [begin, end) by the random walk, and gives each its negative log-likelihood.
/// A particle's result does not depend on the range that it is part of.
void walkAndScore(const ParticleStep& step, std::size_t begin, std::size_t end, Particles& particles,
                  std::vector<float>& costs);

/// weight = exp(−sharpness (cost − leastCost))
WeightSums weighCosts(const std::vector<float>& costs, float leastCost, float sharpness,
                      std::vector<float>& weights);

/// The ball must hold some weight.
[[nodiscard]] ParticleMoments momentsWithin(const Particles& particles, const std::vector<float>& weights,
                                            const Float3& centre_m, float radius_m);

} // namespace magpilot
