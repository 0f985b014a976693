#include "ui/scene/models.h"

#include "core/files/mesh_file.h"
#include "core/geometry/rotation.h"
#include "core/geometry/shapes.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

/// Puts a shape's z axis along `axis`.
Pose alongAxis(const Vec3& centre_m, const Vec3& axis) {
    const Vec3 z = axis.normalized();
    const Vec3 x = z.unitOrthogonal();
    return makePose((Mat3() << x, z.cross(x), z).finished(), centre_m);
}

void addRod(Model& model, const Vec3& from_m, const Vec3& to_m, double radius_m, const QColor& colour) {
    const double length_m = (to_m - from_m).norm();
    if (length_m > 1e-3)
        model.addMachined(cylinderMesh(radius_m, length_m), colour,
                          alongAxis((from_m + to_m) / 2, to_m - from_m));
}

void addVisuals(Model& model, const std::vector<LinkVisual>& visuals) {
    for (const LinkVisual& visual : visuals) {
        const Eigen::Vector3f rgb =
            visual.colour.value_or(Vec3::Zero()).cwiseMax(0).cwiseMin(1).cast<float>();
        model.addMachined(*visual.mesh, visual.colour ? QColor::fromRgbF(rgb.x(), rgb.y(), rgb.z())
                                                      : Theme::instance().colours().arm);
    }
}

/// A ring with a square section, open in the middle.
Mesh windingMesh(const Cylinder& winding) {
    const double half_m = winding.length_m / 2;
    const double outer_m = winding.radius_m;
    const double inner_m = 0.86 * outer_m;
    const std::vector<Vec3> first = ringAboutZ(inner_m, -half_m);
    Mesh mesh = loftMesh({first, ringAboutZ(outer_m, -half_m), ringAboutZ(outer_m, half_m),
                          ringAboutZ(inner_m, half_m), first});
    // The caps fan out from the last two vertices.
    std::erase_if(mesh.triangles,
                  [&](const auto& corners) { return corners[0] + 2 >= mesh.vertices_m.size(); });
    return mesh;
}

} // namespace

Eigen::Vector4f channelsOf(const QColor& colour) {
    return {colour.redF(), colour.greenF(), colour.blueF(), 0};
}

void Model::addSmooth(const Mesh& mesh, const QColor& colour) {
    const auto first = static_cast<std::uint32_t>(positions_m.size());
    for (const Vec3& vertex_m : mesh.vertices_m) positions_m.emplace_back(vertex_m.cast<float>());
    for (const Vec3& normal : vertexNormals(mesh)) normals.emplace_back(normal.cast<float>());
    colours.resize(positions_m.size(), channelsOf(colour));
    for (const auto& [a, b, c] : mesh.triangles) triangles.push_back({first + a, first + b, first + c});
}

void Model::addMachined(const Mesh& mesh, const QColor& colour, const Pose& placement) {
    constexpr double kCosineOfCrease = 0.85;
    const std::size_t firstTriangle = triangles.size();
    addSmooth(transformed(mesh, placement), colour);
    for (std::size_t i = firstTriangle; i < triangles.size(); ++i) {
        auto& corners = triangles[i];
        const Eigen::Vector3f origin_m = positions_m[corners[0]];
        const Eigen::Vector3f face =
            (positions_m[corners[1]] - origin_m).cross(positions_m[corners[2]] - origin_m).normalized();
        for (std::uint32_t& corner : corners) {
            if (normals[corner].dot(face) > kCosineOfCrease) continue;
            positions_m.push_back(positions_m[corner]);
            normals.push_back(face);
            corner = static_cast<std::uint32_t>(positions_m.size() - 1);
        }
    }
    colours.resize(positions_m.size(), channelsOf(colour));
}

std::vector<Model> armModels(const Rig& rig) {
    const Arm& arm = rig.arm;
    const QColor shell = Theme::instance().colours().arm;
    const QColor housing = shell.darker(280);
    std::vector<Model> models(arm.joints.size() + 1);
    addVisuals(models[0], arm.baseVisuals);
    if (arm.baseVisuals.empty()) {
        addRod(models[0], Vec3::Zero(), {0, 0, 0.025}, 1.9 * rig.linkRadius_m, housing);
        addRod(models[0], Vec3::Zero(), arm.joints.front().X_parentJoint.translation(),
               1.3 * rig.linkRadius_m, shell);
    }
    for (std::size_t i = 0; i < arm.joints.size(); ++i) {
        const Joint& joint = arm.joints[i];
        Model& model = models[i + 1];
        addVisuals(model, joint.visuals);
        // Links grow slimmer toward the tool.
        const double radius_m =
            rig.linkRadius_m * (1.1 - 0.65 * static_cast<double>(i) / static_cast<double>(arm.joints.size()));
        const bool last = i + 1 == arm.joints.size();
        const Vec3 end_m = (last ? arm.X_lastFlange : arm.joints[i + 1].X_parentJoint).translation();
        if (joint.visuals.empty()) {
            addRod(model, -1.2 * radius_m * joint.axis, 1.2 * radius_m * joint.axis, 1.1 * radius_m, shell);
            addRod(model, -1.3 * radius_m * joint.axis, 1.3 * radius_m * joint.axis, 0.8 * radius_m, housing);
            addRod(model, Vec3::Zero(), end_m, 0.9 * radius_m, shell);
        }
        if (last)
            addRod(model, end_m, arm.X_lastFlange * arm.X_FE.translation(), 0.4 * rig.linkRadius_m, housing);
    }
    return models;
}

Model sourceModel(const Source& source) {
    const Colours& colours = Theme::instance().colours();
    const Cylinder& magnet = source.magnet;
    const Vec3 north_m = magnet.length_m / 2 * magnet.axis;
    Model model;
    addRod(model, -0.1 * north_m, north_m, magnet.radius_m, colours.magnet);
    addRod(model, -north_m, 0.1 * north_m, 0.995 * magnet.radius_m, colours.arm.darker(130));
    if (source.coil) {
        const Cylinder& winding = source.coil->winding;
        model.addMachined(windingMesh(winding), colours.coil, alongAxis(winding.centre_m, winding.axis));
    }
    return model;
}

Model capsuleModel(const Capsule& capsule) {
    const Colours& colours = Theme::instance().colours();
    const double radius_m = capsule.diameter_m / 2;
    const double half_m = capsule.length_m / 2;
    // Along the axis and across it, as shares: a rounded tail, the body, and the camera's dome.
    const std::vector<std::pair<double, double>> profile{{-1, 0.55},   {-0.92, 0.85}, {-0.75, 1},   {0.3, 1},
                                                         {0.36, 0.99}, {0.65, 0.86},  {0.88, 0.58}, {1, 0.2}};
    std::vector<std::vector<Vec3>> rings;
    rings.reserve(profile.size());
    for (const auto& [along, across] : profile)
        rings.push_back(ringAboutZ(across * radius_m, along * half_m));
    Model model;
    model.addSmooth(transformed(loftMesh(rings), alongAxis(Vec3::Zero(), Vec3::UnitX())), Qt::white);
    for (std::size_t i = 0; i < model.colours.size(); ++i)
        if (model.positions_m[i].x() > 0.33 * half_m) model.colours[i] = channelsOf(colours.accent);
    return model;
}

Model furnitureModel(const Box& table_m) {
    const QColor colour = Theme::instance().colours().table;
    Model model;
    model.addMachined(boxMesh(table_m), colour);
    model.addMachined(boxMesh(Box(Vec3(-0.2, -0.18, -0.04), Vec3(0.18, 0.18, 0))), colour);
    return model;
}

} // namespace magpilot
