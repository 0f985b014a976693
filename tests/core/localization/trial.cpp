#include "trial.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot::test {
namespace {

Vec3 anyYaw(Random& random) {
    return random.uniform(-kPi, kPi) * Vec3::UnitZ();
}

Pose tiltedSource(Random& random, double most_rad) {
    const Vec3 tilt_rad = random.uniform(0, most_rad) * horizontal(random.direction()).normalized();
    return sourcePose(rotationVector(rotationFromVector(tilt_rad) * rotationFromVector(anyYaw(random))));
}

Motion still(const Pose& X_WE, const Vec3& p_WC_m, Random& random) {
    return [placement = Placement{X_WE, makePose(random.rotation(), p_WC_m)}](double) { return placement; };
}

/// Rises smoothly from 0 to 1 over `length_s`.
double ease(double t_s, double length_s) {
    const double share = std::clamp(t_s / length_s, 0.0, 1.0);
    return share * share * (3 - 2 * share);
}

} // namespace

Pose sourcePose(const Vec3& turn_W_rad) {
    return makePose(rotationFromVector(turn_W_rad) * rotationFromVector(kPi / 2 * Vec3::UnitY()),
                    {0.55, 0, 0.35});
}

Motion stillAnywhere(Random& random) {
    const Pose X_WE = tiltedSource(random, 30 * kDegree_rad);
    Vec3 direction = random.direction();
    while (direction.z() > -0.5) direction = random.direction();
    return still(X_WE, X_WE.translation() + random.uniform(0.15, 0.2) * direction, random);
}

Motion stillOnSingularPlane(Random& random) {
    const Pose X_WE = sourcePose(anyYaw(random));
    const double angle_rad = random.uniform(-0.7, 0.7);
    const Vec3 p_EC_m = random.uniform(0.15, 0.2) * Vec3(std::cos(angle_rad), std::sin(angle_rad), 0);
    return still(X_WE, X_WE * p_EC_m, random);
}

Motion stillOnSingularLine(Random& random) {
    const Pose X_WE = sourcePose(anyYaw(random)) * Eigen::AngleAxisd(-kPi / 2, Vec3::UnitZ());
    return still(X_WE, X_WE * Vec3(0.045, random.uniform(0.15, 0.2), 0), random);
}

Motion circling(Random& random, double speed_mps) {
    return [speed_mps, yaw_rad = anyYaw(random), R_WC = random.rotation(), phase = random.uniform(0, 6),
            sway = random.direction()](double t_s) {
        const double angle_rad = phase + speed_mps * t_s / 0.05;
        Pose X_WE = sourcePose(yaw_rad + 0.2 * std::sin(t_s) * Vec3::UnitZ());
        X_WE.translation() += 0.05 * Vec3(std::cos(angle_rad), std::sin(angle_rad), 0);
        const Vec3 lag_m(0.02 * std::cos(phase + t_s), -0.02, -0.17);
        return Placement{X_WE, makePose(rotationFromVector(0.5 * std::sin(2 * t_s) * sway) * R_WC,
                                        X_WE.translation() + lag_m)};
    };
}

Motion jumping(Random& random) {
    return [motion = circling(random, 0.01), way = horizontal(random.direction()).normalized()](double t_s) {
        Placement placement = motion(t_s);
        if (t_s > 0.995) placement.X_WC.translation() += 0.05 * way;
        return placement;
    };
}

Motion leavingRange(Random& random) {
    return [motion = stillOnSingularPlane(random)](double t_s) {
        Placement placement = motion(t_s);
        placement.X_WE.translation().z() += 0.73 * (ease(t_s - 0.5, 0.9) - ease(t_s - 1.6, 0.9));
        return placement;
    };
}

Motion roughRide(Random& random) {
    return
        [X_WE = tiltedSource(random, 40 * kDegree_rad), R_WC = random.rotation(), roll = random.direction(),
         way = horizontal(random.direction()).normalized(), hop_s = random.uniform(1, 1.01)](double t_s) {
            double slip_m = 0;
            double roll_rad = 0;
            for (int jerk = 0; jerk < 7; ++jerk) {
                slip_m += 0.003 * ease(t_s - 0.5 - 0.213 * jerk, 0.03);
                roll_rad += 0.2 * ease(t_s - 0.55 - 0.187 * jerk, 0.06);
            }
            const double flight = std::clamp((t_s - hop_s) / 0.08, 0.0, 1.0);
            const Vec3 offset_m = slip_m * way + (0.05 * flight * flight - 0.185) * Vec3::UnitZ();
            return Placement{
                X_WE, makePose(rotationFromVector(roll_rad * roll) * R_WC, X_WE.translation() + offset_m)};
        };
}

