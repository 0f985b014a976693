#include "core/localization/particle_search.h"

namespace magpilot {
namespace {

/// While the pose is tracked, the cloud steps once for each long coil window.
constexpr int kFramesPerTrackedStep = 3;
/// A scattered cloud has gathered after this many steps. If it then fits badly, it chose a wrong mode.
constexpr int kGatheringSteps = 8;
constexpr double kBadFitCost = 20;
/// A cloud that fits, but leads to no confirmed pose, is given up after this many.
constexpr int kPatientSteps = 25;
constexpr double kAgreement_m = 0.02;

} // namespace

void ParticleSearch::restart() {
    attitude_ = {};
    scatterNext_ = true;
}

void ParticleSearch::follow(const Observation& seen, double dt_s, const Estimate& refined) {
    attitude_.update(seen.acc_C_mps2, seen.gyr_C_radps, dt_s);
    if (refined.doubt == PoseDoubt::OutOfRange) scatterNext_ = true;
}

std::optional<Pose> ParticleSearch::propose(const Observation& seen, const Estimate& refined) {
    if (refined.status == PoseStatus::Tracking && ++idleFrames_ < kFramesPerTrackedStep) return std::nullopt;
    idleFrames_ = 0;
    if (scatterNext_) {
        particles_.scatter(seen.X_WE);
        doubtedSteps_ = 0;
    }
    const std::optional<ParticleFilter::Fix> fix = particles_.step(seen, attitude_.attitude());
    scatterNext_ = !fix;
    if (!fix) return std::nullopt;

    const bool agrees =
        refined.hasPose() && (fix->X_WC.translation() - refined.X_WC.translation()).norm() < kAgreement_m;
    doubtedSteps_ = agrees ? 0 : doubtedSteps_ + 1;
    scatterNext_ = doubtedSteps_ >= (fix->leastCost > kBadFitCost ? kGatheringSteps : kPatientSteps);
    return fix->X_WC;
}

void ParticleSearch::sample(ParticleSample& particles_W_m) const {
    particles_.sample(particles_W_m);
}

} // namespace magpilot
