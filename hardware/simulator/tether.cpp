#include "hardware/simulator/tether.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr double kKnotSpacing_m = 0.02;
constexpr std::size_t kMostKnots = 1000;
/// The slack that is taken up before the tether slides.
constexpr double kStretchStiffness_Npm = 150;

} // namespace

Tether::Tether(const PlantSettings& plant, double capsuleLength_m, const std::vector<Vec3>& laid_m,
               const Pose& X_WC)
    : plant_(plant), tail_m_(capsuleLength_m / 2) {
    knots_.reserve(kMostKnots);
    const Vec3 inward = facing(laid_m.size() > 1 ? Vec3(laid_m[1] - laid_m[0]) : Vec3(X_WC.linear().col(0)))
                            .col(1)
                            .cross(Vec3::UnitZ());
    knots_.push_back(
        {horizontal(laid_m.front()) - 1.5 * kKnotSpacing_m * inward, inward, plant.tetherDrag_N});
    for (const Vec3& point_m : laid_m) follow(point_m);
}

void Tether::follow(const Vec3& p_WC_m) {
    const Knot last = knots_.back();
    const Vec3 reach_m = horizontal(p_WC_m) - last.p_m;
    if (reach_m.norm() > 2 * kKnotSpacing_m && knots_.size() < kMostKnots) {
        const Vec3 direction = reach_m.normalized();
        // The capstan equation: a bend multiplies the tension behind it.
        const double tension_N =
            last.tension_N * std::exp(plant_.tetherBendFriction * angleBetween(last.direction, direction));
        knots_.push_back({last.p_m + kKnotSpacing_m * direction, direction,
                          tension_N + plant_.tetherDrag_Npm * kKnotSpacing_m});
    } else if (reach_m.norm() < 0.8 * kKnotSpacing_m) {
        // Whoever feeds the tether also takes back its slack, even behind the entry.
        if (knots_.size() > 1)
            knots_.pop_back();
        else
            knots_.back().p_m -= kKnotSpacing_m * reach_m.normalized();
    }
}

double Tether::drag_N(const Vec3& p_WC_m) const {
    return knots_.back().tension_N + plant_.tetherDrag_Npm * (horizontal(p_WC_m) - knots_.back().p_m).norm();
}

Wrench Tether::pull(const Pose& X_WC, const Vec3& v_mps, const Vec3& w_radps, double step_s) {
    follow(X_WC.translation());
    const Vec3 along = (horizontal(X_WC.translation()) - knots_.back().p_m).normalized();
    const double most_m = drag_N(X_WC.translation()) / kStretchStiffness_Npm;
    stretch_m_ = std::clamp(stretch_m_ + along.dot(v_mps) * step_s, -most_m, most_m);
    const Vec3 force_N = -kStretchStiffness_Npm * stretch_m_ * along;

    const Vec3 heading = X_WC.linear().col(0);
    twist_rad_ += heading.dot(w_radps) * step_s;
    const Vec3 bend_rad = angleBetween(heading, along) * heading.cross(along).normalized();
    return {force_N, plant_.tetherStiffness_Nmprad * (bend_rad - twist_rad_ * heading) -
                         tail_m_ * heading.cross(force_N)};
}

} // namespace magpilot
