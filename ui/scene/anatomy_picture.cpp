#include "ui/scene/anatomy_picture.h"

#include <QPainter>

#include "ui/scene/scene.h"
#include "ui/scene/sketch.h"
#include "ui/theme/theme.h"

namespace magpilot {

AnatomyPicture::AnatomyPicture(const Scene& scene, const Mat3& R_WV)
    : scene_(scene), organ_(trace(scene.wall().mesh(), scene.wall().query(), R_WV, 640)) {
    const Mesh& body = scene.anatomy().body;
    if (!body.empty()) body_ = trace(body, MeshQuery(body), R_WV, 360);
    auto* pixels = reinterpret_cast<QRgb*>(body_.image.bits());
    for (const Sample& sample : body_.samples) {
        const double rim = (1 - sample.facing) * (1 - sample.facing);
        pixels[sample.pixel] =
            qPremultiply(withAlpha(Theme::instance().colours().body, 0.12 + 0.4 * rim).rgba());
    }
    recolour();
}

void AnatomyPicture::recolour() {
    const std::vector<Eigen::Vector4f> colours = scene_.wallColours();
    const auto width = static_cast<std::uint32_t>(organ_.image.width());
    auto* pixels = reinterpret_cast<QRgb*>(organ_.image.bits());
    for (const Sample& sample : organ_.samples) {
        const Eigen::Vector4f& colour = colours[sample.vertex];
        const bool stripe = colour.w() > 0 && (sample.pixel % width + sample.pixel / width) % 14 < 5;
        const Eigen::Vector4i lit = (255 * sample.light * (stripe ? 0.55F : 1.0F) * colour).cast<int>();
        pixels[sample.pixel] = qRgb(lit.x(), lit.y(), lit.z());
    }
}

void AnatomyPicture::paint(QPainter& painter, const Projection& view) const {
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (const Sheet* sheet : {&body_, &organ_}) {
        if (sheet->image.isNull() || (sheet == &body_ && !scene_.shows(Layer::Body))) continue;
        const QPointF corner(sheet->image.width(), sheet->image.height());
        const QRectF box(view.pixelOf(sheet->view.pointAt({})), view.pixelOf(sheet->view.pointAt(corner)));
        // The painter samples four pixels at most, which would fray a picture that is shrunk a lot.
        const QSize needed = (box.size() * painter.device()->devicePixelRatioF()).toSize();
        const bool shrunk = 1.5 * needed.width() < sheet->image.width();
        painter.drawImage(
            box, shrunk ? sheet->image.scaled(needed, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                        : sheet->image);
    }
}

AnatomyPicture::Sheet AnatomyPicture::trace(const Mesh& mesh, const MeshQuery& query, const Mat3& R_WV,
                                            int side_px) {
    const Box box_m = bounds(mesh);
    const Vec3 extent_m = (R_WV.transpose() * box_m.sizes()).cwiseAbs();
    const double pixel_m = std::max({extent_m.x(), extent_m.y(), 1e-3}) / side_px;
    const QSize size(static_cast<int>(extent_m.x() / pixel_m) + 4,
                     static_cast<int>(extent_m.y() / pixel_m) + 4);
    Sheet sheet{{.R_WV = R_WV, .focus_W_m = box_m.center(), .pixel_m = pixel_m, .size = size},
                {},
                QImage(size, QImage::Format_ARGB32_Premultiplied)};
    sheet.image.fill(Qt::transparent);

    const Vec3 light_W = R_WV * Vec3(-0.3, 0.4, 0.87).normalized();
    for (int pixel = 0; pixel < size.width() * size.height(); ++pixel) {
        const QPoint place(pixel % size.width(), pixel / size.width());
        const Ray ray = sheet.view.rayThrough(place + QPointF(0.5, 0.5));
        const std::optional<MeshHit> hit = query.cast(ray.origin_m, ray.direction);
        if (!hit) continue;
        const std::uint32_t vertex = std::ranges::min(
            mesh.triangles[hit->triangle], {},
            [&](std::uint32_t i) { return (mesh.vertices_m[i] - hit->point_m).squaredNorm(); });
        sheet.samples.push_back({static_cast<std::uint32_t>(pixel), vertex,
                                 static_cast<float>(0.3 + 0.62 * std::abs(hit->normal.dot(light_W))),
                                 static_cast<float>(std::abs(hit->normal.dot(ray.direction)))});
    }
    return sheet;
}

} // namespace magpilot
