#include "core/localization/field_model.h"

#include "core/geometry/rotation.h"

namespace magpilot {

using namespace state;

StateVector calibrationSigmas(const Tolerances& tolerances) {
    StateVector sigmas = StateVector::Zero();
    sigmas.segment<3>(kGyroBias).setConstant(tolerances.gyroBias_radps);
    sigmas.segment<3>(kAccelerometerBias).setConstant(tolerances.accelerometerBias_mps2);
    sigmas.segment<3>(kSourceTurn).setConstant(tolerances.sourceAngle_rad);
    sigmas[kStrengths] = tolerances.remanence;
    sigmas[kStrengths + 1] = tolerances.coilCurrent;
    for (int own = kSensors; own < kSize; own += kPerSensor) {
        sigmas[own + kGain] = tolerances.hallGain;
        sigmas[own + kOffset] = tolerances.hallOffset_T;
        sigmas.segment<2>(own + kLean).setConstant(tolerances.hallAxis_rad);
        sigmas.segment<3>(own + kShift).setConstant(tolerances.hallPosition_m);
    }
    return sigmas;
}

FieldPrediction predictFields(const Source& source, const Sensing& sensing, const Pose& X_WE,
                              const Mat3& R_WC_reference, const StateVector& x) {
    const Mat3 R_WE = X_WE.linear() * rotationFromVector(x.segment<3>(kSourceTurn));
    const Mat3 R_EC = R_WE.transpose() * rotationFromVector(x.segment<3>(kTurn)) * R_WC_reference;
    const Vec3 p_EC_E = R_WE.transpose() * (x.segment<3>(kPosition) - X_WE.translation());

    FieldPrediction prediction;
    for (int i = 0; i < kHallCount; ++i) {
        const HallSensor& sensor = sensing.hall[static_cast<std::size_t>(i)];
        const int own = kSensors + i * kPerSensor;
        const Vec3 across_E = R_EC * sensor.axis_C.unitOrthogonal();
        const Vec3 nominal_E = R_EC * sensor.axis_C;
        const Vec3 third_E = nominal_E.cross(across_E);
        const Vec3 axis_E = nominal_E + x[own + kLean] * across_E + x[own + kLean + 1] * third_E;
        const Vec3 p_CS_E = R_EC * (sensor.p_CS_m + x.segment<3>(own + kShift));

        const auto read = [&](const Cylinder& emitter, int which) {
            const FieldAndGradient field = emitter.fieldAndGradientAt(p_EC_E + p_CS_E);
            const double gain = 1 + x[own + kGain];
            const double strength = 1 + x[kStrengths + which];
            const Vec3 B_E = sensor.gain * gain * strength * field.B_T;
            const Vec3 slope_E = sensor.gain * gain * strength * (field.gradient_Tpm * axis_E);
            const Vec3 byTurn_E = p_CS_E.cross(slope_E) + axis_E.cross(B_E);
            const double value_T = axis_E.dot(B_E);

            prediction.values_T[which * kHallCount + i] = value_T;
            auto gradient = prediction.gradients.col(which * kHallCount + i);
            gradient.segment<3>(kPosition) = R_WE * slope_E;
            gradient.segment<3>(kTurn) = R_WE * byTurn_E;
            gradient.segment<3>(kSourceTurn) = -byTurn_E - p_EC_E.cross(slope_E);
            gradient[kStrengths + which] = value_T / strength;
            gradient[own + kGain] = value_T / gain;
            gradient[own + kLean] = across_E.dot(B_E);
            gradient[own + kLean + 1] = third_E.dot(B_E);
            gradient.segment<3>(own + kShift) = R_EC.transpose() * slope_E;
        };
        read(source.magnet, 0);
        if (source.coil) read(source.coil->winding, 1);
        prediction.values_T[i] += sensor.offset_T + x[own + kOffset];
        prediction.gradients(own + kOffset, i) = 1;
    }
    return prediction;
}

} // namespace magpilot
