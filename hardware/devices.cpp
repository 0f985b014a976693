#include "hardware/devices.h"

namespace magpilot {

void readDevices(double t_s, ArmDevice& arm, CapsuleDevice& capsule, Measurements& measurements) {
    measurements.t_s = t_s;
    measurements.arm = arm.latest();
    measurements.capsule.clear();
    CapsuleFrame frame;
    while (measurements.capsule.size() < decltype(measurements.capsule)::kCapacity && capsule.take(frame))
        measurements.capsule.push(frame);
}

} // namespace magpilot
