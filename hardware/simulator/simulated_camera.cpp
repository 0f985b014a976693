#include "hardware/simulator/simulated_camera.h"

#include <algorithm>
#include <random>

namespace magpilot {
namespace {

using Float3 = Eigen::Vector3f;
using Float4 = Eigen::Array4f;
using Rgb = Float4; ///< the spare fourth value makes it one vector register

/// Four smooth random fields in [-1, 1] that vary over one unit. Being solid, they need no texture map.
class SolidNoise {
public:
    SolidNoise() {
        std::minstd_rand random(1);
        for (Float4& knot : knots_)
            for (float& value : knot) value = static_cast<float>(random() % 2001) / 1000 - 1;
    }

    Float4 at(const Float4& p) const {
        const Float4 shifted = p + 4096; // positive, so that the cast rounds down
        const Eigen::Array4i cell = shifted.cast<int>();
        const Float4 rest = shifted - cell.cast<float>();
        const Float4 t = rest * rest * (3 - 2 * rest);
        const auto mix = [](const Float4& a, const Float4& b, float share) -> Float4 {
            return a + (b - a) * share;
        };
        const auto alongX = [&](int y, int z) {
            const Float4* row = knots_.data() + ((z & kLast) * kSide + (y & kLast)) * kSide;
            return mix(row[cell.x() & kLast], row[(cell.x() + 1) & kLast], t.x());
        };
        const auto alongY = [&](int z) { return mix(alongX(cell.y(), z), alongX(cell.y() + 1, z), t.y()); };
        return mix(alongY(cell.z()), alongY(cell.z() + 1), t.z());
    }

private:
    static constexpr int kSide = 16;
    static constexpr int kLast = kSide - 1;
    std::array<Float4, std::size_t{kSide} * kSide * kSide> knots_;
};

/// The wall as one pixel sees it. A depth of 0 means that there is none.
struct WallSample {
    Float3 sight = Float3::Zero(); ///< unit, from the lens
    Float3 normal = Float3::Zero();
    float depth_m = 0;
};

WallSample between(const WallSample& a, const WallSample& b, float share) {
    return {a.sight + share * (b.sight - a.sight), a.normal + share * (b.normal - a.normal),
            a.depth_m + share * (b.depth_m - a.depth_m)};
}

bool sameSurface(const WallSample& a, const WallSample& b) {
    return std::abs(a.depth_m - b.depth_m) <= 0.1F * a.depth_m && (a.normal - b.normal).squaredNorm() < 0.3F;
}

float unitClamp(float value) {
    return std::clamp(value, 0.0F, 1.0F);
}

/// 1 where a noise field crosses zero, which it does along winding lines.
float vessel(float field, float width) {
    const float nearness = unitClamp(1 - std::abs(field) / width);
    return nearness * nearness;
}

/// Linear light from mucosa at p, where `pixel_m` is the width that one pixel covers.
Rgb shadeMucosa(const WallSample& wall, const Float3& p_m, float pixel_m, float exposure_m) {
    static const SolidNoise noise;
    // Turned, so that the noise's lattice lines up with nothing.
    static const Eigen::Matrix3f turn = Eigen::AngleAxisf(1, Float3(0.48F, 0.6F, 0.64F)).toRotationMatrix();
    const Float3 turned_m = turn * p_m;
    const Float4 p_mm = 1000 * Float4(turned_m.x(), turned_m.y(), turned_m.z(), 0);
    const Float4 fine = noise.at(p_mm * 0.77F);
    const Float4 middle = noise.at(p_mm * 0.21F + 0.16F * fine);
    const Float4 coarse = noise.at(p_mm * 0.077F + 0.16F * middle);
    const float detail = unitClamp(1.3F - pixel_m / 8e-4F); // finer than a pixel, it would only flicker

    const float arteries = vessel(coarse[0], 0.05F) * unitClamp(0.6F + coarse[1]) * (0.3F + 0.7F * detail);
    const float capillaries =
        std::max(vessel(middle[3], 0.11F), 0.6F * vessel(middle[0] + coarse[1], 0.09F)) *
        unitClamp(0.75F - 1.3F * std::abs(coarse[0])) * detail;
    const float veins = vessel(coarse[2], 0.2F) * unitClamp(coarse[3]);
    const Rgb albedo =
        (Rgb(0.92F, 0.33F, 0.23F, 0) + Rgb(0.03F, 0.06F, 0.035F, 0) * (coarse[3] + 0.3F * middle[1])) *
        (1 - Rgb(0.3F, 0.8F, 0.72F, 0) * unitClamp(arteries + 0.8F * capillaries)) *
        (1 - Rgb(0.4F, 0.3F, 0.05F, 0) * veins);

    const Float3 bumps = (0.45F * coarse + 0.3F * middle + 0.2F * detail * fine).head<3>().matrix();
    const float facing = std::abs((wall.normal + bumps).normalized().dot(wall.sight));
    const float matte = 0.25F + 0.62F * std::abs(wall.normal.dot(wall.sight)) + 0.16F * facing;
    const float glint = unitClamp((facing - 0.988F) * 100);
    const float sheen = unitClamp((facing - 0.8F) * 5);

    // Light that has bounced its way into the distance is redder.
    const float distance = wall.depth_m / exposure_m;
    const float direct = 2.4F / (0.7F + distance * distance);
    const Rgb light = direct * matte + Rgb(0.09F, 0.02F, 0.012F, 0) * std::sqrt(direct);
    return albedo * light + direct * (4 * glint * glint + 0.035F * sheen * sheen * sheen);
}

std::uint32_t toPixel(const Rgb& light) {
    const Rgb level = 255 * (light / (1 + light.square()).sqrt()).sqrt(); // a soft shoulder, then gamma 2
    const auto byte = [&](int i) { return static_cast<std::uint32_t>(level[i]); };
    return 0xff000000 | byte(0) << 16 | byte(1) << 8 | byte(2);
}

struct FisheyeLens {
    const MeshQuery& organ;
    const Pose& X_WC;
    double pixel_rad;
    double centre; ///< in pixels

