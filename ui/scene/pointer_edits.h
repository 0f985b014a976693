#pragma once

#include <QCoreApplication>

#include "ui/scene/handles.h"

namespace magpilot {

/// Turns a pixel of one view into an edit of the set-up. This is where depth is decided.
class PointerEdits {
    Q_DECLARE_TR_FUNCTIONS(PointerEdits)
public:
    PointerEdits(const Scene& scene, Projection view) : scene_(scene), view_(std::move(view)) {}

    /// Uses the scene's tool.
    void click(const QPointF& pixel) const;
    void drag(const Handle& handle, const QPointF& pixel) const;
    /// The nearest point of the organ's wall under the pixel.
    [[nodiscard]] std::optional<Vec3> organAt(const QPointF& pixel) const;

private:
    void placeGoal(const QPointF& pixel) const;
    void lookAt(const QPointF& pixel) const;
    void turnToward(Item goal, const Vec3& p_W_m) const;
    [[nodiscard]] Vec3 slideAlongOrgan(const Vec3& from_W_m, const QPointF& pixel) const;
    [[nodiscard]] Vec3 snapUnder(const QPointF& pixel, const Vec3& wall_W_m) const;
    [[nodiscard]] Vec3 inDragPlane(const Vec3& through_W_m, const QPointF& pixel) const;

    const Scene& scene_;
    Projection view_;
};

} // namespace magpilot
