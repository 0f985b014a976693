#pragma once

#include "core/tick/estimate.h"

namespace magpilot {

/// Half of a procedure: finds the capsule.
class Localizer {
public:
    virtual ~Localizer() = default;

    /// Called once a tick, with any input, however broken. Deterministic, and does not allocate.
    virtual const Localization& update(const Measurements& measurements) = 0;
};

} // namespace magpilot
