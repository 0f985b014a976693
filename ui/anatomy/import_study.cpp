#include "ui/anatomy/import_study.h"

#include "core/planning/route_planner.h"

namespace magpilot {
namespace {

/// Casting rays takes the same time for any number of triangles, which painting them would not.
QImage castRelief(const MeshQuery& surface, const Box& bounds_m, const PlanView& view, int pixels) {
    const QRectF area_m = view.of(bounds_m);
    const double pixel_m = bounds_m.sizes().maxCoeff() / pixels;
    const Vec3 sight = view.right_W.cross(view.down_W);
    const Vec3 light = (sight + 0.35 * view.right_W + 0.45 * view.down_W).normalized();
    const Vec3 start_m = (sight.dot(bounds_m.center()) - bounds_m.diagonal().norm()) * sight;
    QImage image((area_m.size() / pixel_m).toSize().expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    for (int row = 0; row < image.height(); ++row) {
        for (int column = 0; column < image.width(); ++column) {
            const QPointF at_m = area_m.topLeft() + QPointF(column + 0.5, row + 0.5) * pixel_m;
            const auto hit = surface.cast(start_m + at_m.x() * view.right_W + at_m.y() * view.down_W, sight);
            if (!hit) continue;
            const auto grey = static_cast<int>(70 + 185 * std::abs(hit->normal.dot(light)));
            image.setPixel(column, row, qRgb(grey, grey, grey));
        }
    }
    return image;
}

Relief reliefOf(const Mesh& mesh, const MeshQuery& surface) {
    constexpr int kPixels = 320;
    Relief relief{bounds(mesh), {}};
    for (std::size_t i = 0; i < relief.images.size() && !mesh.empty(); ++i)
        relief.images[i] = castRelief(surface, relief.bounds_m, kPreviewProjections[i], kPixels);
    return relief;
}

std::vector<Vec3> reachProbes(const Anatomy& anatomy) {
    if (anatomy.lumen)
        return anatomy.lumen->centreline.sample(0, anatomy.lumen->centreline.length_m(), 0.005);
    const std::vector<Vec3>& vertices_m = anatomy.organ.vertices_m;
    std::vector<Vec3> probes_m;
    for (std::size_t i = 0; i < vertices_m.size(); i += 1 + vertices_m.size() / 300)
        probes_m.push_back(vertices_m[i]);
    return probes_m;
}

} // namespace

ImportStudy studyImport(ImportedAnatomy imported, const Rig& rig) {
    const Anatomy& anatomy = *imported.anatomy;
    ImportStudy study{std::move(imported),
                      reliefOf(anatomy.organ, anatomy.organQuery),
                      reliefOf(anatomy.body, MeshQuery(anatomy.body)),
                      {}};
    const std::vector<Vec3> probes_m = reachProbes(anatomy);
    for (const Vec3& probe_m : probes_m)
        if (checkReach(rig, anatomy, snapToOrgan(rig, anatomy, probe_m)))
            study.beyondReach_W_m.push_back(probe_m);
    study.beyondReachShare =
        static_cast<double>(study.beyondReach_W_m.size()) / static_cast<double>(probes_m.size());
    return study;
}

} // namespace magpilot
