#include "ui/scene/field_shapes.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// Followed from the equator to the south face, and mirrored.
std::vector<Vec3> fieldLineThrough(const Cylinder& magnet, double radius_m) {
    constexpr std::size_t kMostSteps = 400;
    const double step_m = radius_m / 30;
    std::vector<Vec3> south{{radius_m, 0, 0}};
    while (south.size() < kMostSteps && magnet.distanceTo(south.back()) > step_m) {
        const Vec3 middle_m = south.back() + step_m / 2 * magnet.fieldAt(south.back()).normalized();
        south.emplace_back(south.back() + step_m * magnet.fieldAt(middle_m).normalized());
    }
    std::vector<Vec3> line(south.rbegin(), south.rend() - 1);
    for (Vec3& p_m : line) p_m.z() = -p_m.z();
    line.insert(line.end(), south.begin(), south.end());
    return line;
}

double bisectFringe(const Cylinder& magnet, const Vec3& direction) {
    double inside_m = magnet.radius_m + magnet.length_m / 2;
    double outside_m = 5;
    while (outside_m - inside_m > 1e-4) {
        const double middle_m = (inside_m + outside_m) / 2;
        (magnet.fieldAt(middle_m * direction).norm() > FieldShapes::kFringe_T ? inside_m : outside_m) =
            middle_m;
    }
    return outside_m;
}

} // namespace

FieldShapes::FieldShapes(const Cylinder& magnet) {
    for (const double radii : {1.8, 2.5, 3.4, 4.6, 6.4})
        lines_E_m_.push_back(fieldLineThrough(magnet, radii * magnet.radius_m));
    constexpr int kSteps = 60;
    for (int i = 0; i <= kSteps; ++i) {
        const double polar_rad = kPi * i / kSteps;
        fringeDistances_m_.push_back(bisectFringe(magnet, {std::sin(polar_rad), 0, std::cos(polar_rad)}));
    }
}

double FieldShapes::fringeDistance_m(const Vec3& direction_E) const {
    const double place =
        angleBetween(direction_E, Vec3::UnitZ()) / kPi * static_cast<double>(fringeDistances_m_.size() - 1);
    const std::size_t i = std::min(static_cast<std::size_t>(place), fringeDistances_m_.size() - 2);
    return std::lerp(fringeDistances_m_[i], fringeDistances_m_[i + 1], place - static_cast<double>(i));
}

} // namespace magpilot
