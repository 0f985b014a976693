#include "ui/scene/stage.h"

#include <Qt3DExtras/Qt3DWindow>

#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QCamera>
#include <Qt3DRender/QCameraSelector>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QCullFace>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QLayer>
#include <Qt3DRender/QLayerFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QNoDepthMask>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderStateSet>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QSortPolicy>
#include <Qt3DRender/QTechnique>
#include <Qt3DRender/QViewport>

#include "ui/scene/shaders.h"

namespace magpilot {
namespace {

using namespace Qt3DRender;

QVector3D toQt(const Vec3& v) {
    const Eigen::Vector3f single = v.cast<float>();
    return {single.x(), single.y(), single.z()};
}

QMaterial* makeMaterial(Finish finish, Qt3DCore::QNode* parent) {
    auto* program = new QShaderProgram;
    program->setVertexShaderCode(vertexShader(finish));
    program->setFragmentShaderCode(fragmentShader(finish));
    auto* pass = new QRenderPass;
    pass->setShaderProgram(program);
    auto* culling = new QCullFace;
    culling->setMode(QCullFace::Back);
    pass->addRenderState(culling);
    auto* technique = new QTechnique;
    technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
    technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
    technique->graphicsApiFilter()->setMajorVersion(3);
    technique->graphicsApiFilter()->setMinorVersion(2);
    technique->addRenderPass(pass);
    auto* effect = new QEffect;
    effect->addTechnique(technique);
    auto* material = new QMaterial(parent);
    material->setEffect(effect);
    return material;
}

QRenderStateSet* addBranch(QFrameGraphNode* parent, QLayer* layer, QDepthTest::DepthFunction depth) {
    auto* filter = new QLayerFilter(parent);
    filter->addLayer(layer);
    auto* states = new QRenderStateSet(filter);
    auto* test = new QDepthTest;
    test->setDepthFunction(depth);
    states->addRenderState(test);
    return states;
}

QRenderStateSet* blended(QRenderStateSet* states,
                         QBlendEquationArguments::Blending source = QBlendEquationArguments::SourceAlpha) {
    auto* factors = new QBlendEquationArguments;
    factors->setSourceRgb(source);
    factors->setDestinationRgb(QBlendEquationArguments::OneMinusSourceAlpha);
    factors->setSourceAlpha(QBlendEquationArguments::Zero);
    factors->setDestinationAlpha(QBlendEquationArguments::One);
    states->addRenderState(factors);
    states->addRenderState(new QBlendEquation);

    return states;
}

} // namespace

Stage::Stage(Qt3DExtras::Qt3DWindow& window, Qt3DCore::QEntity* root)
    : camera_(new QCamera(root)),
      organDisc_(new QParameter("organDisc_px", QVector3D())),
      solidity_(new QParameter("solidity", 1.0F)) {
    for (const Pass pass : allOf<Pass>()) layers_[pass] = new QLayer(root);
    for (const Finish finish : allOf<Finish>()) materials_[finish] = makeMaterial(finish, root);
    for (const Finish finish : {Finish::Arm, Finish::Source}) {
        materials_[finish]->addParameter(organDisc_);
        materials_[finish]->addParameter(solidity_);
    }

    buildFrameGraph(window);
    window.renderSettings()->setRenderPolicy(QRenderSettings::OnDemand);
}

QMaterial* Stage::dress(Qt3DCore::QEntity* entity, Finish finish) const {
    entity->addComponent(materials_[finish]);
    entity->addComponent(layers_[passOf(finish)]);
    return materials_[finish];
}

void Stage::setBackground(const QColor& colour) const {
    clear_->setClearColor(colour);
}

void Stage::setView(const Projection& view, double pixelRatio, const Box& organ_m) const {
    const double halfHeight_m = view.pixel_m * view.size.height() / 2;
    camera_->lens()->setPerspectiveProjection(
        static_cast<float>(2 * std::atan(halfHeight_m / view.eyeDistance_m) / kDegree_rad),
        static_cast<float>(view.size.width() / view.size.height()), static_cast<float>(view.nearDistance_m()),
        static_cast<float>(view.eyeDistance_m + 6));
    const Vec3 eye_W_m = view.focus_W_m + view.eyeDistance_m * view.toViewer_W();
    camera_->setPosition(toQt(eye_W_m));
    camera_->setViewCenter(toQt(view.focus_W_m));
    camera_->setUpVector(toQt(view.R_WV.col(1)));

    // From afar the operator is looking at the arm and not at the organ, so the arm turns solid.
    const double radius_m = organ_m.diagonal().norm() / 2;
    const double span_m = view.pixel_m * std::min(view.size.width(), view.size.height());
    solidity_->setValue(static_cast<float>(std::clamp(span_m / radius_m - 2.3, 0.0, 1.0)));
    const QPointF centre = view.pixelOf(organ_m.center());
    organDisc_->setValue(toQt(pixelRatio * Vec3(centre.x(), view.size.height() - centre.y(),
                                                radius_m / view.pixelSizeAt(organ_m.center()))));
}

void Stage::buildFrameGraph(Qt3DExtras::Qt3DWindow& window) {
    auto* surface = new QRenderSurfaceSelector;
    surface->setSurface(&window);
    auto* view = new QCameraSelector(new QViewport(surface));
    view->setCamera(camera_);
    clear_ = new QClearBuffers(view);
    clear_->setBuffers(QClearBuffers::ColorDepthBuffer);
    addBranch(clear_, layers_[Pass::Opaque], QDepthTest::Less);

    const auto sorted = [&](QSortPolicy::SortType order) {
        auto* policy = new QSortPolicy(view);
        policy->setSortTypes(QList{order});
        return policy;
    };
    blended(addBranch(sorted(QSortPolicy::BackToFront), layers_[Pass::Glass], QDepthTest::Less))
        ->addRenderState(new QNoDepthMask);
    blended(addBranch(view, layers_[Pass::Source], QDepthTest::Less));
    // Nearest first and writing depth, so that a see-through arm shows its outside and not its insides.
    blended(addBranch(sorted(QSortPolicy::FrontToBack), layers_[Pass::Arm], QDepthTest::Less));
    addBranch(view, layers_[Pass::Capsule], QDepthTest::Always);
    blended(addBranch(view, layers_[Pass::Overlay], QDepthTest::Always), QBlendEquationArguments::One);
    window.setActiveFrameGraph(surface);
}

Stage::Pass Stage::passOf(Finish finish) {
    switch (finish) {
        case Finish::Skin:
        case Finish::Bubble: return Pass::Glass;
        case Finish::Source: return Pass::Source;
        case Finish::Arm: return Pass::Arm;
        case Finish::Capsule: return Pass::Capsule;
        case Finish::Overlay: return Pass::Overlay;
        default: return Pass::Opaque;
    }
}

} // namespace magpilot
