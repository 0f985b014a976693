#include "core/planning/route_planner.h"

#include <algorithm>

#include "core/actuation/actuation.h"
#include "core/anatomy/inside.h"
#include "core/control/reference.h"
#include "core/geometry/heading.h"
#include "core/geometry/rotation.h"
#include "core/rig/capsule_size.h"
#include "core/safety/envelope.h"

namespace magpilot {
namespace {

constexpr double kPathStep_m = 0.002;
constexpr double kCheckStep_m = 0.01;
/// Less force than this share of the working force holds the capsule up, but cannot drag it.
constexpr double kLeastForceShare = 0.6;
/// The part of the clearance's band that the magnet's tilt takes while it pulls.
constexpr double kTiltAllowance = 0.3;

/// Where the level magnet goes for the capsule: at the working distance, or as near as its clearance lets it.
class Hover {
public:
    Hover(const Rig& rig, const Anatomy& anatomy)
        : rig_(rig),
          anatomy_(anatomy),
          clearance_(rig),
          working_m_(hoverDistance_m(rig, rig.control.verticalForce_N)),
          farthest_m_(hoverDistance_m(rig, kLeastForceShare * rig.control.verticalForce_N)) {}

    std::optional<Pose> over(const Vec3& p_WC_m, const Vec3& heading_W) const {
        const double wanted_m =
            std::lerp(rig_.limits.clearance_m.limit, rig_.limits.clearance_m.warn, kTiltAllowance);
        for (double height_m = working_m_; height_m <= farthest_m_;) {
            const Pose X_WE = levelSourceOver(p_WC_m, heading_W, height_m);
            const double lacking_m = wanted_m - clearance_.ofSource_m(X_WE, anatomy_.keepOut);
            if (lacking_m <= 0) return X_WE;
            height_m += std::max(lacking_m, 0.001);
        }
        return std::nullopt;
    }

private:
    const Rig& rig_;
    const Anatomy& anatomy_;
    Clearance clearance_;
    double working_m_;
    double farthest_m_;
};

/// Walks the arm along a route, as the controller would, and finds the first thing in its way.
class Rehearsal {
public:
    Rehearsal(const Rig& rig, const Anatomy& anatomy, const JointVector& q_rad, const Obstacles& obstacles)
        : rig_(rig), anatomy_(anatomy), hover_(rig, anatomy), envelope_(rig, anatomy), q_rad_(q_rad) {
        situation_.obstacles = obstacles;
    }

    std::optional<Unreachable> visit(const Vec3& p_WC_m, const Vec3& heading_W) {
        const double size_m = boundingRadius_m(rig_.capsule);
        for (const Obstacle& obstacle : situation_.obstacles)
            if ((obstacle.centre_W_m - p_WC_m).norm() < obstacle.radius_m + size_m)
                return Unreachable::ObstacleOnPath;
        if (depthInOrgan_m(anatomy_, p_WC_m) < -rig_.capsule.diameter_m / 4) return Unreachable::OutsideOrgan;
        const std::optional<Pose> X_WE = hover_.over(p_WC_m, heading_W);
        if (!X_WE) return Unreachable::TooDeep;
        const std::optional<JointVector> q_rad = rig_.arm.inverse(*X_WE, q_rad_);
        if (!q_rad) return Unreachable::ArmCannotReach;
        q_rad_ = *q_rad;
        for (const Check check :
             {Check::JointRange, Check::ArmCondition, Check::Clearance, Check::ObstacleClearance}) {
            const Gauge gauge = envelope_.measure(check, situation_, q_rad_);
            if (gauge.applies && gauge.margin() < kTiltAllowance / 2)
                return check == Check::ObstacleClearance ? Unreachable::ObstacleNearArm
                                                         : Unreachable::ArmCannotReach;
        }
        magnetPath_m_.emplace_back(X_WE->translation());
        return std::nullopt;
    }

