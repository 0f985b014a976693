#include "core/localization/particle_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/localization/particle_kernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come before these.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace magpilot::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, kParticleLanes>;
using Floats = hn::Vec<Tag>;

HWY_INLINE Floats all(float value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE Floats load(const std::vector<float>& values, std::size_t i) {
    return hn::LoadU(Tag(), values.data() + i);
}

HWY_INLINE void store(Floats lanes, std::vector<float>& values, std::size_t i) {
    hn::StoreU(lanes, Tag(), values.data() + i);
}

HWY_INLINE float total(Floats lanes) {
    return hn::GetLane(hn::SumOfLanes(Tag(), lanes));
}

struct Vectors {
    Floats x, y, z;
};

HWY_INLINE Vectors all(const Float3& v) {
    return {all(v[0]), all(v[1]), all(v[2])};
}

HWY_INLINE Vectors minus(const Vectors& a, const Vectors& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

HWY_INLINE Floats dot(const Vectors& a, const Vectors& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE Vectors yawed(const Float3& v, Floats cosine, Floats sine) {
    return {hn::NegMulAdd(sine, all(v[1]), cosine * all(v[0])),
            hn::MulAdd(sine, all(v[0]), cosine * all(v[1])), all(v[2])};
}

/// One Newton step on the processor's estimate is far quicker than a root and a division.
HWY_INLINE Floats inverseRoot(Floats x) {
    const Floats guess = hn::ApproximateReciprocalSqrt(x);
    return guess * hn::NegMulAdd(all(0.5F) * x, guess * guess, all(1.5F));
}

HWY_INLINE Floats evaluate(const LoopSum::Polynomial& c, Floats w) {
    // Estrin's order keeps the chains of dependent steps short.
    const Floats w2 = w * w;
    const Floats low =
        hn::MulAdd(hn::MulAdd(all(c[3]), w, all(c[2])), w2, hn::MulAdd(all(c[1]), w, all(c[0])));
    const Floats high =
        hn::MulAdd(hn::MulAdd(all(c[7]), w, all(c[6])), w2, hn::MulAdd(all(c[5]), w, all(c[4])));
    return hn::MulAdd(high, w2 * w2, low);
}

struct Fields {
    Floats radialPerRho_Tpm, axial_T;
};

HWY_INLINE Fields sumLoops(const LoopSum& field, Floats rho2, Floats z) {
    const float a2 = field.radius_m * field.radius_m;
    const Floats inPlane = all(a2) + rho2;
    const Floats cross = all(4 * a2) * rho2;
    Floats sumF = all(0);
    Floats sumG = all(0);
    Floats sumZG = all(0);
    for (const LoopSum::Loop& loop : field.loops) {
        const Floats height = z - all(loop.z_m);
        const Floats root = inverseRoot(hn::MulAdd(height, height, inPlane));
        const Floats perS = root * root;
        const Floats w = cross * perS * perS;
        const Floats scale = all(loop.strength_Tm3) * root * perS / (all(1) - w);
        const Floats g = scale * perS * evaluate(field.radial, w);
        sumF = hn::MulAdd(scale, evaluate(field.axial, w), sumF);
        sumG = sumG + g;
        sumZG = hn::MulAdd(height, g, sumZG);
    }
    return {all(1.5F) * sumZG, hn::NegMulAdd(all(1.5F) * rho2, sumG, sumF)};
}

/// Triangular numbers of unit variance, hashed from the key, the draw and the particle's index.
HWY_INLINE Floats noise(std::uint32_t key, std::uint32_t draw, std::size_t first) {
    const hn::RebindToUnsigned<Tag> words;
    const hn::RebindToSigned<Tag> integers;
    auto bits =
        hn::ShiftLeft<2>(hn::Iota(words, static_cast<std::uint32_t>(first))) + hn::Set(words, key + draw);
    // MurmurHash3's finalizer.
    bits = hn::Xor(bits, hn::ShiftRight<16>(bits)) * hn::Set(words, 0x85EBCA6BU);
    bits = hn::Xor(bits, hn::ShiftRight<13>(bits)) * hn::Set(words, 0xC2B2AE35U);
    bits = hn::Xor(bits, hn::ShiftRight<16>(bits));
    const auto difference = hn::ShiftRight<16>(bits) - hn::And(bits, hn::Set(words, 0xFFFFU));
    return hn::ConvertTo(Tag(), hn::BitCast(integers, difference)) * all(2.449F / 65536);
}

HWY_INLINE Floats squaredGap(const ParticleStep::Emitter& emitter, const Vectors& p) {
    const Vectors d = minus(p, all(emitter.centre_m));
    const Floats z = dot(d, all(emitter.axis));
    const Floats rho = hn::Sqrt(hn::Abs(hn::NegMulAdd(z, z, dot(d, d))));
    const Floats aside = hn::ZeroIfNegative(rho - all(emitter.fields[0].radius_m));
    const Floats beyond = hn::ZeroIfNegative(hn::Abs(z) - all(emitter.fields[0].halfLength_m));
    return hn::MulAdd(aside, aside, beyond * beyond);
}

HWY_INLINE Floats score(const ParticleStep& step, const Vectors& p, Floats cosYaw, Floats sinYaw) {
    const Vectors fromSource = minus(p, all(step.emitters[0].centre_m));
    const Floats range2 = dot(fromSource, fromSource);
    auto inside = hn::And(fromSource.z <= all(0), hn::And(range2 >= all(step.minRange_m * step.minRange_m),
                                                          range2 <= all(step.maxRange_m * step.maxRange_m)));
    std::array<std::size_t, 2> zones{};
    for (std::size_t e = 0; e < zones.size(); ++e) {
        const Floats gap2 = squaredGap(step.emitters[e], p);
        const auto reaches = [&](std::size_t zone)
                                 HWY_ATTR { return gap2 >= all(step.gaps_m[zone] * step.gaps_m[zone]); };
        inside = hn::And(inside, reaches(0));
        while (zones[e] + 1 < ParticleStep::kZones && hn::AllTrue(Tag(), reaches(zones[e] + 1))) ++zones[e];
    }

    Floats squares = all(0);
    for (std::size_t i = 0; i < ParticleStep::kSensors; ++i) {
        const Vectors offset = yawed(step.sensors[i].offset_m, cosYaw, sinYaw);
        const Vectors at{p.x + offset.x, p.y + offset.y, p.z + offset.z};
        const Vectors sensing = yawed(step.sensors[i].axis, cosYaw, sinYaw);
        for (std::size_t e = 0; e < zones.size(); ++e) {
            const ParticleStep::Emitter& emitter = step.emitters[e];
            const Vectors d = minus(at, all(emitter.centre_m));
            const Floats z = dot(d, all(emitter.axis));
            const Fields B = sumLoops(emitter.fields[zones[e]], hn::NegMulAdd(z, z, dot(d, d)), z);
            const Floats alongAxis = dot(sensing, all(emitter.axis));
            const Floats outward = hn::NegMulAdd(z, alongAxis, dot(d, sensing));
            const Floats reading = hn::MulAdd(B.axial_T, alongAxis, B.radialPerRho_Tpm * outward);
            const Floats miss = (reading - all(emitter.measured_T[i])) * all(emitter.precision_pT);
            squares = hn::MulAdd(miss, miss, squares);
        }
    }
    return hn::IfThenElse(hn::And(inside, squares < all(kOutsideCost)), all(0.5F) * squares,
                          all(kOutsideCost));
}

MeridianField loopFieldKernel(const LoopSum& field, float rho_m, float z_m) {
    const Fields B = sumLoops(field, all(rho_m * rho_m), all(z_m));
    return {hn::GetLane(B.radialPerRho_Tpm) * rho_m, hn::GetLane(B.axial_T)};
}

void walkAndScoreKernel(const ParticleStep& step, std::size_t begin, std::size_t end, Particles& particles,
                        std::vector<float>& costs) {
    for (std::size_t i = begin; i < end; i += hn::Lanes(Tag())) {
        const Vectors p{hn::MulAdd(noise(step.key, 0, i), all(step.jitter_m[0]), load(particles.x_m, i)),
                        hn::MulAdd(noise(step.key, 1, i), all(step.jitter_m[1]), load(particles.y_m, i)),
                        hn::MulAdd(noise(step.key, 2, i), all(step.jitter_m[2]), load(particles.z_m, i))};
        // A step along the circle's tangent and back onto it needs no sine.
        const Floats turn = noise(step.key, 3, i) * all(step.yawJitter_rad);
        const Floats c = hn::NegMulAdd(turn, load(particles.sinYaw, i), load(particles.cosYaw, i));
        const Floats s = hn::MulAdd(turn, load(particles.cosYaw, i), load(particles.sinYaw, i));
        const Floats shrink = inverseRoot(hn::MulAdd(c, c, s * s));
        store(p.x, particles.x_m, i);
        store(p.y, particles.y_m, i);
        store(p.z, particles.z_m, i);
        store(c * shrink, particles.cosYaw, i);
        store(s * shrink, particles.sinYaw, i);
        store(score(step, p, c * shrink, s * shrink), costs, i);
    }
}

WeightSums weighCostsKernel(const std::vector<float>& costs, float leastCost, float sharpness,
                            std::vector<float>& weights) {
    Floats sum = all(0);
    Floats sumOfSquares = all(0);
    for (std::size_t i = 0; i < costs.size(); i += hn::Lanes(Tag())) {
        // The floor keeps squares of weights clear of denormal numbers, which are slow.
        const Floats logWeight = hn::Max((all(leastCost) - load(costs, i)) * all(sharpness), all(-30));
        const Floats weight = hn::Exp(Tag(), logWeight);
        store(weight, weights, i);
        sum = sum + weight;
        sumOfSquares = hn::MulAdd(weight, weight, sumOfSquares);
    }
    return {total(sum), total(sumOfSquares)};
}

ParticleMoments momentsWithinKernel(const Particles& particles, const std::vector<float>& weights,
                                    const Float3& centre_m, float radius_m) {
    Floats mass = all(0);
    Floats cosine = all(0);
    Floats sine = all(0);
    Vectors first{all(0), all(0), all(0)};
    Vectors second = first;
    for (std::size_t i = 0; i < particles.size(); i += hn::Lanes(Tag())) {
        const Vectors d =
            minus({load(particles.x_m, i), load(particles.y_m, i), load(particles.z_m, i)}, all(centre_m));
        const Floats w = hn::IfThenElseZero(dot(d, d) <= all(radius_m * radius_m), load(weights, i));
        mass = mass + w;
        cosine = hn::MulAdd(w, load(particles.cosYaw, i), cosine);
        sine = hn::MulAdd(w, load(particles.sinYaw, i), sine);
        first = {first.x + w * d.x, first.y + w * d.y, first.z + w * d.z};
        second = {second.x + w * d.x * d.x, second.y + w * d.y * d.y, second.z + w * d.z * d.z};
    }
    const float share = 1 / total(mass);
    return {{share * total(first.x), share * total(first.y), share * total(first.z)},
            {share * total(second.x), share * total(second.y), share * total(second.z)},
            share * total(cosine),
            share * total(sine)};
}

} // namespace magpilot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace magpilot {

HWY_EXPORT(loopFieldKernel);
HWY_EXPORT(walkAndScoreKernel);
HWY_EXPORT(weighCostsKernel);
HWY_EXPORT(momentsWithinKernel);

MeridianField loopField(const LoopSum& field, float rho_m, float z_m) {
    return HWY_DYNAMIC_DISPATCH(loopFieldKernel)(field, rho_m, z_m);
}

void walkAndScore(const ParticleStep& step, std::size_t begin, std::size_t end, Particles& particles,
                  std::vector<float>& costs) {
    HWY_DYNAMIC_DISPATCH(walkAndScoreKernel)(step, begin, end, particles, costs);
}

WeightSums weighCosts(const std::vector<float>& costs, float leastCost, float sharpness,
                      std::vector<float>& weights) {
    return HWY_DYNAMIC_DISPATCH(weighCostsKernel)(costs, leastCost, sharpness, weights);
}

ParticleMoments momentsWithin(const Particles& particles, const std::vector<float>& weights,
                              const Float3& centre_m, float radius_m) {
    return HWY_DYNAMIC_DISPATCH(momentsWithinKernel)(particles, weights, centre_m, radius_m);
}

} // namespace magpilot
#endif
