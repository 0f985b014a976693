#include "ui/anatomy/import_preview.h"

#include <QPainter>

#include "ui/anatomy/import_study.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr double kPaneMargin = 26;

QImage tinted(const QImage& relief, const QColor& colour) {
    QImage image = relief;
    QPainter painter(&image);
    painter.setCompositionMode(QPainter::CompositionMode_Multiply);
    painter.fillRect(image.rect(), colour);
    painter.setCompositionMode(QPainter::CompositionMode_DestinationIn);
    painter.drawImage(0, 0, relief);
    painter.end();
    return image;
}

/// The table's whole width, and as much of its length as the patient needs.
Box framing(const Box& table_m, const ImportStudy* study) {
    if (study == nullptr) return table_m.merged(table_m.translated(Vec3(0, 0, 0.25)));
    Box box_m = study->organ.bounds_m.merged(study->body.bounds_m);
    const double y_m = box_m.center().y();
    box_m.extend(Vec3(table_m.min().x(), y_m, table_m.min().z()));
    return box_m.extend(Vec3(table_m.max().x(), y_m, table_m.max().z()));
}

} // namespace

ImportPreview::ImportPreview(const Box& table_m, QWidget* parent) : QWidget(parent), table_m_(table_m) {
    setAccessibleName(tr("Preview of the patient on the table"));
    setToolTip(tr("Check the head, the patient's left and the entry against the real patient."));
}

void ImportPreview::setStudy(std::shared_ptr<const ImportStudy> study) {
    study_ = std::move(study);
    update();
}

void ImportPreview::paintEvent(QPaintEvent*) {
    const Colours& colours = Theme::instance().colours();
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const Box framed_m = framing(table_m_, study_.get());
    const Vec3 size_m = framed_m.sizes();
    const double spare = height() - 4 * kPaneMargin;
    const double scale =
        std::min((width() - 4 * kPaneMargin) / size_m.y(), spare / (size_m.x() + size_m.z()));
    const double divide = std::round(2 * kPaneMargin + spare * size_m.x() / (size_m.x() + size_m.z()));
    const std::array panes{QRectF(0, 0, width(), divide - 2),
                           QRectF(0, divide + 2, width(), height() - divide - 2)};

    for (std::size_t view = 0; view < panes.size(); ++view) {
        const PlanView& projection = kPreviewProjections[view];
        const QPointF origin = panes[view].center() - scale * projection.of(framed_m).center();
        const QTransform toPixels(scale, 0, 0, scale, origin.x(), origin.y());
        painter.setClipRect(panes[view]);
        painter.fillRect(panes[view], colours.sceneBackground);
        painter.fillRect(toPixels.mapRect(projection.of(table_m_)), colours.table);
        if (study_) drawAnatomy(painter, view, toPixels);
        drawDirections(painter, view, panes[view]);
    }
    drawScale(painter, scale);
}

void ImportPreview::drawAnatomy(QPainter& painter, std::size_t view, const QTransform& toPixels) const {
    const Colours& colours = Theme::instance().colours();
    const PlanView& projection = kPreviewProjections[view];
    const auto pixelOf = [&](const Vec3& p_W_m) { return toPixels.map(projection.of(p_W_m)); };
    const auto draw = [&](const Relief& relief, const QColor& colour, double opacity) {
        if (relief.images[view].isNull()) return;
        painter.setOpacity(opacity);
        painter.drawImage(toPixels.mapRect(projection.of(relief.bounds_m)),
                          tinted(relief.images[view], colour));
    };
    draw(study_->body, colours.body, 0.45);
    draw(study_->organ, colours.organ, 1);

    painter.setPen(QPen(colours.organBeyondReach, 10, Qt::SolidLine, Qt::RoundCap));
    for (const Vec3& p_W_m : study_->beyondReach_W_m) painter.drawPoint(pixelOf(p_W_m));
    if (!study_->anatomy->lumen) return;

    const Path& centreline = study_->anatomy->lumen->centreline;
    QPolygonF line;
    for (const Vec3& p_W_m : centreline.sample(0, centreline.length_m(), 0.004)) line << pixelOf(p_W_m);
    painter.setPen(QPen(colours.route, 1.5));
    painter.drawPolyline(line);

    const QString entry = tr("Entry");
    QRectF plate({}, painter.fontMetrics().size(0, entry) + QSize(12, 4));
    plate.moveTopRight(line.front() + QPointF(-6, 5));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.accent);
    painter.drawEllipse(line.front(), 5, 5);
    painter.drawRoundedRect(plate, 4, 4);
    painter.setPen(colours.onAccent);
    painter.drawText(plate, Qt::AlignCenter, entry);
}

void ImportPreview::drawDirections(QPainter& painter, std::size_t view, const QRectF& pane) const {
    const QRectF inner = pane.adjusted(8, 4, -8, -4);
    const bool top = view == 0;
    painter.setPen(Theme::instance().colours().text);
    painter.drawText(inner, Qt::AlignLeft | Qt::AlignTop,
                     top ? tr("From above") : tr("From the patient's left"));
    painter.setPen(Theme::instance().colours().dimText);
    painter.drawText(inner, Qt::AlignLeft | Qt::AlignVCenter, tr("Feet"));
    painter.drawText(inner, Qt::AlignRight | Qt::AlignVCenter, tr("Head"));
    painter.drawText(inner, Qt::AlignHCenter | Qt::AlignTop, top ? tr("Patient's right") : tr("Front"));
    painter.drawText(inner, Qt::AlignHCenter | Qt::AlignBottom, top ? tr("Patient's left") : tr("Back"));
}

void ImportPreview::drawScale(QPainter& painter, double pixelsPerMetre) const {
    const QRectF bar(10, height() - 13, 0.1 * pixelsPerMetre, 2);
    painter.fillRect(bar, Theme::instance().colours().dimText);
    painter.drawText(bar.bottomRight() + QPointF(6, 3), tr("100 mm"));
}

} // namespace magpilot