    const std::vector<Vec3>& magnetPath_m() const { return magnetPath_m_; }

private:
    const Rig& rig_;
    const Anatomy& anatomy_;
    Hover hover_;
    Envelope envelope_;
    Situation situation_;
    JointVector q_rad_;
    std::vector<Vec3> magnetPath_m_;
};

Leg legAlongLumen(const Rig& rig, const Lumen& lumen, const Vec3& from_m, const Vec3& to_m) {
    const double start_m = lumen.locate(from_m);
    const double end_m = lumen.locate(to_m);
    const int steps = 1 + static_cast<int>(std::abs(end_m - start_m) / kPathStep_m);
    std::vector<Vec3> points_m;
    for (int i = 0; i <= steps; ++i)
        points_m.push_back(
            lumen.ridePoint(start_m + (end_m - start_m) * i / steps, rig.capsule.diameter_m / 2));
    return {Path(points_m), end_m < start_m};
}

Leg straightLeg(const Rig& rig, const Anatomy& anatomy, const Vec3& from_m, const Vec3& heading_W,
                const Vec3& to_m) {
    const Path line({snapToOrgan(rig, anatomy, from_m), snapToOrgan(rig, anatomy, to_m)});
    // A goal behind the capsule is reached tail first, rather than by doubling the tether back.
    return {line, line.tangentAt(0).dot(heading_W) < -0.5};
}

} // namespace

Vec3 snapToOrgan(const Rig& rig, const Anatomy& anatomy, const Vec3& p_W_m) {
    const double radius_m = rig.capsule.diameter_m / 2;
    if (anatomy.lumen) return anatomy.lumen->ridePoint(anatomy.lumen->locate(p_W_m), radius_m);

    Vec3 inside_m = p_W_m;
    // Once for each wall that meets in a corner.
    for (int round = 0; round < 3 && depthInOrgan_m(anatomy, inside_m) < 0.99 * radius_m; ++round)
        if (const auto wall = anatomy.organQuery.closest(inside_m))
            inside_m = wall->point_m - radius_m * wall->normal;
    const std::optional<MeshHit> ceiling = anatomy.organQuery.cast(inside_m, Vec3::UnitZ());
    if (ceiling)
        inside_m.z() += std::max(0.0, ceiling->distance_m - radius_m / std::max(ceiling->normal.z(), 0.5));
    return inside_m;
}

std::optional<Unreachable> checkReach(const Rig& rig, const Anatomy& anatomy, const Vec3& p_W_m) {
    // Any heading will do: the last joint turns the magnet. This one is the posture's own.
    const Vec3 heading_W = -rig.arm.forward(rig.posture_rad).X_WE.linear().col(2);
    return Rehearsal(rig, anatomy, rig.posture_rad, {}).visit(p_W_m, heading_W);
}

Result<Route, Refusal> planRoute(const Rig& rig, const Anatomy& anatomy, const Pose& X_WC,
                                 const JointVector& q_rad, std::span<const Goal> goals,
                                 const Obstacles& obstacles) {
    Route route;
    Rehearsal rehearsal(rig, anatomy, q_rad, obstacles);
    Vec3 p_m = X_WC.translation();
    Vec3 heading_W = X_WC.linear().col(0);
    for (const Goal& goal : goals) {
        const std::size_t index = route.legs.size();
        if (!(depthInOrgan_m(anatomy, goal.p_W_m) > -rig.capsule.diameter_m / 2))
            return Refusal{Unreachable::OutsideOrgan, index, goal.p_W_m};
        if (goal.heading_W && !(std::abs(pitchOf(*goal.heading_W)) <= kMaxPitch_rad + 1e-9))
            return Refusal{Unreachable::HeadingTooSteep, index, goal.p_W_m};

        Leg leg = anatomy.lumen ? legAlongLumen(rig, *anatomy.lumen, p_m, goal.p_W_m)
                                : straightLeg(rig, anatomy, p_m, heading_W, goal.p_W_m);
        const int steps = 1 + static_cast<int>(leg.path.length_m() / kCheckStep_m);
        for (int i = 0; i <= steps; ++i) {
            const double s_m = leg.path.length_m() * i / steps;
            p_m = leg.path.pointAt(s_m);
            if (leg.path.length_m() > kPathStep_m) heading_W = leg.headingAt(s_m);
            if (const auto reason = rehearsal.visit(p_m, heading_W)) return Refusal{*reason, index, p_m};
        }
        if (goal.heading_W) {
            leg.heading_W = goal.heading_W->normalized();
            // In steps, so that the last joint winds the way that it will.
            while (angleBetween(heading_W, *leg.heading_W) > 1e-6) {
                heading_W = turnToward(heading_W, *leg.heading_W, kPi / 4);
                if (const auto reason = rehearsal.visit(p_m, heading_W)) return Refusal{*reason, index, p_m};
            }
        }
        route.legs.push_back(std::move(leg));
    }
    if (!goals.empty()) route.magnetPath = Path(rehearsal.magnetPath_m());
    return route;
}

} // namespace magpilot
