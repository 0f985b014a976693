#include "core/localization/observation.h"

namespace magpilot {

bool Observation::plausible() const {
    return std::isfinite(t_s) && X_WE.matrix().allFinite() && hall_T.norm() < 10 && coil_T.norm() < 10 &&
           steadyCoil_T.norm() < 10 && acc_C_mps2.norm() < 1e4 && gyr_C_radps.norm() < 1e3;
}

Vec3 uniformField(const Sensing& sensing, const HallVector& hall_T) {
    // The ridge keeps the answer finite for a capsule whose axes do not span space.
    Mat3 normal = 1e-9 * Mat3::Identity();
    Vec3 sum_T = Vec3::Zero();
    Eigen::Index i = 0;
    for (const HallSensor& sensor : sensing.hall) {
        normal += sensor.axis_C * sensor.axis_C.transpose();
        sum_T += sensor.axis_C * (hall_T[i++] - sensor.offset_T) / sensor.gain;
    }
    return normal.inverse() * sum_T;
}

} // namespace magpilot
