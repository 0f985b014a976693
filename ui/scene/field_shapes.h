#pragma once

#include <vector>

#include "core/magnetics/cylinder.h"

namespace magpilot {

/// Curves that show the field of a magnet at E's origin and along its z.
class FieldShapes {
public:
    /// Where the field may disturb pacemakers and other implants.
    static constexpr double kFringe_T = 0.5e-3;

    explicit FieldShapes(const Cylinder& magnet);

    /// Field lines from the north face to the south face, in the half of E's x-z plane where x > 0.
    [[nodiscard]] const std::vector<std::vector<Vec3>>& lines_E_m() const { return lines_E_m_; }
    /// How far the field stays above kFringe_T in a direction.
    [[nodiscard]] double fringeDistance_m(const Vec3& direction_E) const;

private:
    std::vector<std::vector<Vec3>> lines_E_m_;
    std::vector<double> fringeDistances_m_; ///< evenly from the north pole to the south pole
};

} // namespace magpilot
