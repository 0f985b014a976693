#pragma once

#include <QPointF>
#include <QSizeF>
#include <optional>

#include "core/geometry/types.h"

namespace magpilot {

struct Ray {
    Vec3 origin_m;
    Vec3 direction; ///< unit

    /// Empty if the plane lies behind the ray or along it.
    [[nodiscard]] std::optional<Vec3> meetPlane(const Vec3& point_m, const Vec3& normal) const;
};

/// Between the world and one view's pixels. The view's frame V has x to the right, y up and z toward the
/// viewer, and its origin, the focus, appears in the middle.
struct Projection {
    Mat3 R_WV = Mat3::Identity();
    Vec3 focus_W_m = Vec3::Zero();
    double pixel_m = 1e-3;            ///< a pixel's size at the focus
    double eyeDistance_m = kInfinity; ///< infinite in a flat view
    QSizeF size;

    [[nodiscard]] bool flat() const { return eyeDistance_m == kInfinity; }
    [[nodiscard]] Vec3 toViewer_W() const { return R_WV.col(2); }
    /// Nothing nearer to the eye than this is drawn.
    [[nodiscard]] double nearDistance_m() const { return 0.05 * eyeDistance_m; }
    [[nodiscard]] bool inFront(const Vec3& p_W_m) const;
    [[nodiscard]] double pixelSizeAt(const Vec3& p_W_m) const;
    [[nodiscard]] QPointF pixelOf(const Vec3& p_W_m) const;
    /// The point under a pixel, as deep as the focus.
    [[nodiscard]] Vec3 pointAt(const QPointF& pixel) const;
    [[nodiscard]] Ray rayThrough(const QPointF& pixel) const;
    /// Of the plane that things are dragged in: level when seen from above, upright when seen from the side.
    [[nodiscard]] Vec3 dragNormal_W() const;
};

} // namespace magpilot
