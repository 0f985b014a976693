#include "ui/scene/view_camera.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

Mat3 orbitRotation(double yaw_rad, double pitch_rad) {
    return rotationFromVector(yaw_rad * Vec3::UnitZ()) *
           rotationFromVector((kPi / 2 - pitch_rad) * Vec3::UnitX());
}

} // namespace

Projection ViewCamera::projection(Aspect aspect, const QSizeF& size) const {
    constexpr double kEyeDistancePerSpan = 3.4;
    Projection view{.focus_W_m = focus_W_m_,
                    .pixel_m = span_m_ / std::max(1.0, std::min(size.width(), size.height())),
                    .size = size};
    if (aspect == Aspect::Side) view.R_WV = orbitRotation(kPi / 2, 0);
    if (aspect == Aspect::Free) {
        view.R_WV = orbitRotation(yaw_rad_, pitch_rad_);
        view.eyeDistance_m = kEyeDistancePerSpan * span_m_;
    }
    return view;
}

void ViewCamera::frame(const Vec3& focus_W_m, double span_m, double yaw_rad, double pitch_rad) {
    span_m_ = span_m;
    yaw_rad_ = yaw_rad;
    pitch_rad_ = pitch_rad;
    centreOn(focus_W_m);
}

void ViewCamera::centreOn(const Vec3& p_W_m) {
    constexpr double kFarthest_m = 3;
    focus_W_m_ = clampNorm(p_W_m, kFarthest_m);
    emit changed();
}

void ViewCamera::pan(const Projection& view, const QPointF& pixels) {
    emit panned();
    centreOn(focus_W_m_ + view.pointAt({}) - view.pointAt(pixels));
}

void ViewCamera::turn(const Projection& view, const QPointF& pixels) {
    constexpr double kPerPixel_rad = 0.35 * kDegree_rad;
    if (view.flat()) {
        pan(view, pixels);
        return;
    }
    yaw_rad_ -= kPerPixel_rad * pixels.x();
    pitch_rad_ = std::clamp(pitch_rad_ + kPerPixel_rad * pixels.y(), -kPi / 2, kPi / 2);
    emit changed();
}

void ViewCamera::zoom(double steps, const Vec3& anchor_W_m) {
    const double before_m = span_m_;
    span_m_ = std::clamp(span_m_ * std::pow(0.85, steps), 0.04, 4.0);
    centreOn(anchor_W_m + (focus_W_m_ - anchor_W_m) * span_m_ / before_m);
    emit zoomed();
}

} // namespace magpilot
