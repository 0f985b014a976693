#include "ui/scene/sketch.h"

#include <algorithm>

#include "ui/theme/figures.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr double kRim_px = 2;
constexpr double kRimAlpha = 0.6;

} // namespace

Sketch::Sketch(QPainter& painter, Projection view)
    : painter_(painter), view_(std::move(view)), colours_(Theme::instance().colours()) {
    painter.setRenderHint(QPainter::Antialiasing);
}

bool Sketch::roomy() const {
    return view_.size.width() >= 380 && view_.size.height() >= 260;
}

void Sketch::line(std::span<const Vec3> points_W_m, const QColor& colour, double width,
                  Qt::PenStyle style) const {
    // Stroking costs by the point, so those that add nothing at this zoom are skipped.
    constexpr double kShortest_px = 6;
    painter_.setPen(QPen(colour, width, style, Qt::RoundCap, Qt::BevelJoin));
    QPolygonF run;
    for (const Vec3& p_W_m : points_W_m) {
        const QPointF pixel = view_.pixelOf(p_W_m);
        if (!view_.inFront(p_W_m))
            painter_.drawPolyline(std::exchange(run, {}));
        else if (run.empty() || &p_W_m == &points_W_m.back() ||
                 (pixel - run.back()).manhattanLength() > kShortest_px)
            run << pixel;
    }
    painter_.drawPolyline(run);
}

void Sketch::boldLine(std::span<const Vec3> points_W_m, const QColor& colour, double width) const {
    line(points_W_m, withAlpha(colours_.sceneBackground, kRimAlpha), width + kRim_px);
    line(points_W_m, colour, width);
}

void Sketch::arrow(const Vec3& from_W_m, const Vec3& to_W_m, const QColor& colour, bool dotted) const {
    const QPointF tip = view_.pixelOf(to_W_m);
    const QLineF shaft(view_.pixelOf(from_W_m), tip);
    if (!view_.inFront(from_W_m) || !view_.inFront(to_W_m) || !(shaft.length() > 3)) return;
    const QPointF along = (tip - shaft.p1()) / shaft.length();
    const QPointF across(-along.y(), along.x());
    const QColor rim = withAlpha(colours_.sceneBackground, kRimAlpha);
    painter_.setPen(QPen(rim, 2 + kRim_px));
    painter_.drawLine(shaft);
    painter_.setPen(QPen(colour, 2, dotted ? Qt::DotLine : Qt::SolidLine));
    painter_.drawLine(shaft);
    painter_.setPen(QPen(dotted ? colour : rim, dotted ? 1.5 : 1));
    painter_.setBrush(dotted ? colours_.sceneBackground : colour);
    painter_.drawPolygon(
        QPolygonF{{tip + 6 * along, tip - 5 * along + 5.5 * across, tip - 5 * along - 5.5 * across}});
}

void Sketch::area(std::span<const Vec3> outline_W_m, const QColor& fill, const QColor& edge) const {
    QPolygonF outline;
    for (const Vec3& p_W_m : outline_W_m)
        if (view_.inFront(p_W_m)) outline << view_.pixelOf(p_W_m);
    painter_.setPen(edge);
    painter_.setBrush(fill);
    painter_.drawPolygon(outline);
}

void Sketch::ring(const QPointF& centre, double radius, const QColor& colour, double width,
                  const QBrush& fill, Qt::PenStyle style) const {
    painter_.setBrush(fill);
    painter_.setPen(QPen(withAlpha(colours_.sceneBackground, kRimAlpha), width + kRim_px));
    painter_.drawEllipse(centre, radius, radius);
    painter_.setBrush(Qt::NoBrush);
    painter_.setPen(QPen(colour, width, style));
    painter_.drawEllipse(centre, radius, radius);
}

void Sketch::badge(const QPointF& centre, const QString& text, const QColor& colour) const {
    const double radius = roomy() ? 9 : 6.5;
    painter_.setPen(withAlpha(colours_.sceneBackground, kRimAlpha));
    painter_.setBrush(colour);
    painter_.drawEllipse(centre, radius, radius);
    const QFont plain = painter_.font();
    QFont bold = plain;
    bold.setPixelSize(roomy() ? 11 : 9);
    bold.setBold(true);
    painter_.setFont(bold);
    painter_.setPen(colours_.sceneBackground);
    painter_.drawText(QRectF(centre - QPointF(12, 12), QSizeF(24, 24)), Qt::AlignCenter, text);
    painter_.setFont(plain);
}

void Sketch::label(const QPointF& point, double gap, const QString& text, const QColor& colour) const {
    if (!roomy()) return;
    QRectF box(0, 0, painter_.fontMetrics().horizontalAdvance(text) + 14,
               painter_.fontMetrics().height() + 4);
    const QPointF offset(gap + std::copysign(box.width() / 2, gap), 0);
    box.moveCenter(point + offset);
    if (gap > 0 ? box.right() > view_.size.width() : box.left() < 0) box.moveCenter(point - offset);
    for (const double rows : {0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.0, -2.0}) {
        const QRectF moved = box.translated(0, rows * (box.height() + 2));
        if (std::ranges::any_of(labels_, [&](const QRectF& other) { return other.intersects(moved); }))
            continue;
        box = moved;
        break;
    }
    labels_.push_back(box);
    plate(box);
    painter_.setPen(colour);
    drawFigures(painter_, box, Qt::AlignHCenter, text);
}

void Sketch::plate(const QRectF& box, const QColor& edge) const {
    painter_.setPen(edge.alpha() == 0 ? QPen(Qt::NoPen) : QPen(edge));
    painter_.setBrush(withAlpha(colours_.sceneBackground, 0.82));
    painter_.drawRoundedRect(box, 4, 4);
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

std::vector<Vec3> ellipsePoints(const Vec3& centre, const Vec3& u, const Vec3& v) {
    constexpr int kSides = 72;
    std::vector<Vec3> points;
    for (int i = 0; i <= kSides; ++i)
        points.emplace_back(centre + u * std::cos(2 * kPi * i / kSides) + v * std::sin(2 * kPi * i / kSides));
    return points;
}

} // namespace magpilot
