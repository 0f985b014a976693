#include "core/files/anatomy_import.h"

#include <algorithm>

#include "core/anatomy/inside.h"
#include "core/files/mesh_repair.h"

namespace magpilot {
namespace {

constexpr double kLeastOrgan_m = 0.01;
constexpr double kLargestPatient_m = 2.5;
constexpr double kLongestLumen_m = 12;

/// A rotation: both conventions and the world are right-handed.
Mat3 patientToWorld(PatientAxes axes) {
    if (axes == PatientAxes::Lsa) return Mat3::Identity();
    const double sign = axes == PatientAxes::Lps ? 1 : -1;
    return Mat3{{sign, 0, 0}, {0, 0, 1}, {0, -sign, 0}};
}

Eigen::Affine3d fileToWorld(const FileFrame& frame, const Vec3& flips_W) {
    return Eigen::Affine3d(
        Mat3(flips_W.asDiagonal() * patientToWorld(frame.axes) * frame.unit_m.asDiagonal()));
}

bool hasPatientSize(const Box& box_m) {
    const double size_m = box_m.sizes().maxCoeff();
    return size_m >= kLeastOrgan_m && size_m <= kLargestPatient_m;
}

Path placedCentreline(const AnatomyImport& files, const Vec3& shift_m) {
    if (!files.centreline) return {};
    const Eigen::Affine3d map = fileToWorld(files.centrelineFrame, files.flips_W);
    std::vector<Vec3> points_m;
    for (const Vec3& point : files.centreline->points) points_m.emplace_back(map * point + shift_m);
    if (files.entryIsLastPoint) std::ranges::reverse(points_m);
    return Path(points_m);
}

/// The ends of a centreline often stick out a little, hence the allowance.
bool leavesOrgan(const Anatomy& anatomy) {
    const Path& centreline = anatomy.lumen->centreline;
    const std::vector<Vec3> points_m = centreline.sample(0, centreline.length_m(), 0.005);
    const auto outside = std::ranges::count_if(
        points_m, [&](const Vec3& p_m) { return depthInOrgan_m(anatomy, p_m) < -0.001; });
    return 10 * outside > std::ssize(points_m);
}

std::vector<ImportWarning> warningsFor(const AnatomyImport& files, const Anatomy& anatomy,
                                       const Box& table_m) {
    std::vector<ImportWarning> warnings;
    const auto warnIf = [&](bool holds, ImportWarning warning) {
        if (holds) warnings.push_back(warning);
    };
    const Box organ_m = bounds(anatomy.organ);
    const Box body_m = bounds(anatomy.body);
    const double lowest_m = organ_m.merged(body_m).min().z();
    const Vec3 foot_m(organ_m.center().x(), organ_m.center().y(), table_m.max().z());
    warnIf(files.organ->openEdges > 0, ImportWarning::OrganHoled);
    warnIf(files.body && files.body->openEdges > 0, ImportWarning::BodyHoled);
    warnIf(!files.body, ImportWarning::NoBody);
    warnIf(files.flips_W.prod() < 0, ImportWarning::Mirrored);
    warnIf(
        files.body && body_m.exteriorDistance(organ_m.min()) + body_m.exteriorDistance(organ_m.max()) > 0.005,
        ImportWarning::OrganOutsideBody);
    warnIf(anatomy.lumen && leavesOrgan(anatomy), ImportWarning::CentrelineOutsideOrgan);
    warnIf(!table_m.contains(foot_m) || lowest_m < foot_m.z() - 1e-6, ImportWarning::OffTable);
    return warnings;
}

} // namespace

Result<Surface> readSurface(const std::filesystem::path& path) {
    const Result<MeshFile> file = readMesh(path);
    if (!file) return file.error();
    Surface surface{{welded(file->mesh), file->axes}};
    if (surface.mesh.empty()) return Error{"no triangle in the file has an area", path.string()};
    windOutward(surface.mesh);
    surface.openEdges = openEdgeCount(surface.mesh);
    return surface;
}

double guessUnit_m(const Mesh& organ) {
    const double size = bounds(organ).sizes().maxCoeff();
    if (size <= kLargestPatient_m) return 1;
    return size < 60 ? 1e-2 : 1e-3;
}

Result<ImportedAnatomy, ImportFault> importAnatomy(std::string name, const AnatomyImport& files,
                                                   const Box& table_m) {
    Mesh organ = transformed(files.organ->mesh, fileToWorld(files.organFrame, files.flips_W));
    Mesh body =
        files.body ? transformed(files.body->mesh, fileToWorld(files.bodyFrame, files.flips_W)) : Mesh();
    const Box organ_m = bounds(organ);
    const Box whole_m = organ_m.merged(bounds(body));
    if (!hasPatientSize(organ_m)) return ImportFault::OrganSize;
    if (!hasPatientSize(whole_m) || (files.body && !hasPatientSize(bounds(body))))
        return ImportFault::BodySize;

    const Vec3 foot_m(organ_m.center().x(), organ_m.center().y(), whole_m.min().z());
    const Vec3 middle_m(table_m.center().x(), table_m.center().y(), table_m.max().z());
    const Vec3 shift_m = middle_m + files.offset_W_m - foot_m;
    const Path centreline = placedCentreline(files, shift_m);
    if (files.centreline &&
        !(centreline.length_m() >= kLeastOrgan_m && centreline.length_m() <= kLongestLumen_m))
        return ImportFault::CentrelineSize;

    const Eigen::Affine3d onTable(Eigen::Translation3d{shift_m});
    const auto anatomy = makeAnatomy(std::move(name), transformed(std::move(organ), onTable),
                                     transformed(std::move(body), onTable), centreline, table_m);
    return ImportedAnatomy{anatomy, warningsFor(files, *anatomy, table_m)};
}

} // namespace magpilot