    WallSample look(int column, int row) const {
        const Vec3 aside = Vec3(0, centre - column, centre - row) * pixel_rad;
        const double angle_rad = aside.norm();
        const Vec3 sight =
            X_WC.linear() * (std::cos(angle_rad) * Vec3::UnitX() + std::sin(angle_rad) * aside.normalized());
        const std::optional<MeshHit> hit = organ.cast(X_WC.translation(), sight);
        if (!hit) return {};
        return {sight.cast<float>(), hit->normal.cast<float>(), static_cast<float>(hit->distance_m)};
    }
};

/// Rays are most of the cost, so they are cast on a coarse grid, and for each pixel only across an edge.
class WallGrid {
public:
    WallGrid(const FisheyeLens& lens, int size) : lens_(lens), side_(size / kStep + 2) {
        for (int row = 0; row < side_; ++row)
            for (int column = 0; column < side_; ++column)
                knots_.push_back(lens.look(column * kStep, row * kStep));
        smooth_.resize(knots_.size());
        const auto below = static_cast<std::size_t>(side_);
        for (std::size_t i = 0; i + below + 1 < knots_.size(); ++i)
            smooth_[i] = sameSurface(knots_[i], knots_[i + 1]) && sameSurface(knots_[i], knots_[i + below]) &&
                         sameSurface(knots_[i], knots_[i + below + 1]);
    }

    WallSample at(int column, int row) const {
        const int knot = row / kStep * side_ + column / kStep;
        if (!smooth_[static_cast<std::size_t>(knot)]) return lens_.look(column, row);
        const WallSample* top = knots_.data() + knot;
        const float right = static_cast<float>(column % kStep) / kStep;
        return between(between(top[0], top[1], right), between(top[side_], top[side_ + 1], right),
                       static_cast<float>(row % kStep) / kStep);
    }

    /// The depth to expose for, as a real camera's automatic gain would.
    float typicalDepth_m() const {
        float sum = 0;
        for (const WallSample& knot : knots_)
            sum += 1 / (knot.depth_m > 0 ? std::max(knot.depth_m, 0.005F) : 1);
        return std::min(static_cast<float>(knots_.size()) / sum, 0.06F);
    }

private:
    static constexpr int kStep = 4;
    const FisheyeLens& lens_;
    int side_;
    std::vector<WallSample> knots_;
    std::vector<bool> smooth_;
};

} // namespace

Picture renderCapsuleView(const Anatomy& anatomy, const Pose& X_WC, double fieldOfView_rad, int size) {
    const FisheyeLens lens{anatomy.organQuery, X_WC, fieldOfView_rad / size, (size - 1) / 2.0};
    const WallGrid grid(lens, size);
    const float exposure_m = grid.typicalDepth_m();
    const Float3 eye_m = X_WC.translation().cast<float>();
    const float radius = static_cast<float>(size) / 2;

    Picture picture{size, size, {}};
    picture.pixels.reserve(static_cast<std::size_t>(size) * static_cast<std::size_t>(size));
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) {
            const auto offCentre =
                static_cast<float>(Eigen::Vector2d(column - lens.centre, row - lens.centre).norm());
            const WallSample wall = offCentre < radius ? grid.at(column, row) : WallSample{};
            Rgb light = Rgb::Zero();
            if (wall.depth_m > 0) {
                const float vignette = (1 - 0.45F * offCentre * offCentre / (radius * radius)) *
                                       unitClamp((radius - offCentre) / 2);
                light = vignette * shadeMucosa(wall, eye_m + wall.depth_m * wall.sight,
                                               wall.depth_m * static_cast<float>(lens.pixel_rad), exposure_m);
            }
            picture.pixels.push_back(toPixel(light));
        }
    }
    return picture;
}

} // namespace magpilot