Trial::Trial(const Rig& rig, Motion motion, Random& random)
    : rig_(rig),
      motion_(std::move(motion)),
      random_(random),
      coil_(rig.source.coil.value_or(Coil{}).winding) {
    const Tolerances& off = rig.tolerances;
    Eigen::Index i = 0;
    for (HallSensor& sensor : rig_.sensing.hall) {
        ownField_T_[i] = sensor.axis_C.dot(rig.capsule.magnet.fieldAt(sensor.p_CS_m));
        offsets_T_[i++] = sensor.offset_T + random.normal(off.hallOffset_T);
        sensor.gain *= 1 + random.normal(off.hallGain);
        sensor.axis_C = rotationFromVector(random.normal3(off.hallAxis_rad)) * sensor.axis_C;
        sensor.p_CS_m += random.normal3(off.hallPosition_m);
    }
    rig_.source.magnet.remanence_T *= 1 + random.normal(off.remanence);
    coil_.remanence_T *= 1 + random.normal(off.coilCurrent);
    X_reportedTrue_.linear() = rotationFromVector(random.normal3(off.sourceAngle_rad));
    X_reportedTrue_.translation() = random.normal3(off.sourcePosition_m);
    accBias_mps2_ = random.normal3(off.accelerometerBias_mps2);
    gyrBias_radps_ = random.normal3(off.gyroBias_radps);
}

HallVector Trial::read(const Cylinder& emitter, double t_s) const {
    const Placement now = motion_(t_s);
    const Pose X_EC = (now.X_WE * X_reportedTrue_).inverse() * now.X_WC;
    HallVector values_T;
    Eigen::Index i = 0;
    for (const HallSensor& sensor : rig_.sensing.hall)
        values_T[i++] =
            sensor.gain * emitter.fieldAt(X_EC * sensor.p_CS_m).dot(X_EC.linear() * sensor.axis_C);
    return values_T;
}

std::pair<Vec3, Vec3> Trial::readImu(double t_s) {
    // Differences taken inward from the period's ends, so that a jump between two periods goes unfelt.
    const double half_s = rig_.period_s / 2 - 1e-7;
    const auto p = [&](double after_s) -> Vec3 { return motion_(t_s + after_s).X_WC.translation(); };
    const auto R = [&](double after_s) -> Mat3 { return motion_(t_s + after_s).X_WC.linear(); };
    const Vec3 speedUp_mps = (p(half_s) - p(half_s - 1e-6) - p(1e-6 - half_s) + p(-half_s)) / 1e-6;
    const Vec3 acc_mps2 = R(0).transpose() * (speedUp_mps / rig_.period_s + kGravity_mps2 * Vec3::UnitZ());
    const Vec3 gyr_radps = rotationVector(R(-half_s).transpose() * R(half_s)) / rig_.period_s;
    return {acc_mps2 + accBias_mps2_ + random_.normal3(rig_.sensing.accelerometerNoise_mps2),
            gyr_radps + gyrBias_radps_ + random_.normal3(rig_.sensing.gyroNoise_radps)};
}

Observation Trial::observe(double t_s) {
    Observation seen;
    seen.t_s = t_s;
    seen.X_WE = motion_(t_s).X_WE;
    seen.hall_T = read(rig_.source.magnet, t_s) + offsets_T_;
    seen.coil_T = read(coil_, t_s);
    for (double& value_T : seen.hall_T) value_T += random_.normal(1e-5);
    for (double& value_T : seen.coil_T) value_T += random_.normal(1e-5);
    seen.steadyCoil_T = seen.coil_T;
    std::tie(seen.acc_C_mps2, seen.gyr_C_radps) = readImu(t_s);
    return seen;
}

CapsuleFrame Trial::frame(double end_s) {
    const Sensing& sensing = rig_.sensing;
    const Coil coil = rig_.source.coil.value_or(Coil{});
    const double half_s = 0.5 / sensing.hallRate_Hz;

    CapsuleFrame frame;
    frame.t_s = end_s;
    for (int sample = 0; (2 * sample + 1) * half_s < rig_.period_s; ++sample) {
        // The coil's current is stepped through its time constant, not taken from a closed form.
        const double into_s = (2 * sample + 1) * half_s;
        const double drive = std::sin(2 * kPi * coil.frequency_Hz * into_s) > 0 ? 1 : -1;
        const auto charge = [&] {
            coilLevel_ = drive + (coilLevel_ - drive) * std::exp(-half_s / coil.timeConstant_s);
        };
        charge();
        const double t_s = end_s - rig_.period_s + into_s;
        const HallVector values_T =
            read(rig_.source.magnet, t_s) + offsets_T_ + ownField_T_ + coilLevel_ * read(coil_, t_s);
        charge();
        HallSample raw_T{};
        std::transform(values_T.begin(), values_T.end(), raw_T.begin(), [&](double value_T) {
            return static_cast<float>(value_T + random_.normal(sensing.hallNoise_T));
        });
        frame.hall_T.push(raw_T);
    }
    std::tie(frame.acc_C_mps2, frame.gyr_C_radps) = readImu(end_s - rig_.period_s / 2);
    return frame;
}

} // namespace magpilot::test
