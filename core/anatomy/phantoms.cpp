#include "core/anatomy/phantoms.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

using Station = Eigen::Vector4d;

/// A uniform cubic B-spline that starts and ends on its first and last stations.
std::vector<Station> smoothCurve(std::vector<Station> stations, int stepsPerSpan) {
    stations.insert(stations.begin(), 2 * stations[0] - stations[1]);
    stations.emplace_back(2 * stations.back() - stations[stations.size() - 2]);
    std::vector<Station> curve;
    for (std::size_t i = 0; i + 3 < stations.size(); ++i) {
        for (int step = i == 0 ? 0 : 1; step <= stepsPerSpan; ++step) {
            const double t = static_cast<double>(step) / stepsPerSpan;
            const double u = 1 - t;
            curve.emplace_back((u * u * u * stations[i] + (4 - 6 * t * t + 3 * t * t * t) * stations[i + 1] +
                                (4 - 6 * u * u + 3 * u * u * u) * stations[i + 2] +
                                t * t * t * stations[i + 3]) /
                               6);
        }
    }
    return curve;
}

Vec3 middleOfTableTop(const Box& table_m) {
    return {table_m.center().x(), table_m.center().y(), table_m.max().z()};
}

Mesh torsoMesh(const Vec3& origin_m) {
    // In mm: toward the head, half-width, height, and how square the section is.
    const std::vector<Station> sections{{-372, 100, 110, 2.4}, {-370, 170, 185, 3.0}, {-335, 198, 208, 3.8},
                                        {-230, 202, 210, 4.4}, {-100, 194, 210, 4.8}, {30, 186, 210, 5.2},
                                        {160, 192, 210, 5.0},  {290, 202, 214, 4.2},  {390, 212, 208, 3.2},
                                        {460, 222, 180, 2.6},  {500, 150, 150, 2.2},  {515, 62, 138, 2.0},
                                        {560, 54, 134, 2.0}};
    constexpr int kSides = 40;
    std::vector<std::vector<Vec3>> rings;
    for (const Station& section : smoothCurve(sections, 3)) {
        const auto squared = [&](double v) {
            return std::copysign(std::pow(std::abs(v), 2 / section[3]), v);
        };
        auto& ring = rings.emplace_back();
        for (int side = 0; side < kSides; ++side) {
            const double angle_rad = 2 * kPi * side / kSides;
            ring.emplace_back(origin_m + 1e-3 * Vec3(section[1] * squared(std::sin(angle_rad)), section[0],
                                                     section[2] / 2 * (1 + squared(std::cos(angle_rad)))));
        }
    }
    return loftMesh(rings);
}

/// In mm: toward the patient's left, toward the head, height of the upper wall, and radius between folds.
std::vector<Station> colonStations() {
    return {{0, -290, 168, 21},     {0, -245, 171, 23},     {0, -195, 176, 20},       // rectum
            {-22, -150, 181, 18.5}, {-48, -100, 184, 17.5}, {-30, -48, 185, 17.5},    // sigmoid
            {22, -48, 185, 17.5},   {42, -105, 184, 17.5},  {72, -158, 183, 18},      //
            {126, -140, 181, 19},   {134, -70, 179, 20},    {132, 10, 178, 21},       // descending
            {132, 90, 178, 21.5},   {134, 165, 179, 22},    {128, 228, 181, 22},      //
            {90, 254, 184, 22},     {54, 218, 187, 23},     {58, 150, 188, 24.5},     // splenic flexure
            {48, 85, 189, 26},      {2, 52, 189, 26.5},     {-44, 85, 189, 26.5},     // transverse
            {-50, 148, 188, 26},    {-58, 202, 187, 26},    {-100, 226, 186, 26.5},   // hepatic flexure
            {-136, 186, 185, 28},   {-130, 115, 185, 30},   {-128, 40, 185, 32},      // ascending
            {-126, -30, 185, 35.5}, {-124, -75, 185, 37.5}, {-124, -115, 185, 37.5}}; // caecum
}

