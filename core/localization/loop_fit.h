#pragma once

#include "core/localization/particle_kernel.h"
#include "core/magnetics/cylinder.h"

namespace magpilot {

/// The fewest loops that are within 0.1% of the cylinder's exact field at all points that lie at least
/// `minRange_m` from its centre and `gap_m` from its body. For a very long cylinder, the most that fit.
[[nodiscard]] LoopSum fitLoops(const Cylinder& cylinder, double minRange_m, double gap_m);

} // namespace magpilot
