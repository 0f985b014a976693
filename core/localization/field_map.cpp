#include "core/localization/field_map.h"

#include <algorithm>
#include <span>

namespace magpilot {
namespace {

/// Where `value` lies, from 0 to 1, along the rising row that is `across` of the way through the table.
double searchRow(std::span<const double> table, std::size_t width, double across, double value) {
    const std::size_t rows = table.size() / width;
    const double row = across * static_cast<double>(rows - 1);
    const std::size_t lower = std::min(static_cast<std::size_t>(row), rows - 2);
    const auto at = [&](std::size_t i) {
        return std::lerp(table[lower * width + i], table[(lower + 1) * width + i],
                         row - static_cast<double>(lower));
    };
    std::size_t below = 0;
    std::size_t above = width - 1;
    while (above - below > 1) {
        const std::size_t middle = (below + above) / 2;
        (at(middle) <= value ? below : above) = middle;
    }
    const double share = (value - at(below)) / (at(above) - at(below));
    return (static_cast<double>(below) + (share > 0 ? std::min(share, 1.0) : 0)) /
           static_cast<double>(width - 1);
}

} // namespace

FieldMap::FieldMap(const Cylinder& magnet, double minRange_m, double maxRange_m)
    : minRange_m_(minRange_m),
      maxRange_m_(maxRange_m),
      directions_rad_(kRanges * kAngles),
      weaknesses_(kRanges * kAngles) {
    for (std::size_t r = 0; r < kRanges; ++r) {
        const double range_m =
            minRange_m * std::pow(maxRange_m / minRange_m, static_cast<double>(r) / (kRanges - 1));
        for (std::size_t a = 0; a < kAngles; ++a) {
            const double angle_rad = kPi / 2 * static_cast<double>(a) / (kAngles - 1);
            const Vec3 B_T = magnet.fieldAt(range_m * Vec3(std::sin(angle_rad), 0, std::cos(angle_rad)));
            directions_rad_[r * kAngles + a] = std::atan2(std::abs(B_T.x()), B_T.z());
            weaknesses_[a * kRanges + r] = -std::log(B_T.norm());
        }
    }
}

Vec3 FieldMap::positionOf(const Vec3& B_E_T) const {
    const Vec3 radial_T(B_E_T.x(), B_E_T.y(), 0);
    const double direction_rad = std::atan2(radial_T.norm(), B_E_T.z());
    const double weakness = -std::log(B_E_T.norm());
    // The direction all but fixes the angle, and the size then fixes the range, so taking turns converges.
    double angle = 0;
    double range = 0.5;
    for (int round = 0; round < 3; ++round) {
        angle = searchRow(directions_rad_, kAngles, range, direction_rad);
        range = searchRow(weaknesses_, kRanges, angle, weakness);
    }
    const Vec3 outward = radial_T.norm() > 0 ? radial_T.normalized() : Vec3::UnitX();
    return minRange_m_ * std::pow(maxRange_m_ / minRange_m_, range) *
           (std::sin(kPi / 2 * angle) * outward + std::cos(kPi / 2 * angle) * Vec3::UnitZ());
}

} // namespace magpilot