/// The share of the radius that is left at s: less on a haustral fold.
double foldFactor(double s_m) {
    constexpr double kDepth = 0.12;
    constexpr double kPeriod_m = 0.038;
    // Real folds are not evenly spaced.
    const double phase = s_m / kPeriod_m + 0.35 * std::sin(s_m / 0.047);
    return 1 - kDepth * std::pow(std::sin(kPi * phase), 4);
}

std::vector<Vec3> ringAround(const Vec3& centre_m, const Vec3& along, double radius_m) {
    constexpr int kSides = 18;
    const Mat3 R = facing(along);
    std::vector<Vec3> ring;
    for (int side = 0; side < kSides; ++side) {
        const double angle_rad = 2 * kPi * (side + 0.5) / kSides;
        ring.emplace_back(centre_m + radius_m * R * Vec3(0, -std::sin(angle_rad), std::cos(angle_rad)));
    }
    return ring;
}

/// A folded tube with a dome on each end.
Mesh tubeMesh(const Lumen& plain) {
    constexpr double kRingStep_m = 0.0042;
    constexpr int kDomeRings = 5;
    const Path& line = plain.centreline;
    const auto steps = static_cast<int>(line.length_m() / kRingStep_m);
    std::vector<std::vector<Vec3>> rings;
    for (int i = -kDomeRings; i <= steps + kDomeRings; ++i) {
        const int onLine = std::clamp(i, 0, steps);
        const double s_m = line.length_m() * onLine / steps;
        const double dome_rad = kPi / 2 * (i - onLine) / (kDomeRings + 1);
        const double radius_m = plain.radiusAt(s_m) * foldFactor(s_m);
        const Vec3 along = line.tangentAt(s_m, 0.01);
        rings.push_back(ringAround(line.pointAt(s_m) + radius_m * std::sin(dome_rad) * along, along,
                                   radius_m * std::cos(dome_rad)));
    }
    return loftMesh(rings);
}

} // namespace

std::shared_ptr<const Anatomy> colonPhantom(const Box& table_m) {
    const Vec3 origin_m = middleOfTableTop(table_m);
    const std::vector<Station> curve = smoothCurve(colonStations(), 16);
    std::vector<Vec3> points;
    points.reserve(curve.size());
    for (const Station& at : curve) points.emplace_back(origin_m + 1e-3 * Vec3(at[0], at[1], at[2] - at[3]));

    Lumen plain{Path(points), {}};
    for (const Vec3& even : plain.centreline.sample(0, plain.centreline.length_m(), 0.005)) {
        const auto nearest =
            std::ranges::min_element(points, {}, [&](const Vec3& p) { return (p - even).norm(); });
        plain.radii_m.push_back(1e-3 * curve[static_cast<std::size_t>(nearest - points.begin())][3]);
    }
    return makeAnatomy("colon", tubeMesh(plain), torsoMesh(origin_m), plain.centreline, table_m);
}

std::shared_ptr<const Anatomy> platesPhantom(const Box& table_m) {
    constexpr double kHeight_m = 0.12;
    constexpr double kGap_m = 0.03;
    constexpr double kThickness_m = 0.006;
    const Vec3 centre_m = middleOfTableTop(table_m) + Vec3(0, 0, kHeight_m);
    const auto slab = [&](double from_m, double to_m) {
        return boxMesh(Box(centre_m + Vec3(-0.17, -0.28, from_m), centre_m + Vec3(0.17, 0.28, to_m)));
    };
    Mesh plates = slab(kGap_m / 2, kGap_m / 2 + kThickness_m);
    append(plates, slab(-kGap_m / 2 - kThickness_m, -kGap_m / 2));
    return makeAnatomy("plates", slab(-kGap_m / 2, kGap_m / 2), std::move(plates), Path(), table_m);
}

} // namespace magpilot
