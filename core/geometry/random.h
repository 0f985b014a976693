#pragma once

#include <cstdint>
#include <random>

#include "core/geometry/types.h"

namespace magpilot {

/// Seeded random numbers, vectors and rotations. Copying it copies the sequence.
class Random {
public:
    /// Different streams of one seed are independent, so adding a draw in one part leaves the others alone.
    explicit Random(std::uint64_t seed, std::uint32_t stream = 0) {
        std::seed_seq sequence{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32),
                               stream};
        engine_.seed(sequence);
    }

    double uniform(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    bool chance(double probability) { return uniform(0, 1) < probability; }
    double normal(double sigma) { return sigma * normal_(engine_); }
    Vec3 normal3(double sigma) { return {normal(sigma), normal(sigma), normal(sigma)}; }
    Vec3 direction() { return normal3(1).normalized(); }
    Mat3 rotation() {
        return Quat{normal(1), normal(1), normal(1), normal(1)}.normalized().toRotationMatrix();
    }

private:
    std::mt19937_64 engine_;
    std::normal_distribution<double> normal_;
};

} // namespace magpilot
