#include "core/localization/particle_filter.h"

#include <algorithm>

#include "core/geometry/rotation.h"
#include "core/localization/loop_fit.h"

namespace magpilot {
namespace {

static_assert(ParticleStep::kSensors == kHallCount);

/// The paper's random walk, which is the least that a step takes.
constexpr float kLeastJitter_m = 0.0015F;
constexpr float kLeastYawJitter_rad = 0.01F;
/// A wide cloud walks by this share of its width, to fill the gaps between its particles.
constexpr float kJitterShare = 0.2F;
/// Weights are flattened until this share of the particles counts, so that no mode dies by bad luck.
constexpr float kLeastEffectiveShare = 0.03F;
/// The share of a field allowed for the sensors' tolerances and the attitude filter's tilt.
constexpr double kModelErrorShare = 0.02;
constexpr float kRobustRadius_m = 0.02F;
/// Below this count, waking threads costs more than it saves.
constexpr std::size_t kThreadedCount = 32768;
constexpr std::size_t kParticleBlock = 256 * kParticleLanes;

Float3 toFloats(const Vec3& v) {
    return {static_cast<float>(v.x()), static_cast<float>(v.y()), static_cast<float>(v.z())};
}

Particles evenCloud(const LocalizationSettings& settings, Random& random) {
    // From near to far, so that the particles of one vector share a zone.
    const auto wanted = static_cast<std::size_t>(std::max(settings.particles, 1));
    const std::size_t count = (wanted + kParticleLanes - 1) / kParticleLanes * kParticleLanes;
    Particles cloud;
    for (std::size_t i = 0; i < count; ++i) {
        const double cube_m3 = std::lerp(std::pow(settings.minRange_m, 3), std::pow(settings.maxRange_m, 3),
                                         (static_cast<double>(i) + 0.5) / static_cast<double>(count));
        const Float3 p_m = toFloats(std::cbrt(cube_m3) * random.direction());
        const auto yaw_rad = static_cast<float>(random.uniform(-kPi, kPi));
        cloud.x_m.push_back(p_m[0]);
        cloud.y_m.push_back(p_m[1]);
        cloud.z_m.push_back(-std::abs(p_m[2]));
        cloud.cosYaw.push_back(std::cos(yaw_rad));
        cloud.sinYaw.push_back(std::sin(yaw_rad));
    }
    return cloud;
}

} // namespace

ParticleFilter::ParticleFilter(const Rig& rig, const Coil& coil, const ObservationNoise& noise,
                               std::uint64_t seed)
    : sensing_(rig.sensing),
      emitters_{rig.source.magnet, coil.winding},
      noise_(noise),
      random_(seed, 0x10CA1),
      even_(evenCloud(rig.localization, random_)),
      particles_(even_),
      costs_(even_.size()),
      weights_(even_.size()),
      spare_(even_.size()),
      parents_(even_.size() + 1) {
    double reach_m = 0;
    for (const HallSensor& sensor : sensing_.hall) reach_m = std::max(reach_m, sensor.p_CS_m.norm());
    for (std::size_t zone = 0; zone < ParticleStep::kZones; ++zone) {
        step_.gaps_m[zone] = static_cast<float>(kZoneGaps_m[zone]);
        const double gap_m = std::max(kZoneGaps_m[zone] - reach_m, 0.01);
        step_.emitters[0].fields[zone] = fitLoops(emitters_[0], rig.localization.minRange_m - reach_m, gap_m);
        step_.emitters[1].fields[zone] = fitLoops(emitters_[1], 0, gap_m);
    }
    step_.minRange_m = static_cast<float>(rig.localization.minRange_m);
    step_.maxRange_m = static_cast<float>(rig.localization.maxRange_m);
}

void ParticleFilter::scatter(const Pose& X_WE) {
    // Turning the positions but not the yaws makes each scattering a new one.
    const Float3 centre_m = toFloats(X_WE.translation());
    const auto turn_rad = static_cast<float>(random_.uniform(-kPi, kPi));
    const float cosine = std::cos(turn_rad);
    const float sine = std::sin(turn_rad);
    for (std::size_t i = 0; i < even_.size(); ++i) {
        particles_.x_m[i] = centre_m[0] + cosine * even_.x_m[i] - sine * even_.y_m[i];
        particles_.y_m[i] = centre_m[1] + sine * even_.x_m[i] + cosine * even_.y_m[i];
        particles_.z_m[i] = centre_m[2] + even_.z_m[i];
    }
    particles_.cosYaw = even_.cosYaw;
    particles_.sinYaw = even_.sinYaw;
    scaleJitter({.cosYaw = 1});
    sharpness_ = 0.01F;
}

std::optional<ParticleFilter::Fix> ParticleFilter::step(const Observation& seen, const Mat3& R_WC_anyYaw) {
    describe(seen, R_WC_anyYaw);
    walkAndScoreAll();
    const auto best = static_cast<std::size_t>(std::ranges::min_element(costs_) - costs_.begin());
    const float leastCost = costs_[best];
    if (leastCost >= kOutsideCost) return std::nullopt;
    const float totalWeight = temper(leastCost);

    const Float3 best_m{particles_.x_m[best], particles_.y_m[best], particles_.z_m[best]};
    const ParticleMoments near = momentsWithin(particles_, weights_, best_m, kRobustRadius_m);
    const Vec3 p_WC_m(best_m[0] + near.mean_m[0], best_m[1] + near.mean_m[1], best_m[2] + near.mean_m[2]);
    const Mat3 yaw = rotationFromVector(Vec3(0, 0, std::atan2(near.sinYaw, near.cosYaw)));

    scaleJitter(momentsWithin(particles_, weights_, best_m, 2 * step_.maxRange_m));
    resample(totalWeight);
    return Fix{makePose(yaw * R_WC_anyYaw, p_WC_m), leastCost};
}

void ParticleFilter::describe(const Observation& seen, const Mat3& R_WC_anyYaw) {
    for (std::size_t i = 0; i < kHallCount; ++i) {
        const HallSensor& sensor = sensing_.hall[i];
        const auto row = static_cast<Eigen::Index>(i);
        step_.sensors[i] = {toFloats(R_WC_anyYaw * sensor.p_CS_m),
                            toFloats(R_WC_anyYaw * sensor.axis_C * sensor.gain)};
        step_.emitters[0].measured_T[i] = static_cast<float>(seen.hall_T[row] - sensor.offset_T);
        step_.emitters[1].measured_T[i] = static_cast<float>(seen.steadyCoil_T[row]);
    }
    // Each field has its own scale. With a common one, the coil would be ignored.
    const std::array sigmas_T{std::hypot(noise_.hall_T, kModelErrorShare * seen.hall_T.norm()),
                              std::hypot(noise_.coil_T, kModelErrorShare * seen.steadyCoil_T.norm())};
    for (std::size_t i = 0; i < emitters_.size(); ++i) {
        step_.emitters[i].centre_m = toFloats(seen.X_WE * emitters_[i].centre_m);
        step_.emitters[i].axis = toFloats(seen.X_WE.linear() * emitters_[i].axis);
        step_.emitters[i].precision_pT = static_cast<float>(1 / std::max(sigmas_T[i], 1e-9));
    }
    step_.key = static_cast<std::uint32_t>(random_.uniform(0, std::numeric_limits<std::uint32_t>::max()));
}

void ParticleFilter::walkAndScoreAll() {
    const std::size_t count = particles_.size();
    if (count < kThreadedCount) {
        // An `if` clause on the loop below would still allocate a team.
        walkAndScore(step_, 0, count, particles_, costs_);
        return;
    }
#pragma omp parallel for schedule(static)
    for (std::size_t begin = 0; begin < count; begin += kParticleBlock)
        walkAndScore(step_, begin, std::min(begin + kParticleBlock, count), particles_, costs_);
}

float ParticleFilter::temper(float leastCost) {
    const float wanted = kLeastEffectiveShare * static_cast<float>(costs_.size());
    sharpness_ = std::min(1.0F, 8 * sharpness_);
    for (;; sharpness_ /= 2) {
        const WeightSums sums = weighCosts(costs_, leastCost, sharpness_, weights_);
        if (sums.sum * sums.sum >= wanted * sums.sumOfSquares || sharpness_ < 1e-5F) return sums.sum;
    }
}

void ParticleFilter::scaleJitter(const ParticleMoments& cloud) {
    const auto jitter = [](float variance, float least) {
        return std::max(least, kJitterShare * std::sqrt(std::max(0.0F, variance)));
    };
    for (std::size_t i = 0; i < 3; ++i)
        step_.jitter_m[i] =
            jitter(cloud.meanSquare_m2[i] - cloud.mean_m[i] * cloud.mean_m[i], kLeastJitter_m);
    step_.yawJitter_rad = jitter(2 * (1 - std::hypot(cloud.cosYaw, cloud.sinYaw)), kLeastYawJitter_rad);
}

void ParticleFilter::resample(float totalWeight) {
    // Systematic resampling without branches: each particle marks the first slot that could be its own,
    // a later particle takes over a slot that an earlier one was too light to fill, and marks run on.
    const std::size_t count = particles_.size();
    const double slotsPerWeight = static_cast<double>(count) / totalWeight;
    std::ranges::fill(parents_, 0);
    double slot = random_.uniform(0, 1);
    for (std::uint32_t i = 0; i < count; ++i) {
        parents_[std::min<std::size_t>(static_cast<std::uint32_t>(slot), count)] = i;
        slot += slotsPerWeight * weights_[i];
    }
    std::uint32_t running = 0;
    for (std::uint32_t& parent : parents_) parent = running = std::max(running, parent);

    Particles& p = particles_;
    for (std::vector<float>* values : {&p.x_m, &p.y_m, &p.z_m, &p.cosYaw, &p.sinYaw}) {
        for (std::size_t i = 0; i < count; ++i) spare_[i] = (*values)[parents_[i]];
        values->swap(spare_);
    }
}

void ParticleFilter::sample(ParticleSample& particles_W_m) const {
    const std::size_t stride = 1 + (particles_.size() - 1) / ParticleSample::kCapacity;
    for (std::size_t i = 0; i < particles_.size(); i += stride)
        particles_W_m.push({particles_.x_m[i], particles_.y_m[i], particles_.z_m[i]});
}

} // namespace magpilot
