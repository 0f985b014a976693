#include "core/safety/clearance.h"

#include <algorithm>

namespace magpilot {
namespace {

/// A body as round as a torso can come about 1 mm nearer between points this far apart.
constexpr double kSurfaceStep_m = 0.025;

int stepsAlong(double length_m, double step_m) {
    return std::max(1, static_cast<int>(std::ceil(length_m / step_m)));
}

void sampleSurface(const Cylinder& cylinder, std::vector<Vec3>& points_m) {
    const Vec3 u = cylinder.axis.unitOrthogonal();
    const Vec3 v = cylinder.axis.cross(u);
    const auto addRing = [&](double radius_m, double z_m, double step_m) {
        const int count = stepsAlong(2 * kPi * radius_m, step_m);
        for (int i = 0; i < count; ++i)
            points_m.emplace_back(
                cylinder.centre_m + z_m * cylinder.axis +
                radius_m * (std::cos(2 * kPi * i / count) * u + std::sin(2 * kPi * i / count) * v));
    };
    const int alongRadius = stepsAlong(cylinder.radius_m, kSurfaceStep_m);
    for (const double end_m : {-cylinder.length_m / 2, cylinder.length_m / 2}) {
        // The rims touch first, so they are sampled more finely.
        addRing(cylinder.radius_m, end_m, 0.7 * kSurfaceStep_m);
        for (int i = 0; i < alongRadius; ++i)
            addRing(cylinder.radius_m * i / alongRadius, end_m, kSurfaceStep_m);
    }
    const int alongAxis = stepsAlong(cylinder.length_m, 2 * kSurfaceStep_m);
    for (int i = 1; i < alongAxis; ++i)
        addRing(cylinder.radius_m, (static_cast<double>(i) / alongAxis - 0.5) * cylinder.length_m,
                kSurfaceStep_m);
}

/// The least of `distanceTo(from, to)` over the segments between the joints, less the links' thickness.
template <class Distance>
double overLinks(const Rig& rig, const ArmPose& arm, Distance distanceTo) {
    const Vec3 flange_m = (arm.X_WL[arm.X_WL.size() - 1] * rig.arm.X_lastFlange).translation();
    double least_m = kInfinity;
    for (std::size_t i = 0; i < arm.X_WL.size(); ++i) {
        const Vec3 end_m = i + 1 < arm.X_WL.size() ? Vec3(arm.X_WL[i + 1].translation()) : flange_m;
        least_m = std::min(least_m, distanceTo(arm.X_WL[i].translation(), end_m));
    }
    return least_m - rig.linkRadius_m;
}

} // namespace

Clearance::Clearance(const Rig& rig) : rig_(rig) {
    sampleSurface(rig.source.magnet, surface_E_m_);
    if (rig.source.coil) sampleSurface(rig.source.coil->winding, surface_E_m_);
}

double Clearance::ofSource_m(const Pose& X_WE, const KeepOut& keepOut) const {
    double least_m = kInfinity;
    for (const Vec3& p_E_m : surface_E_m_) least_m = std::min(least_m, keepOut.distanceTo(X_WE * p_E_m));
    return least_m;
}

double Clearance::ofArm_m(const ArmPose& arm, const KeepOut& keepOut) const {
    const double links_m = overLinks(rig_, arm, [&](const Vec3& from_m, const Vec3& to_m) {
        const int steps = stepsAlong((to_m - from_m).norm(), kSurfaceStep_m);
        double least_m = kInfinity;
        for (int i = 0; i <= steps; ++i)
            least_m = std::min(least_m, keepOut.distanceTo(from_m + (to_m - from_m) * i / steps));
        return least_m;
    });
    return std::min(links_m, ofSource_m(arm.X_WE, keepOut));
}

double Clearance::ofArm_m(const ArmPose& arm, const Obstacles& obstacles) const {
    double least_m = kInfinity;
    for (const Obstacle& obstacle : obstacles) {
        const Vec3& centre_m = obstacle.centre_W_m;
        double toCentre_m = overLinks(rig_, arm, [&](const Vec3& from_m, const Vec3& to_m) {
            const Vec3 link_m = to_m - from_m;
            const double share = link_m.dot(centre_m - from_m) / std::max(link_m.squaredNorm(), 1e-12);
            return (from_m + std::clamp(share, 0.0, 1.0) * link_m - centre_m).norm();
        });
        const Vec3 centre_E_m = arm.X_WE.inverse() * centre_m;
        toCentre_m = std::min(toCentre_m, rig_.source.magnet.distanceTo(centre_E_m));
        if (rig_.source.coil)
            toCentre_m = std::min(toCentre_m, rig_.source.coil->winding.distanceTo(centre_E_m));
        least_m = std::min(least_m, toCentre_m - obstacle.radius_m);
    }
    return least_m;
}

} // namespace magpilot
