#include "core/localization/pose_tracker.h"

#include "core/localization/demodulator.h"
#include "core/localization/map_search.h"
#include "core/localization/particle_search.h"

namespace magpilot {
namespace {

/// A new pose must explain the fields for this long before it is believed.
constexpr double kConfirmation_s = 0.145;
/// A search that has taken this long is no longer merely settling.
constexpr double kUsualSearch_s = 1;
/// The longest silence of the sensors that the filters are carried across.
constexpr double kLongestGap_s = 0.25;
/// A steady acceleration of 0.17 m/s² passes for this much tilt in a search.
constexpr double kStartTilt_rad = 1 * kDegree_rad;
constexpr int kMissesUntilLost = 5;
/// A movement this large that the IMU did not report must be confirmed like a new pose.
constexpr double kLeap_m = 0.025;
constexpr double kMisfitSmoothing = 0.1;
constexpr double kWorstMisfit = 2.5;
constexpr double kWorstStrain = 6;
/// Without the coil, a loose fit lies in a flat-bottomed valley, and its errors outgrow the filter's linear
/// figure. They are about twice that figure when it is this large.
constexpr double kMapLinearReach_m = 0.003;
constexpr double kMaxAttitudeSigma_rad = 3 * kDegree_rad;

/// The source as the rig's method sees it.
Source usedSource(const Rig& rig) {
    const bool hybrid = rig.localization.method == LocalizationMethod::Hybrid;
    return {rig.source.magnet, hybrid ? rig.source.coil : std::nullopt};
}

std::unique_ptr<PoseSearch> makeSearch(const Rig& rig, const Source& source, const ObservationNoise& noise,
                                       std::uint64_t seed) {
    if (source.coil) return std::make_unique<ParticleSearch>(rig, *source.coil, noise, seed);
    return std::make_unique<MapSearch>(rig, noise);
}

} // namespace

PoseTracker::PoseTracker(const Rig& rig, std::uint64_t seed)
    : PoseTracker(rig, usedSource(rig), Demodulator(rig).noise(), seed) {}

PoseTracker::PoseTracker(const Rig& rig, const Source& source, const ObservationNoise& noise,
                         std::uint64_t seed)
    : sensing_(rig.sensing),
      workspace_(rig),
      weakestField_T_(source.magnet.fieldAt(Vec3(workspace_.maxRange_m + kWorkspaceSlack_m, 0, 0)).norm()),
      maxSigma_m_(rig.localization.maxSigma_m),
      singularBand_rad_(rig.limits.singularPlane_rad.limit),
      usesCoil_(source.coil.has_value()),
      search_(makeSearch(rig, source, noise, seed)),
      filter_(rig, source, noise) {}

const Estimate& PoseTracker::update(const Observation& seen) {
    if (!seen.plausible()) return miss(seen.t_s);
    const double dt_s = seen.t_s - last_s_;
    if (dt_s == 0) return estimate_;
    last_s_ = seen.t_s;
    if (dt_s < 0 || dt_s > kLongestGap_s) {
        search_->restart();
        searchStart_s_ = seen.t_s;
        drop(PoseDoubt::Settling);
    }
    search_->follow(seen, dt_s, estimate_);
    if (uniformField(sensing_, seen.hall_T).norm() < weakestField_T_) {
        searchStart_s_ = seen.t_s;
        drop(PoseDoubt::OutOfRange);
        return estimate_;
    }

    const std::optional<Pose> proposal = search_->propose(seen, estimate_);
    if (refining_) {
        refine(seen);
    } else if (proposal) {
        adopt(*proposal, seen);
    }
    publish(seen);
    return estimate_;
}

const Estimate& PoseTracker::miss(double t_s) {
    if (estimate_.hasPose() && std::abs(t_s - last_s_) <= kLongestGap_s) {
        estimate_.status = PoseStatus::Degraded;
        estimate_.doubt = PoseDoubt::BadSensors;
    } else {
        drop(PoseDoubt::BadSensors);
    }
    return estimate_;
}

void PoseTracker::adopt(const Pose& X_WC, const Observation& seen) {
    filter_.start(X_WC, kStartTilt_rad, seen);
    const std::optional<double> misfit = filter_.correct(seen);
    refining_ = misfit && workspace_.contains(seen.X_WE, filter_.pose().translation(), kWorkspaceSlack_m);
    fitsSince_s_ = seen.t_s;
    misses_ = 0;
    misfit_ = 1;
}

void PoseTracker::refine(const Observation& seen) {
    filter_.predict(seen);
    const Vec3 expected_m = filter_.pose().translation();
    std::optional<double> misfit = filter_.correct(seen);
    // The attitude is given up last, because near the singular plane the position hangs on it.
    for (const auto loosen : {&PoseFilter::loosenPosition, &PoseFilter::loosenAttitude}) {
        if (misfit || !confirmed_) break;
        (filter_.*loosen)();
        misfit = filter_.correct(seen);
    }
    misses_ = misfit ? 0 : misses_ + 1;
    if (misfit) misfit_ += kMisfitSmoothing * (*misfit - misfit_);
    if ((filter_.pose().translation() - expected_m).norm() > kLeap_m) fitsSince_s_ = seen.t_s;

    if (misses_ >= (confirmed_ ? kMissesUntilLost : 1) || misfit_ > kWorstMisfit ||
        filter_.strain() > kWorstStrain) {
        drop(PoseDoubt::Mismatch);
    } else if (seen.t_s - fitsSince_s_ >= kConfirmation_s) {
        confirmed_ = true;
    }
}

void PoseTracker::publish(const Observation& seen) {
    if (!confirmed_) {
        estimate_.doubt =
            seen.t_s - searchStart_s_ < kUsualSearch_s ? PoseDoubt::Settling : PoseDoubt::Mismatch;
        return;
    }
    estimate_.t_s = seen.t_s;
    estimate_.X_WC = filter_.pose();
    estimate_.v_WC_mps = filter_.velocity_mps();
    estimate_.covariance_m2 = filter_.positionCovariance_m2();
    if (!usesCoil_) estimate_.covariance_m2 *= std::pow(1 + estimate_.sigma_m() / kMapLinearReach_m, 2);
    estimate_.doubt = doubtAbout(seen);
    estimate_.status = estimate_.doubt == PoseDoubt::None ? PoseStatus::Tracking : PoseStatus::Degraded;
}

PoseDoubt PoseTracker::doubtAbout(const Observation& seen) const {
    if (misses_ > 0) return PoseDoubt::Mismatch;
    if (seen.t_s - fitsSince_s_ < kConfirmation_s) return PoseDoubt::Settling;
    const Vec3 p_EC_E = seen.X_WE.inverse() * estimate_.X_WC.translation();
    if (!usesCoil_ && std::abs(p_EC_E.z()) < std::sin(singularBand_rad_) * p_EC_E.norm())
        return PoseDoubt::SingularPlane;
    const bool certain =
        estimate_.sigma_m() <= maxSigma_m_ && filter_.attitudeSigma_rad() <= kMaxAttitudeSigma_rad;
    return certain ? PoseDoubt::None : PoseDoubt::Uncertain;
}

void PoseTracker::drop(PoseDoubt doubt) {
    refining_ = false;
    confirmed_ = false;
    if (estimate_.hasPose()) estimate_.status = PoseStatus::Lost;
    estimate_.doubt = doubt;
    estimate_.v_WC_mps.setZero();
}

void PoseTracker::sample(ParticleSample& particles_W_m) const {
    particles_W_m.clear();
    if (std::isfinite(last_s_) && estimate_.doubt != PoseDoubt::OutOfRange) search_->sample(particles_W_m);
}

} // namespace magpilot
