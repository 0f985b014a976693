#include "ui/scene/projection.h"

#include "core/geometry/rotation.h"

namespace magpilot {

std::optional<Vec3> Ray::meetPlane(const Vec3& point_m, const Vec3& normal) const {
    constexpr double kFarthest_m = 20;
    const double along_m = (point_m - origin_m).dot(normal) / direction.dot(normal);
    if (!(along_m > 0 && along_m < kFarthest_m)) return std::nullopt;
    return origin_m + along_m * direction;
}

bool Projection::inFront(const Vec3& p_W_m) const {
    return flat() || eyeDistance_m - (p_W_m - focus_W_m).dot(toViewer_W()) > nearDistance_m();
}

double Projection::pixelSizeAt(const Vec3& p_W_m) const {
    return pixel_m * std::max(0.01, 1 - (p_W_m - focus_W_m).dot(toViewer_W()) / eyeDistance_m);
}

QPointF Projection::pixelOf(const Vec3& p_W_m) const {
    const Vec3 offset = R_WV.transpose() * (p_W_m - focus_W_m) / pixelSizeAt(p_W_m);
    return {size.width() / 2 + offset.x(), size.height() / 2 - offset.y()};
}

Vec3 Projection::pointAt(const QPointF& pixel) const {
    return focus_W_m + pixel_m * R_WV * Vec3(pixel.x() - size.width() / 2, size.height() / 2 - pixel.y(), 0);
}

Ray Projection::rayThrough(const QPointF& pixel) const {
    constexpr double kBeforeEverything_m = 5;
    if (flat()) return {pointAt(pixel) + kBeforeEverything_m * toViewer_W(), -toViewer_W()};
    const Vec3 eye_W_m = focus_W_m + eyeDistance_m * toViewer_W();
    return {eye_W_m, (pointAt(pixel) - eye_W_m).normalized()};
}

Vec3 Projection::dragNormal_W() const {
    if (std::abs(toViewer_W().z()) > 0.35) return Vec3::UnitZ();
    return horizontal(toViewer_W()).normalized();
}

} // namespace magpilot
