#include "core/localization/map_search.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr int kScannedYaws = 72;
constexpr int kScannedAzimuths = 36;
constexpr int kPolishedPerFrame = 2;
/// Guesses nearer than both of these lead to the same pose.
constexpr double kNeighbour_m = 0.035;
constexpr double kNeighbour_rad = 25 * kDegree_rad;
/// A looser tilt would join two fits that gravity keeps apart.
constexpr double kPolishTilt_rad = 0.2 * kDegree_rad;
/// Fits are one if they are nearer than both of these. An uncertain fit reaches farther in position.
constexpr double kSameFit_m = 0.01;
constexpr double kSameFit_rad = 10 * kDegree_rad;
/// By how much the best fit's chi-square must beat every other's.
constexpr double kClearLead = 12;
/// How well the yaw is held: at first, and for each second without a pose.
constexpr double kHeldYaw_rad = 3 * kDegree_rad;
constexpr double kYawDrift_radps = 0.015;

Mat3 yawRotation(double yaw_rad) {
    return rotationFromVector(yaw_rad * Vec3::UnitZ());
}

/// The turn about the vertical that brings `from_W` nearest to `to_W`.
double yawBetween(const Vec3& from_W, const Vec3& to_W) {
    return std::atan2(from_W.cross(to_W).z(), horizontal(from_W).dot(to_W));
}

double yawApart(double a_rad, double b_rad) {
    return std::abs(std::remainder(a_rad - b_rad, 2 * kPi));
}

} // namespace

MapSearch::MapSearch(const Rig& rig, const ObservationNoise& noise)
    : sensing_(rig.sensing),
      workspace_(rig),
      map_(rig.source.magnet, workspace_.minRange_m, workspace_.maxRange_m),
      polisher_(rig, {rig.source.magnet, std::nullopt}, noise) {}

void MapSearch::restart() {
    attitude_ = {};
    unguided_s_ = kInfinity;
    polished_ = guesses_.size();
}

void MapSearch::follow(const Observation& seen, double dt_s, const Estimate& refined) {
    if (!refined.hasPose() || refined.doubt == PoseDoubt::Mismatch) {
        unguided_s_ += std::abs(dt_s);
        attitude_.update(seen.acc_C_mps2, seen.gyr_C_radps, dt_s);
        return;
    }
    if (unguided_s_ > 0) attitude_.turn(yawOf(refined.X_WC));
    unguided_s_ = 0;
    // (11), with the field expected at the capsule in place of the magnet's axis, so that it holds off
    // the equatorial plane too. Only its vertical part is used: the tilt is left to gravity.
    const Vec3 p_EC_E = seen.X_WE.inverse() * refined.X_WC.translation();
    const Vec3 expected_W = seen.X_WE.linear() * workspace_.source.magnet.fieldAt(p_EC_E).normalized();
    const Mat3 R_WC = attitude_.attitude();
    const Vec3 measured_W = R_WC * uniformField(sensing_, seen.hall_T).normalized();
    attitude_.update(seen.acc_C_mps2, seen.gyr_C_radps, dt_s,
                     measured_W.cross(expected_W).z() * R_WC.row(2).transpose());
}

std::optional<Pose> MapSearch::propose(const Observation& seen, const Estimate& refined) {
    if (refined.hasPose()) {
        guesses_.fill({});
        polished_ = guesses_.size();
        return std::nullopt;
    }
    // The work is spread over frames, to keep each one short.
    if (polished_ == guesses_.size()) {
        scan(seen);
        polished_ = 0;
        return std::nullopt;
    }
    for (int i = 0; i < kPolishedPerFrame && polished_ < guesses_.size(); ++i)
        polish(seen, guesses_[polished_++]);
    const std::optional<Guess> fit = polished_ == guesses_.size() ? soleFit() : std::nullopt;
    return fit ? std::optional(poseOf(*fit)) : std::nullopt;
}

Pose MapSearch::poseOf(const Guess& guess) const {
    return makePose(yawRotation(guess.yaw_rad) * attitude_.attitude(), guess.p_WC_m);
}

double MapSearch::yawOf(const Pose& X_WC) const {
    return rotationVector(X_WC.linear() * attitude_.attitude().transpose()).z();
}

