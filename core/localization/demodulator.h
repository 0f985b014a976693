#pragma once

#include <span>
#include <vector>

#include "core/localization/observation.h"

namespace magpilot {

/// The signed level of the coil's wave in a window of samples that starts at a rising edge of its drive.
class ToneDetector {
public:
    enum class Window { Flat, Blackman };

    ToneDetector(const Coil& coil, double sampleRate_Hz, std::size_t samples, Window window);

    [[nodiscard]] HallVector level(std::span<const HallVector> samples_T) const;
    /// Noise of a level over noise of a sample.
    [[nodiscard]] double noiseGain() const;

private:
    using Phasors = Eigen::Matrix<double, kHallCount, 2>; ///< real and imaginary parts

    [[nodiscard]] Phasors goertzel(std::span<const HallVector> samples_T) const;

    double step_rad_;
    std::vector<double> window_;
    Eigen::Vector2d reference_; ///< the phasor of a wave of level 1
};

/// Splits raw frames into the source magnet's static field and the coil's (taddese-2018, section 5.3).
class Demodulator {
public:
    explicit Demodulator(const Rig& rig);

    [[nodiscard]] std::size_t samplesPerFrame() const { return samplesPerFrame_; }
    [[nodiscard]] ObservationNoise noise() const { return noise_; }

    /// All but the source's pose. The frame must be whole and finite.
    [[nodiscard]] Observation demodulate(const CapsuleFrame& frame);

private:
    static constexpr std::size_t kLongFrames = 3;

    double period_s_;
    std::size_t samplesPerFrame_;
    HallVector ownField_T_;
    std::optional<ToneDetector> shortTone_;
    std::optional<ToneDetector> longTone_;
    ObservationNoise noise_;

    std::vector<HallVector> samples_T_; ///< of the last three frames, oldest first
    std::size_t unbrokenFrames_ = 0;
    double lastFrame_s_ = -kInfinity;
};

} // namespace magpilot
