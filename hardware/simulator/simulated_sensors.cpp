#include "hardware/simulator/simulated_sensors.h"

#include <algorithm>
#include <utility>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// A square wave of voltage drives the coil's current exponentially from one peak toward the other level.
double steadyCurrent(const Coil& coil, double t_s) {
    const double half_s = 0.5 / coil.frequency_Hz;
    const double halves = std::floor(t_s / half_s);
    const double sign = std::fmod(halves, 2) == 0 ? 1 : -1;
    const double peak = std::tanh(half_s / (2 * coil.timeConstant_s));
    return sign * (1 - (1 + peak) * std::exp(-(t_s - halves * half_s) / coil.timeConstant_s));
}

} // namespace

SimulatedSensors::SimulatedSensors(const Rig& rig, const Faults& faults, const Source& source, Random random)
    : rig_(rig), faults_(faults), source_(source), random_(random), sensors_(rig.sensing.hall) {
    const Tolerances& tolerances = rig.tolerances;
    for (HallSensor& sensor : sensors_) {
        // Zeroing has measured the capsule's own magnet; what it got wrong is the offset's tolerance.
        sensor.offset_T += sensor.axis_C.dot(rig.capsule.magnet.fieldAt(sensor.p_CS_m)) +
                           random_.normal(tolerances.hallOffset_T);
        sensor.gain *= 1 + random_.normal(tolerances.hallGain);
        sensor.axis_C = rotationFromVector(random_.normal3(tolerances.hallAxis_rad)) * sensor.axis_C;
        sensor.p_CS_m += random_.normal3(tolerances.hallPosition_m);
    }
    accelerometerBias_mps2_ = random_.normal3(tolerances.accelerometerBias_mps2);
    gyroBias_radps_ = random_.normal3(tolerances.gyroBias_radps);

    const double rate_Hz = rig.sensing.hallRate_Hz;
    for (int i = 0; i < std::lround(rate_Hz * rig.period_s); ++i)
        coilCurrent_.push_back(source.coil ? steadyCurrent(*source.coil, (i + 0.5) / rate_Hz) : 0);
}

bool SimulatedSensors::take(CapsuleFrame& frame) {
    if (ready_) frame = frame_;
    return std::exchange(ready_, false);
}

void SimulatedSensors::note(const Pose& X_WE, const Pose& X_WC, const Vec3& v_WC_mps) {
    const Pose X_EC = X_WE.inverse() * X_WC;
    Note note{HallVector::Zero(), HallVector::Zero(), X_WC.linear(), v_WC_mps};
    for (int i = 0; i < kHallCount; ++i) {
        const HallSensor& sensor = sensors_[static_cast<std::size_t>(i)];
        const Vec3 p_ES_m = X_EC * sensor.p_CS_m;
        const Vec3 sensitivity_E = sensor.gain * X_EC.linear() * sensor.axis_C;
        note.magnet_T[i] = sensitivity_E.dot(source_.magnet.fieldAt(p_ES_m)) + sensor.offset_T;
        if (source_.coil) note.coil_T[i] = sensitivity_E.dot(source_.coil->winding.fieldAt(p_ES_m));
    }
    notes_.push_back(note);
}

void SimulatedSensors::finishFrame(double t_s) {
    frame_.t_s = t_s;
    sampleHall();
    sampleImu();
    spoil();
    ready_ = !faults_.find(FaultKind::SensorDropped, t_s);
    notes_.erase(notes_.begin(), notes_.end() - 1);
}

void SimulatedSensors::sampleHall() {
    const Sensing& sensing = rig_.sensing;
    const double notesPerSample =
        static_cast<double>(notes_.size() - 1) / static_cast<double>(coilCurrent_.size());
    frame_.hall_T.clear();
    for (std::size_t i = 0; i < coilCurrent_.size(); ++i) {
        const double place = (static_cast<double>(i) + 0.5) * notesPerSample;
        const auto before = static_cast<std::size_t>(place);
        const auto fieldAt = [&](const Note& note) -> HallVector {
            return note.magnet_T + coilCurrent_[i] * note.coil_T;
        };
        const double share = place - static_cast<double>(before);
        const HallVector field_T =
            (1 - share) * fieldAt(notes_[before]) + share * fieldAt(notes_[before + 1]);
        HallSample sample_T;
        std::ranges::transform(field_T, sample_T.begin(), [&](double B_T) {
            const double counts = std::rint((B_T + random_.normal(sensing.hallNoise_T)) / sensing.hallStep_T);
            return static_cast<float>(
                std::clamp(counts * sensing.hallStep_T, -sensing.hallRange_T, sensing.hallRange_T));
        });
        frame_.hall_T.push(sample_T);
    }
}

void SimulatedSensors::sampleImu() {
    const double step_s = rig_.period_s / static_cast<double>(notes_.size() - 1);
    Vec3 impulse_C_mps = Vec3::Zero();
    Vec3 turn_C_rad = Vec3::Zero();
    for (std::size_t i = 1; i < notes_.size(); ++i) {
        const Note& before = notes_[i - 1];
        const Note& after = notes_[i];
        impulse_C_mps += 0.5 * (before.R_WC + after.R_WC).transpose() *
                         (after.v_WC_mps - before.v_WC_mps + kGravity_mps2 * step_s * Vec3::UnitZ());
        turn_C_rad += rotationVector(before.R_WC.transpose() * after.R_WC);
    }
    frame_.acc_C_mps2 = impulse_C_mps / rig_.period_s + accelerometerBias_mps2_ +
                        random_.normal3(rig_.sensing.accelerometerNoise_mps2);
    frame_.gyr_C_radps =
        turn_C_rad / rig_.period_s + gyroBias_radps_ + random_.normal3(rig_.sensing.gyroNoise_radps);
}

void SimulatedSensors::spoil() {
    const auto channelOf = [](const Fault* fault) { return static_cast<std::size_t>(fault->channel); };
    if (const Fault* fault = faults_.find(FaultKind::SensorFrozen, frame_.t_s)) {
        for (HallSample& sample : frame_.hall_T) sample[channelOf(fault)] = lastGood_T_[channelOf(fault)];
    } else {
        lastGood_T_ = frame_.hall_T[0];
    }
    if (const Fault* fault = faults_.find(FaultKind::SensorSaturated, frame_.t_s))
        for (HallSample& sample : frame_.hall_T)
            sample[channelOf(fault)] = static_cast<float>(rig_.sensing.hallRange_T);
    if (const Fault* fault = faults_.find(FaultKind::SensorNotFinite, frame_.t_s))
        frame_.hall_T[0][channelOf(fault)] = std::numeric_limits<float>::quiet_NaN();
}

} // namespace magpilot