void MapSearch::scan(const Observation& seen) {
    guesses_.fill({});
    const Vec3 B_T = attitude_.attitude() * uniformField(sensing_, seen.hall_T);
    for (int i = 0; i < kScannedYaws; ++i) {
        const double yaw_rad = 2 * kPi * i / kScannedYaws;
        const Vec3 p_EC_E = map_.positionOf(seen.X_WE.linear().transpose() * (yawRotation(yaw_rad) * B_T));
        consider(seen, p_EC_E, yaw_rad);
        consider(seen, -p_EC_E, yaw_rad);
    }
    // Near the equatorial plane the map cannot tell the azimuth, but the field there opposes the magnet's
    // axis, which gives the yaw.
    const double range_m = map_.positionOf(-B_T.norm() * Vec3::UnitZ()).norm();
    const double yaw_rad = yawBetween(B_T, -seen.X_WE.linear().col(2));
    for (int i = 0; i < kScannedAzimuths; ++i)
        consider(seen, range_m * yawRotation(2 * kPi * i / kScannedAzimuths).col(0), yaw_rad);
}

void MapSearch::consider(const Observation& seen, const Vec3& p_EC_E, double yaw_rad) {
    Guess guess{seen.X_WE * p_EC_E, yaw_rad};
    if (!workspace_.contains(seen.X_WE, guess.p_WC_m, kWorkspaceSlack_m)) return;
    const Pose X_EC = seen.X_WE.inverse() * poseOf(guess);
    HallVector miss_T = seen.hall_T;
    Eigen::Index i = 0;
    for (const HallSensor& sensor : sensing_.hall) {
        const Vec3 B_E = workspace_.source.magnet.fieldAt(X_EC * sensor.p_CS_m);
        miss_T[i++] -= sensor.gain * B_E.dot(X_EC.linear() * sensor.axis_C) + sensor.offset_T;
    }
    guess.cost = miss_T.squaredNorm();

    auto* rival = std::ranges::find_if(guesses_, [&guess](const Guess& other) {
        return std::isfinite(other.cost) && (other.p_WC_m - guess.p_WC_m).norm() < kNeighbour_m &&
               yawApart(other.yaw_rad, guess.yaw_rad) < kNeighbour_rad;
    });
    if (rival == guesses_.end()) rival = std::ranges::max_element(guesses_, {}, &Guess::cost);
    if (guess.cost < rival->cost) *rival = guess;
}

void MapSearch::polish(const Observation& seen, Guess& guess) {
    if (!std::isfinite(guess.cost)) return;
    guess.cost = kInfinity;
    // A second start, from the first answer, keeps the distance from the guess out of the misfit.
    double misfit = 0;
    for (int start = 0; start < 2; ++start) {
        polisher_.start(poseOf(guess), kPolishTilt_rad, seen);
        misfit = polisher_.correct(seen).value_or(kInfinity);
        guess.p_WC_m = polisher_.pose().translation();
        guess.yaw_rad = yawOf(polisher_.pose());
        if (!std::isfinite(misfit) || !workspace_.contains(seen.X_WE, guess.p_WC_m, kWorkspaceSlack_m))
            return;
    }
    guess.sigma_m = std::sqrt(polisher_.positionCovariance_m2().trace());
    // A yaw held from the last pose breaks a tie, but cannot rule out the only fit.
    const double offHeldYaw = guess.yaw_rad / (kHeldYaw_rad + kYawDrift_radps * unguided_s_);
    guess.cost = kHallCount * misfit + std::min(offHeldYaw * offHeldYaw, 2 * kClearLead);
}

std::optional<MapSearch::Guess> MapSearch::soleFit() const {
    const Guess& best = *std::ranges::min_element(guesses_, {}, &Guess::cost);
    const bool rivalled = std::ranges::any_of(guesses_, [&best](const Guess& other) {
        const bool same = (other.p_WC_m - best.p_WC_m).norm() < std::max(kSameFit_m, 3 * best.sigma_m) &&
                          yawApart(other.yaw_rad, best.yaw_rad) < kSameFit_rad;
        return !same && other.cost < best.cost + kClearLead;
    });
    return std::isfinite(best.cost) && !rivalled ? std::optional(best) : std::nullopt;
}

void MapSearch::sample(ParticleSample& particles_W_m) const {
    for (const Guess& guess : guesses_)
        if (std::isfinite(guess.cost)) particles_W_m.push(guess.p_WC_m.cast<float>());
}

} // namespace magpilot
