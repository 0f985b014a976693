#pragma once

#include <vector>

#include "core/geometry/types.h"

namespace magpilot {

enum class FaultKind {
    TetherPush,      ///< a hand holds the tether `offset_W_m` aside from where it lay
    PatientShift,    ///< the patient moves by `offset_W_m`, and back at the end
    SensorDropped,   ///< no frames arrive
    SensorFrozen,    ///< one Hall channel repeats its last value
    SensorNotFinite, ///< one value of each frame is NaN
    SensorSaturated, ///< one Hall channel sits at its rail
    ArmLate,         ///< commands take `delay_s` longer
    ArmSilent,       ///< the arm stops reporting
    ArmFaulted,      ///< the arm brakes and reports a fault
    ArmNotFinite     ///< the arm reports NaN
};

/// Something that goes wrong in the simulator for a while.
struct Fault {
    FaultKind kind = FaultKind::TetherPush;
    double start_s = 0;
    double duration_s = kInfinity;
    Vec3 offset_W_m = Vec3::Zero();
    double delay_s = 0;
    int channel = 0; ///< of the Hall sensors, from 0

    /// Rises smoothly from 0 to 1 after the start, and falls again after the end.
    [[nodiscard]] double strength(double t_s) const;
};

class Faults {
public:
    void add(const Fault& fault) { faults_.push_back(fault); }
    /// The first of its kind that is in force at t, or null.
    [[nodiscard]] const Fault* find(FaultKind kind, double t_s) const;
    /// The sum of the offsets of one kind, each by its strength.
    [[nodiscard]] Vec3 offset_W_m(FaultKind kind, double t_s) const;

private:
    std::vector<Fault> faults_;
};

} // namespace magpilot
