#pragma once

#include <vector>

#include "core/magnetics/cylinder.h"

namespace magpilot {

/// Taddese-2016's map: one quadrant of the magnet's meridian plane, searched for a given field.
class FieldMap {
public:
    /// The magnet lies at E's origin, along its z.
    FieldMap(const Cylinder& magnet, double minRange_m, double maxRange_m);

    /// The point with z >= 0, within the ranges, whose field is nearest to B. Its opposite has the same
    /// field. On the equatorial plane a whole circle has, and this is any point of it.
    [[nodiscard]] Vec3 positionOf(const Vec3& B_E_T) const;

private:
    static constexpr std::size_t kRanges = 32;
    static constexpr std::size_t kAngles = 46;

    double minRange_m_;
    double maxRange_m_;
    /// The field's angle from z, for each range by the angle from z. It rises from 0 to pi.
    std::vector<double> directions_rad_;
    /// Minus the logarithm of its size, for each angle by the logarithm of the range. It rises too.
    std::vector<double> weaknesses_;
};

} // namespace magpilot
