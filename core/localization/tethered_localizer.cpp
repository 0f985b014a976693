#include "core/localization/tethered_localizer.h"

#include "core/localization/demodulator.h"
#include "core/localization/pose_tracker.h"
#include "core/localization/sensor_watch.h"
#include "core/localization/source_history.h"

namespace magpilot {
namespace {

class TetheredLocalizer final : public Localizer {
public:
    TetheredLocalizer(const Rig& rig, std::uint64_t seed)
        : sensing_(rig.sensing),
          poseAge_s_(rig.limits.poseAge_s),
          demodulator_(rig),
          watch_(rig.sensing, demodulator_.samplesPerFrame()),
          source_(rig.arm),
          tracker_(rig, seed) {}

    const Localization& update(const Measurements& measurements) override {
        source_.add(measurements.arm);
        for (const CapsuleFrame& frame : measurements.capsule) take(frame);
        const bool fresh = std::abs(measurements.t_s - result_.sensors.t_s) <= poseAge_s_;
        if (!fresh && std::isfinite(lastFrame_s_)) tracker_.miss(measurements.t_s);
        result_.estimate = tracker_.estimate();
        tracker_.sample(result_.particles_W_m);
        return result_;
    }

private:
    void take(const CapsuleFrame& frame) {
        if (frame.t_s == lastFrame_s_) return;
        lastFrame_s_ = frame.t_s;
        const SensorFault fault = watch_.check(frame);
        if (fault != SensorFault::None) {
            result_.sensors.fault = fault;
            tracker_.miss(frame.t_s);
            return;
        }
        Observation seen = demodulator_.demodulate(frame);
        result_.sensors = {.t_s = seen.t_s,
                           .hall_T = seen.hall_T,
                           .coil_T = seen.coil_T,
                           .acc_C_mps2 = seen.acc_C_mps2,
                           .gyr_C_radps = seen.gyr_C_radps,
                           .field_T = uniformField(sensing_, seen.hall_T).norm()};
        if (const std::optional<Pose> X_WE = source_.at(seen.t_s)) {
            seen.X_WE = *X_WE;
            tracker_.update(seen);
        } else {
            tracker_.miss(seen.t_s);
        }
    }

    Sensing sensing_;
    double poseAge_s_;
    Demodulator demodulator_;
    SensorWatch watch_;
    SourceHistory source_;
    PoseTracker tracker_;
    double lastFrame_s_ = -kInfinity;
    Localization result_;
};

} // namespace

std::unique_ptr<Localizer> makeTetheredLocalizer(const Rig& rig, std::uint64_t seed) {
    return std::make_unique<TetheredLocalizer>(rig, seed);
}

} // namespace magpilot
