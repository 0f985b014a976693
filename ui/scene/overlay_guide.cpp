#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr double kMargin_px = 10;

/// The longest round length that fits, true at the depth of the view's centre.
void paintScale(const Sketch& sketch) {
    const Projection& view = sketch.view();
    const double longest_mm = 1e3 * view.pixel_m * std::min(110.0, view.size.width() / 3.5);
    const double decade_mm = std::pow(10, std::floor(std::log10(longest_mm)));
    double length_mm = decade_mm;
    for (const double factor : {2, 5})
        if (factor * decade_mm <= longest_mm) length_mm = factor * decade_mm;

    const QPointF end(view.size.width() - kMargin_px, view.size.height() - kMargin_px);
    const QPointF start = end - QPointF(1e-3 * length_mm / view.pixel_m, 0);
    const QPointF tick(0, -4);
    QPainter& painter = sketch.painter();
    painter.setPen(QPen(sketch.colours().dimText, 1.2));
    painter.drawPolyline(QPolygonF{{start + tick, start, end, end + tick}});
    painter.drawText(QRectF(end - QPointF(100, 25), QSizeF(100, 20)), Qt::AlignRight | Qt::AlignBottom,
                     Overlay::tr("%1 mm").arg(length_mm));
}

void paintCompass(const Sketch& sketch) {
    constexpr double kArm_px = 24;
    const QStringList names{Overlay::tr("Left"), Overlay::tr("Head"), Overlay::tr("Anterior")};
    const QPointF centre(kMargin_px + 52, sketch.view().size.height() - kMargin_px - 40);
    QPainter& painter = sketch.painter();
    QRectF taken;
    for (const int axis : {1, 0, 2}) {
        const QPointF along(sketch.view().R_WV(axis, 0), -sketch.view().R_WV(axis, 1));
        const double length = std::hypot(along.x(), along.y());
        // An axis that points at the viewer, or along the one to the head, would only confuse.
        if (length < 0.2 || (axis == 2 && std::abs(sketch.view().toViewer_W().z()) > 0.7)) continue;
        painter.setPen(QPen(sketch.colours().dimText, 1.5, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(centre, centre + kArm_px * along);
        painter.setBrush(sketch.colours().dimText);
        painter.drawEllipse(centre + kArm_px * along, 2, 2);
        QRectF box(QPointF(), painter.fontMetrics().size(0, names[axis]));
        box.moveCenter(centre + kArm_px * along +
                       QPointF(along.x() * (box.width() / 2 + 6), along.y() * (box.height() / 2 + 3)) /
                           length);
        if (box.intersects(taken)) continue;
        taken = axis == 1 ? box : taken;
        sketch.plate(box.adjusted(-3, 0, 3, 0));
        painter.setPen(sketch.colours().dimText);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, names[axis]);
    }
}

void paintEdgeNames(const Sketch& sketch) {
    const bool fromAbove = sketch.view().toViewer_W().z() > 0.5;
    const QRectF inside = QRectF(QPointF(), sketch.view().size).adjusted(6, 4, -6, -4);
    QPainter& painter = sketch.painter();
    painter.setPen(sketch.colours().dimText);
    painter.drawText(inside, Qt::AlignTop | Qt::AlignHCenter,
                     fromAbove ? Overlay::tr("Head") : Overlay::tr("Anterior"));
    // In the side view the organ fills the middle from edge to edge.
    const QRectF upper = inside.adjusted(0, 0, 0, fromAbove ? 0 : -inside.height() / 3);
    painter.drawText(upper, Qt::AlignLeft | Qt::AlignVCenter,
                     fromAbove ? Overlay::tr("R", "the patient's right") : Overlay::tr("F", "feet"));
    painter.drawText(upper, Qt::AlignRight | Qt::AlignVCenter,
                     fromAbove ? Overlay::tr("L", "the patient's left") : Overlay::tr("H", "head"));
    painter.setPen(sketch.colours().text);
    painter.drawText(inside, Qt::AlignTop | Qt::AlignLeft,
                     fromAbove ? Overlay::tr("Top") : Overlay::tr("Side"));
}

QString toolHint(const Scene& scene) {
    if (scene.document().locked()) return Overlay::tr("Locked while moving. The view can still be turned.");
    switch (scene.tool()) {
        case Tool::Target: return Overlay::tr("Click the organ to place the target. Drag to move the view.");
        case Tool::Waypoint: return Overlay::tr("Click the organ to add a waypoint before the target.");
        case Tool::Heading: return Overlay::tr("Click the point to look at, or drag an arrow.");
        case Tool::Obstacle:
            return Overlay::tr("Click to add an obstacle. Drag it, or the grip on its edge.");
        default: return Overlay::tr("Drag to move the view, right-drag to pan, scroll to zoom.");
    }
}

/// Centred, wrapped to `width`, with its top at `y` or, if that is negative, its bottom so far up.
QRectF paintNote(const Sketch& sketch, const QString& text, double y, double width, bool framed) {
    constexpr int kFlags = Qt::AlignCenter | Qt::TextWordWrap;
    const QSizeF size = sketch.view().size;
    QRectF words =
        sketch.painter().boundingRect(QRectF((size.width() - width) / 2, 0, width, 0), kFlags, text);
    const double padding = framed ? 7 : 3;
    words.moveTop(y < 0 ? size.height() + y - words.height() - padding : y + padding);
    const QRectF box = words.adjusted(-10, -padding, 10, padding);
    sketch.plate(box, framed ? sketch.colours().accent : QColor(Qt::transparent));
    sketch.painter().setPen(framed ? sketch.colours().text : sketch.colours().dimText);
    sketch.painter().drawText(words.adjusted(-1, 0, 1, 0), kFlags, text);
    return box;
}

void paintKey(const Sketch& sketch, const Scene& scene, double top) {
    QPainter& painter = sketch.painter();
    const auto row = [&](const QString& text, const QColor& colour, bool hatched) {
        const double width = painter.fontMetrics().horizontalAdvance(text) + 32;
        const QRectF box(sketch.view().size.width() - kMargin_px - width, top, width, 20);
        sketch.plate(box);
        const QRectF swatch(box.right() - 17, top + 4, 12, 12);
        painter.fillRect(swatch, colour);
        if (hatched) painter.fillRect(swatch, QBrush(sketch.colours().sceneBackground, Qt::BDiagPattern));
        painter.setPen(sketch.colours().dimText);
        painter.drawText(box.adjusted(7, 0, 0, 0), Qt::AlignVCenter, text);
        top += box.height() + 1;
    };
    if (scene.shows(Layer::SeenWall) && scene.wall().anySeen())
        row(Overlay::tr("Wall seen"), sketch.colours().organSeen, false);
    if (scene.shows(Layer::BeyondReach) && scene.wall().anyBeyondReach())
        row(Overlay::tr("Beyond reach"), sketch.colours().organBeyondReach, true);
}

} // namespace

void paintBearings(const Sketch& sketch) {
    paintScale(sketch);
    if (sketch.view().flat())
        paintEdgeNames(sketch);
    else
        paintCompass(sketch);
}

void paintGuide(const Sketch& sketch, const Scene& scene, const QString& notice) {
    const double width = sketch.view().size.width();
    double top = sketch.view().flat() ? 26 : kMargin_px;
    for (const QString& text : {notice, scene.document().refusalText()})
        if (!text.isEmpty())
            top = paintNote(sketch, text, top, std::min(560.0, width - 50), true).bottom() + 6;
    if (!sketch.roomy()) return;
    paintKey(sketch, scene, top);
    paintNote(sketch, toolHint(scene), -kMargin_px + 3, std::max(160.0, width - 290), false);
}

} // namespace magpilot
