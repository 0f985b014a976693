#include "hardware/simulator/faults.h"

#include <algorithm>

namespace magpilot {

double Fault::strength(double t_s) const {
    const auto ramp = [](double since_s) {
        constexpr double kRamp_s = 0.4;
        const double share = std::clamp(since_s / kRamp_s, 0.0, 1.0);
        return share * share * (3 - 2 * share);
    };
    return ramp(t_s - start_s) - ramp(t_s - start_s - duration_s);
}

const Fault* Faults::find(FaultKind kind, double t_s) const {
    const auto found = std::ranges::find_if(faults_, [&](const Fault& fault) {
        return fault.kind == kind && t_s >= fault.start_s && t_s < fault.start_s + fault.duration_s;
    });
    return found == faults_.end() ? nullptr : &*found;
}

Vec3 Faults::offset_W_m(FaultKind kind, double t_s) const {
    Vec3 sum_m = Vec3::Zero();
    for (const Fault& fault : faults_)
        if (fault.kind == kind) sum_m += fault.strength(t_s) * fault.offset_W_m;
    return sum_m;
}

} // namespace magpilot
