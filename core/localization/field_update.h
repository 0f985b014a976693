#pragma once

// The Kalman filter's measurement update, apart from its model of motion.

#include "core/localization/field_model.h"

namespace magpilot {

struct Belief {
    StateVector x = StateVector::Zero();
    Eigen::Matrix<double, state::kSize, state::kSize> P = decltype(P)::Zero();
    /// The part of P's diagonal that was added since the last update, for movement that may have happened.
    StateVector fresh = StateVector::Zero();
};

struct FieldUpdate {
    const Source& source;
    const Sensing& sensing;
    const StateVector& calibrationSigmas;
    const Mat3& R_WC_reference;
    const Observation& seen;
    FieldVector variances_T2;
    double dt_s = 0; ///< since the last update

    /// The innovation's chi-square per field value, near 1 if the model holds. Empty, with the belief
    /// unchanged, if no state within reach explains the fields.
    [[nodiscard]] std::optional<double> applyTo(Belief& belief) const;
};

} // namespace magpilot
