#include "ui/scene/solids.h"

#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DCore/QTransform>
#include <Qt3DRender/QGeometryRenderer>

#include "core/geometry/shapes.h"
#include "ui/scene/models.h"
#include "ui/scene/scene.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

template <class T>
Qt3DCore::QBuffer* filled(Qt3DCore::QBuffer* buffer, const std::vector<T>& values) {
    buffer->setData(bytesOf(values));
    return buffer;
}

Model smoothModel(const Mesh& mesh, const QColor& colour) {
    Model model;
    model.addSmooth(mesh, colour);
    return model;
}

} // namespace

Solids::Solids(const Scene& scene, const Stage& stage, Qt3DCore::QEntity* root)
    : scene_(scene),
      stage_(stage),
      group_(std::make_unique<Qt3DCore::QEntity>(root)),
      wallColours_(new Qt3DCore::QBuffer(group_.get())),
      unitSphere_(upload(smoothModel(sphereMesh(1), Theme::instance().colours().obstacle))) {
    const Rig& rig = scene.rig();
    const Colours& colours = Theme::instance().colours();
    table_ = add(upload(furnitureModel(rig.table_m)), Finish::Table);
    capsule_ = add(upload(capsuleModel(rig.capsule)), Finish::Capsule);
    recolourWall();
    add(upload(smoothModel(scene.wall().mesh(), colours.organ), wallColours_), Finish::Wall);
    if (!scene.anatomy().body.empty())
        body_ = add(upload(smoothModel(scene.anatomy().body, colours.body)), Finish::Skin);
    for (const Model& link : armModels(rig)) links_.push_back(add(upload(link), Finish::Arm));
    source_ = add(upload(sourceModel(rig.source)), Finish::Source);
}

Solids::~Solids() = default;

void Solids::update(const Projection& view) {
    // From below, the table would hide the organ's back.
    table_.place(view.rayThrough({}).origin_m.z() > scene_.rig().table_m.max().z());
    const Snapshot& snapshot = scene_.snapshot();
    const ArmPose arm = scene_.rig().arm.forward(snapshot.q_rad);
    const bool showArm = scene_.shows(Layer::Arm);
    links_[0].place(showArm);
    for (std::size_t i = 0; i < arm.X_WL.size(); ++i) links_[i + 1].place(showArm, arm.X_WL[i]);
    source_.place(showArm, arm.X_WE);
    capsule_.place(scene_.capsuleKnown() && scene_.estimate().hasPose(), scene_.estimate().X_WC);
    if (body_.entity != nullptr) body_.place(scene_.shows(Layer::Body));

    const std::vector<Obstacle>& obstacles = scene_.document().setup().obstacles;
    while (obstacles_.size() < obstacles.size()) obstacles_.push_back(add(unitSphere_, Finish::Bubble));
    for (std::size_t i = 0; i < obstacles_.size(); ++i) {
        if (i < obstacles.size())
            obstacles_[i].place(true, Pose(Eigen::Translation3d(obstacles[i].centre_W_m)),
                                obstacles[i].radius_m);
        else
            obstacles_[i].place(false);
    }
}

void Solids::recolourWall() {
    filled(wallColours_, scene_.wallColours());
}

void Solids::Part::place(bool shown, const Pose& pose, double scale) const {
    entity->setEnabled(shown);
    if (!shown) return;
    const Eigen::Vector3f p_m = pose.translation().cast<float>();
    const Eigen::Quaternionf q = Quat(pose.linear()).cast<float>();
    transform->setTranslation({p_m.x(), p_m.y(), p_m.z()});
    transform->setRotation({q.w(), q.x(), q.y(), q.z()});
    transform->setScale(static_cast<float>(scale));
}

Qt3DRender::QGeometryRenderer* Solids::upload(const Model& model, Qt3DCore::QBuffer* colours) {
    using Qt3DCore::QAttribute;
    using Qt3DCore::QBuffer;
    auto* shape = new Qt3DRender::QGeometryRenderer(group_.get());
    auto* geometry = new Qt3DCore::QGeometry(shape);
    const auto vertices = static_cast<uint>(model.positions_m.size());
    const auto addFloats = [&](QBuffer* buffer, const QString& name, uint size) {
        geometry->addAttribute(new QAttribute(buffer, name, QAttribute::Float, size, vertices));
    };
    addFloats(filled(new QBuffer(geometry), model.positions_m), QAttribute::defaultPositionAttributeName(),
              3);
    addFloats(filled(new QBuffer(geometry), model.normals), QAttribute::defaultNormalAttributeName(), 3);
    addFloats(colours != nullptr ? colours : filled(new QBuffer(geometry), model.colours),
              QAttribute::defaultColorAttributeName(), 4);
    auto* indices = new QAttribute(filled(new QBuffer(geometry), model.triangles), QAttribute::UnsignedInt, 1,
                                   static_cast<uint>(3 * model.triangles.size()));
    indices->setAttributeType(QAttribute::IndexAttribute);
    geometry->addAttribute(indices);
    shape->setGeometry(geometry);
    return shape;
}

Solids::Part Solids::add(Qt3DRender::QGeometryRenderer* shape, Finish finish) {
    const Part part{new Qt3DCore::QEntity(group_.get()), new Qt3DCore::QTransform};
    part.entity->addComponent(shape);
    part.entity->addComponent(part.transform);
    stage_.dress(part.entity, finish);
    return part;
}

} // namespace magpilot
