#include "core/localization/sensor_watch.h"

#include <algorithm>

namespace magpilot {
namespace {

/// A coarse converter repeats all three axes now and then, but not this many times running.
constexpr int kFrozenImuRepeats = 3;

/// Infinite if a sample is not a number.
float peakOf(const CapsuleFrame& frame) {
    float peak_T = 0;
    for (const HallSample& sample_T : frame.hall_T) {
        for (const float value_T : sample_T) {
            if (std::isnan(value_T)) return std::numeric_limits<float>::infinity();
            peak_T = std::max(peak_T, std::abs(value_T));
        }
    }
    return peak_T;
}

} // namespace

SensorWatch::SensorWatch(const Sensing& sensing, std::size_t samplesPerFrame)
    : sensing_(sensing), samplesPerFrame_(samplesPerFrame) {}

SensorFault SensorWatch::check(const CapsuleFrame& frame) {
    const double peak_T = peakOf(frame);
    if (frame.hall_T.size() != samplesPerFrame_ || !std::isfinite(peak_T) || !std::isfinite(frame.t_s) ||
        !frame.acc_C_mps2.allFinite() || !frame.gyr_C_radps.allFinite())
        return SensorFault::NotFinite;

    // Only noise makes a repeat suspicious, and a rig may be simulated without any.
    const bool imuRepeats = (sensing_.accelerometerNoise_mps2 > 0 && frame.acc_C_mps2 == last_.acc_C_mps2) ||
                            (sensing_.gyroNoise_radps > 0 && frame.gyr_C_radps == last_.gyr_C_radps);
    imuRepeats_ = imuRepeats ? std::min(imuRepeats_ + 1, kFrozenImuRepeats) : 0;
    const bool frozen =
        imuRepeats_ == kFrozenImuRepeats || (sensing_.hallNoise_T > sensing_.hallStep_T && hallFrozen(frame));
    last_ = frame;

    if (peak_T >= sensing_.hallRange_T * (1 - 1e-6) - sensing_.hallStep_T) return SensorFault::Saturated;
    return frozen ? SensorFault::Frozen : SensorFault::None;
}

bool SensorWatch::hallFrozen(const CapsuleFrame& frame) const {
    const auto& now = frame.hall_T;
    for (std::size_t channel = 0; channel < kHallCount; ++channel) {
        const auto same = [channel](const HallSample& a, const HallSample& b) {
            return a[channel] == b[channel];
        };
        const bool constant = std::equal(now.begin() + 1, now.end(), now.begin(), same);
        if (constant || std::equal(now.begin(), now.end(), last_.hall_T.begin(), last_.hall_T.end(), same))
            return true;
    }
    return false;
}

} // namespace magpilot
