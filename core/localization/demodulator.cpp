#include "core/localization/demodulator.h"

#include <algorithm>
#include <numeric>

namespace magpilot {
namespace {

/// A square wave of level 1 through the coil's inductance, in its periodic steady state.
double coilWave(const Coil& coil, double t_s) {
    const double half_s = 0.5 / coil.frequency_Hz;
    const double halves = std::floor(t_s / half_s);
    const double sign = std::fmod(halves, 2) == 0 ? 1 : -1;
    const double tau_s = std::max(coil.timeConstant_s, 1e-12);
    return sign * (1 - 2 * std::exp(-(t_s - halves * half_s) / tau_s) / (1 + std::exp(-half_s / tau_s)));
}

HallVector meanOf(std::span<const HallVector> samples_T) {
    HallVector sum_T = HallVector::Zero();
    for (const HallVector& sample_T : samples_T) sum_T += sample_T;
    return sum_T / static_cast<double>(samples_T.size());
}

} // namespace

ToneDetector::ToneDetector(const Coil& coil, double sampleRate_Hz, std::size_t samples, Window window)
    : step_rad_(2 * kPi * coil.frequency_Hz / sampleRate_Hz) {
    std::vector<HallVector> wave;
    for (std::size_t i = 0; i < samples; ++i) {
        const double middle = static_cast<double>(i) + 0.5;
        const double angle_rad = 2 * kPi * middle / static_cast<double>(samples);
        const double blackman = 0.42 - 0.5 * std::cos(angle_rad) + 0.08 * std::cos(2 * angle_rad);
        window_.push_back(window == Window::Blackman ? blackman : 1);
        wave.emplace_back(HallVector::Constant(coilWave(coil, middle / sampleRate_Hz)));
    }
    // The wave's own trip through the detector accounts for its shape, its delay and the detrending.
    reference_ = goertzel(wave).row(0);
}

ToneDetector::Phasors ToneDetector::goertzel(std::span<const HallVector> samples_T) const {
    // A moving magnet adds a ramp, which would leak into the coil's bin.
    const auto count = static_cast<double>(samples_T.size());
    const auto fromMiddle = [count](std::size_t i) { return static_cast<double>(i) - (count - 1) / 2; };
    const HallVector mean_T = meanOf(samples_T);
    HallVector slope_T = HallVector::Zero();
    for (std::size_t i = 0; i < samples_T.size(); ++i) slope_T += fromMiddle(i) * samples_T[i];
    slope_T *= 12 / (count * (count * count - 1));

    const double cosine = std::cos(step_rad_);
    HallVector last = HallVector::Zero();
    HallVector beforeLast = HallVector::Zero();
    for (std::size_t i = 0; i < samples_T.size(); ++i) {
        const HallVector next =
            window_[i] * (samples_T[i] - mean_T - fromMiddle(i) * slope_T) + 2 * cosine * last - beforeLast;
        beforeLast = last;
        last = next;
    }
    Phasors phasors;
    phasors.col(0) = last - cosine * beforeLast;
    phasors.col(1) = std::sin(step_rad_) * beforeLast;
    return phasors;
}

HallVector ToneDetector::level(std::span<const HallVector> samples_T) const {
    return goertzel(samples_T) * reference_ / reference_.squaredNorm();
}

double ToneDetector::noiseGain() const {
    const double power = std::inner_product(window_.begin(), window_.end(), window_.begin(), 0.0);
    return std::sqrt(power / 2) / reference_.norm();
}

Demodulator::Demodulator(const Rig& rig)
    : period_s_(rig.period_s),
      samplesPerFrame_(static_cast<std::size_t>(std::lround(rig.period_s * rig.sensing.hallRate_Hz))),
      samples_T_(kLongFrames * samplesPerFrame_, HallVector::Zero()) {
    Eigen::Index i = 0;
    for (const HallSensor& sensor : rig.sensing.hall)
        ownField_T_[i++] = sensor.axis_C.dot(rig.capsule.magnet.fieldAt(sensor.p_CS_m));

    const double sampleNoise_T = std::hypot(rig.sensing.hallNoise_T, rig.sensing.hallStep_T / std::sqrt(12));
    noise_.hall_T = sampleNoise_T / std::sqrt(static_cast<double>(samplesPerFrame_));
    if (const auto& coil = rig.source.coil) {
        const double rate_Hz = rig.sensing.hallRate_Hz;
        longTone_.emplace(*coil, rate_Hz, samples_T_.size(), ToneDetector::Window::Blackman);
        shortTone_.emplace(*coil, rate_Hz, samplesPerFrame_, ToneDetector::Window::Flat);
        noise_.coil_T = sampleNoise_T * shortTone_->noiseGain();
    }
}

Observation Demodulator::demodulate(const CapsuleFrame& frame) {
    const bool follows = std::abs(frame.t_s - lastFrame_s_ - period_s_) < period_s_ / 2;
    unbrokenFrames_ = follows ? unbrokenFrames_ + 1 : 1;
    lastFrame_s_ = frame.t_s;

    std::shift_left(samples_T_.begin(), samples_T_.end(), static_cast<std::ptrdiff_t>(samplesPerFrame_));
    const std::span newest_T = std::span(samples_T_).last(samplesPerFrame_);
    for (std::size_t i = 0; i < samplesPerFrame_; ++i)
        newest_T[i] = Eigen::Matrix<float, kHallCount, 1>::Map(frame.hall_T[i].data()).cast<double>();

    Observation seen;
    seen.t_s = frame.t_s - period_s_ / 2;
    seen.hall_T = meanOf(newest_T) - ownField_T_;
    seen.acc_C_mps2 = frame.acc_C_mps2;
    seen.gyr_C_radps = frame.gyr_C_radps;
    if (shortTone_ && longTone_) {
        seen.coil_T = shortTone_->level(newest_T);
        seen.steadyCoil_T = unbrokenFrames_ >= kLongFrames ? longTone_->level(samples_T_) : seen.coil_T;
    }
    return seen;
}

} // namespace magpilot
