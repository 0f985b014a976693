#include "core/localization/loop_fit.h"

#include <algorithm>
#include <cmath>

namespace magpilot {
namespace {

/// Below the promised 0.1%, for the points between the probes.
constexpr double kLoopTolerance = 8e-4;

/// Gauss's hypergeometric series, for 0 <= w < 1.
double hypergeometric(double a, double b, double c, double w) {
    double term = 1;
    double sum = 1;
    for (int n = 0; std::abs(term) > 1e-12; ++n) {
        term *= (a + n) * (b + n) / ((c + n) * (n + 1)) * w;
        sum += term;
    }
    return sum;
}

/// The polynomial that meets the series at the Chebyshev points of [0, wMax].
LoopSum::Polynomial seriesPolynomial(double a, double b, double c, double wMax) {
    constexpr std::size_t kTerms = std::tuple_size_v<LoopSum::Polynomial>;
    std::array<double, kTerms> w{};
    std::array<double, kTerms> terms{};
    for (std::size_t i = 0; i < kTerms; ++i) {
        w[i] = wMax / 2 * (1 - std::cos(kPi * (static_cast<double>(i) + 0.5) / kTerms));
        terms[i] = hypergeometric(a, b, c, w[i]);
    }
    // Björck and Pereyra: divided differences, then Newton's form multiplied out.
    for (std::size_t k = 1; k < kTerms; ++k)
        for (std::size_t i = kTerms - 1; i >= k; --i)
            terms[i] = (terms[i] - terms[i - 1]) / (w[i] - w[i - k]);
    for (std::size_t k = kTerms - 1; k-- > 0;)
        for (std::size_t i = k; i + 1 < kTerms; ++i) terms[i] -= w[k] * terms[i + 1];
    LoopSum::Polynomial polynomial{};
    std::ranges::transform(terms, polynomial.begin(), [](double term) { return static_cast<float>(term); });
    return polynomial;
}

/// Points (rho, 0, z) on and beyond the inner edge of the region, which is where the error peaks.
std::vector<Vec3> probesAround(const Cylinder& upright, double minRange_m, double gap_m) {
    constexpr int kRays = 48;
    std::vector<Vec3> probes_m;
    for (int ray = 0; ray <= kRays; ++ray) {
        const Vec3 direction(std::sin(kPi / 2 * ray / kRays), 0, std::cos(kPi / 2 * ray / kRays));
        double range_m = std::max(minRange_m, gap_m);
        while (upright.distanceTo(range_m * direction) < gap_m) range_m *= 1.005;
        for (const double scale : {1.0, 1.1, 1.5, 3.0}) probes_m.emplace_back(scale * range_m * direction);
    }
    return probes_m;
}

/// Loops at the Gauss-Legendre points of the cylinder's length.
LoopSum placeLoops(const Cylinder& upright, unsigned count, const std::vector<Vec3>& probes_m) {
    const double a = upright.radius_m;
    LoopSum sum;
    sum.radius_m = static_cast<float>(a);
    sum.halfLength_m = static_cast<float>(upright.length_m / 2);
    const auto slope = [count](double x) {
        return count * (x * std::legendre(count, x) - std::legendre(count - 1, x)) / (x * x - 1);
    };
    double wMax = 0;
    for (unsigned i = 0; i < count; ++i) {
        double x = std::cos(kPi * (i + 0.75) / (count + 0.5));
        for (int round = 0; round < 5; ++round) x -= std::legendre(count, x) / slope(x);
        const double z_m = x * upright.length_m / 2;
        const double slice_m = upright.length_m / ((1 - x * x) * slope(x) * slope(x));
        sum.loops.push(
            {static_cast<float>(z_m), static_cast<float>(upright.remanence_T * slice_m * a * a / 2)});
        for (const Vec3& p_m : probes_m) {
            const double s = a * a + (p_m - z_m * Vec3::UnitZ()).squaredNorm();
            wMax = std::max(wMax, std::pow(2 * a * p_m.x() / s, 2));
        }
    }
    sum.axial = seriesPolynomial(0.25, -0.25, 1, wMax);
    sum.radial = seriesPolynomial(0.75, 0.25, 2, wMax);
    return sum;
}

} // namespace

LoopSum fitLoops(const Cylinder& cylinder, double minRange_m, double gap_m) {
    const Cylinder upright{cylinder.radius_m, cylinder.length_m, cylinder.remanence_T};
    const std::vector<Vec3> probes_m = probesAround(upright, minRange_m, gap_m);
    for (unsigned count = 1;; ++count) {
        const LoopSum sum = placeLoops(upright, count, probes_m);
        const bool fits = std::ranges::all_of(probes_m, [&](const Vec3& p_m) {
            const MeridianField B = loopField(sum, static_cast<float>(p_m.x()), static_cast<float>(p_m.z()));
            const Vec3 exact_T = upright.fieldAt(p_m);
            return (Vec3(B.radial_T, 0, B.axial_T) - exact_T).norm() <= kLoopTolerance * exact_T.norm();
        });
        if (fits || count == decltype(sum.loops)::kCapacity) return sum;
    }
}

} // namespace magpilot
