#include "ui/scene/flat_view.h"

#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

/// Each half of the rim is seen at one end of the cylinder.
std::vector<Vec3> cylinderOutline(const Cylinder& cylinder, const Pose& X_WE, const Vec3& toViewer_W) {
    const Vec3 axis_W = X_WE.linear() * cylinder.axis;
    const Vec3 u = axis_W.unitOrthogonal();
    const Vec3 toFarEnd_m = -std::copysign(cylinder.length_m / 2, axis_W.dot(toViewer_W)) * axis_W;
    std::vector<Vec3> outline = ellipsePoints(Vec3::Zero(), u, axis_W.cross(u));
    for (Vec3& p : outline)
        p = X_WE * cylinder.centre_m + cylinder.radius_m * p +
            std::copysign(1, p.dot(toViewer_W)) * toFarEnd_m;
    return outline;
}

} // namespace

FlatView::FlatView(const Scene& scene, ViewCamera& camera, Aspect aspect, QString notice)
    : SceneView(scene, camera, aspect), notice_(std::move(notice)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    listenTo(this);

    // In a small view the capsule crosses a few pixels a second, which needs no more than ten frames.
    pause_.setSingleShot(true);
    pause_.setInterval(notice_.isEmpty() ? 100 : 0);
    connect(&pause_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&scene, &Scene::moved, this, [this] {
        if (!pause_.isActive()) pause_.start();
    });
    connect(&scene, &Scene::changed, this, qOverload<>(&QWidget::update));
    connect(&camera, &ViewCamera::changed, this, &FlatView::dropBackdrop);
    connect(&scene, &Scene::anatomyRestyled, this, [this] {
        if (picture_) picture_->recolour();
        dropBackdrop();
    });
    connect(&scene, &Scene::rebuilt, this, [this] {
        picture_.reset();
        dropBackdrop();
    });
}

void FlatView::paintEvent(QPaintEvent*) {
    if (backdrop_.size() != size() * devicePixelRatioF()) paintBackdrop();
    QPainter painter(this);
    painter.drawPixmap(0, 0, backdrop_);
    const Sketch sketch(painter, projection());
    if (scene().shows(Layer::Arm)) paintRig(sketch);
    paintOverlay(sketch, hasFocus());
    if (!notice_.isEmpty()) paintGuide(sketch, scene(), notice_);
    ++frames_;
}

void FlatView::dropBackdrop() {
    backdrop_ = {};
    update();
}

void FlatView::paintBackdrop() {
    const Projection view = projection();
    if (!picture_) picture_.emplace(scene(), view.R_WV);
    const Colours& colours = Theme::instance().colours();
    backdrop_ = QPixmap(size() * devicePixelRatioF());
    backdrop_.setDevicePixelRatio(devicePixelRatioF());
    backdrop_.fill(colours.sceneBackground);
    QPainter painter(&backdrop_);
    const Box& table_m = scene().rig().table_m;
    painter.fillRect(QRectF(view.pixelOf(table_m.min()), view.pixelOf(table_m.max())).normalized(),
                     withAlpha(colours.table, 0.4));
    picture_->paint(painter, view);
}

void FlatView::paintRig(const Sketch& sketch) const {
    const Rig& rig = scene().rig();
    const Snapshot& snapshot = scene().snapshot();
    const Colours& colours = sketch.colours();
    std::vector<Vec3> joints_W_m{Vec3::Zero()};
    for (const Pose& X_WL : rig.arm.forward(snapshot.q_rad).X_WL) joints_W_m.emplace_back(X_WL.translation());
    joints_W_m.emplace_back(snapshot.X_WE.translation());
    sketch.line(joints_W_m, withAlpha(colours.arm, 0.13), rig.linkRadius_m / sketch.view().pixel_m);

    const auto draw = [&](const Cylinder& cylinder, const QColor& colour) {
        sketch.area(cylinderOutline(cylinder, snapshot.X_WE, sketch.view().toViewer_W()),
                    withAlpha(colour, 0.16), withAlpha(colour, 0.8));
    };
    if (rig.source.coil) draw(rig.source.coil->winding, colours.coil);
    draw(rig.source.magnet, colours.magnet);
}

} // namespace magpilot
