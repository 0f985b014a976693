#include "core/files/urdf_visuals.h"

#include <urdf_model/link.h>

#include "core/files/mesh_file.h"
#include "core/geometry/rotation.h"
#include "core/geometry/shapes.h"

namespace magpilot {
namespace {

Vec3 toVector(const urdf::Vector3& v) {
    return {v.x, v.y, v.z};
}

/// Without ROS to say where a package lies, it is sought in the URDF's folder and each one above.
std::filesystem::path findMeshFile(std::string_view address, const std::filesystem::path& folder) {
    constexpr std::string_view kFile = "file://";
    constexpr std::string_view kPackage = "package://";
    if (address.starts_with(kFile)) address.remove_prefix(kFile.size());
    if (!address.starts_with(kPackage)) return folder / address;
    address.remove_prefix(kPackage.size());
    const std::string_view withinPackage = address.substr(address.find('/') + 1);
    std::error_code ignored;
    for (auto above = std::filesystem::canonical(folder, ignored); above.has_relative_path();
         above = above.parent_path())
        for (const std::string_view relative : {address, withinPackage})
            if (std::filesystem::exists(above / relative, ignored)) return above / relative;
    return {};
}

Mesh shapeOf(const urdf::Geometry* geometry, const std::filesystem::path& folder) {
    if (const auto* sphere = dynamic_cast<const urdf::Sphere*>(geometry)) return sphereMesh(sphere->radius);
    if (const auto* cylinder = dynamic_cast<const urdf::Cylinder*>(geometry))
        return cylinderMesh(cylinder->radius, cylinder->length);
    if (const auto* box = dynamic_cast<const urdf::Box*>(geometry))
        return boxMesh(Box(-toVector(box->dim) / 2, toVector(box->dim) / 2));
    const auto* file = dynamic_cast<const urdf::Mesh*>(geometry);
    if (file == nullptr) return {};
    Result<MeshFile> read = readMesh(findMeshFile(file->filename, folder));
    if (!read) return {};
    return transformed(std::move(read->mesh), Eigen::Affine3d(toVector(file->scale).asDiagonal()));
}

} // namespace

Pose toPose(const urdf::Pose& pose) {
    const urdf::Rotation& q = pose.rotation;
    return makePose(Quat(q.w, q.x, q.y, q.z).toRotationMatrix(), toVector(pose.position));
}

std::vector<LinkVisual> linkVisuals(const urdf::Link& link, const Pose& X_LK,
                                    const std::filesystem::path& folder) {
    std::vector<LinkVisual> visuals;
    for (const auto& visual : link.visual_array) {
        Mesh mesh = transformed(shapeOf(visual->geometry.get(), folder), X_LK * toPose(visual->origin));
        if (mesh.empty()) continue;
        visuals.push_back({std::make_shared<const Mesh>(std::move(mesh)), std::nullopt});
        if (const auto& material = visual->material)
            visuals.back().colour = Vec3(material->color.r, material->color.g, material->color.b);
    }
    return visuals;
}

} // namespace magpilot
