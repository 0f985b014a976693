#pragma once

#include <QPainter>
#include <span>

#include "ui/scene/projection.h"

namespace magpilot {

struct Colours;

/// Draws things given in world coordinates onto one view. Widths and sizes are in pixels.
class Sketch {
public:
    Sketch(QPainter& painter, Projection view);

    [[nodiscard]] QPainter& painter() const { return painter_; }
    [[nodiscard]] const Projection& view() const { return view_; }
    [[nodiscard]] const Colours& colours() const { return colours_; }
    /// A small view leaves out the labels.
    [[nodiscard]] bool roomy() const;

    void line(std::span<const Vec3> points_W_m, const QColor& colour, double width,
              Qt::PenStyle style = Qt::SolidLine) const;
    /// With a rim in the background's colour, so that it shows on anything.
    void boldLine(std::span<const Vec3> points_W_m, const QColor& colour, double width) const;
    void arrow(const Vec3& from_W_m, const Vec3& to_W_m, const QColor& colour, bool dotted = false) const;
    void area(std::span<const Vec3> outline_W_m, const QColor& fill, const QColor& edge) const;
    /// With the same rim as boldLine().
    void ring(const QPointF& centre, double radius, const QColor& colour, double width,
              const QBrush& fill = Qt::NoBrush, Qt::PenStyle style = Qt::SolidLine) const;
    /// A filled circle around a short text.
    void badge(const QPointF& centre, const QString& text, const QColor& colour) const;
    /// On a plate that starts `gap` beside the point: to the left if the gap is negative, and on the other
    /// side if the view ends there. It moves up or down to clear earlier labels. Only if roomy.
    void label(const QPointF& point, double gap, const QString& text, const QColor& colour) const;
    void plate(const QRectF& box, const QColor& edge = Qt::transparent) const;

private:
    QPainter& painter_;
    Projection view_;
    const Colours& colours_;
    mutable std::vector<QRectF> labels_;
};

[[nodiscard]] QColor withAlpha(QColor colour, double alpha);
/// centre + u cos(a) + v sin(a), closed.
[[nodiscard]] std::vector<Vec3> ellipsePoints(const Vec3& centre, const Vec3& u, const Vec3& v);

} // namespace magpilot
