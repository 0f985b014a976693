#include "ui/scene/scene_views.h"

#include <QPointer>

#include "core/anatomy/coverage.h"
#include "ui/scene/flat_view.h"
#include "ui/scene/scene_actions.h"
#include "ui/scene/solid_view.h"

namespace magpilot {

struct SceneViews::Parts {
    Parts(const Rig& rig, SetupDocument& document) : scene(rig, document), actions(scene) {}

    /// From the feet and well above, so that the magnet does not stand before the capsule.
    void frameOrgan() {
        const Box& organ_m = scene.organBounds_m();
        const double size_m = std::max(organ_m.sizes().maxCoeff(), 0.1);
        actions.follow()->setChecked(false);
        mainCamera.frame(organ_m.center() - Vec3(0, 0.05 * size_m, 0), 1.08 * size_m, 14 * kDegree_rad,
                         48 * kDegree_rad);
        flatCamera.frame(organ_m.center(), 1.12 * size_m, 0, 0);
    }

    void frameRig() {
        Box all_m = scene.organBounds_m();
        all_m.extend(Vec3::Zero());
        for (const Pose& X_WL : scene.rig().arm.forward(scene.snapshot().q_rad).X_WL)
            all_m.extend(X_WL.translation());
        const double span_m = 1.2 * all_m.diagonal().norm();
        actions.follow()->setChecked(false);
        mainCamera.frame(all_m.center(), span_m, 28 * kDegree_rad, 22 * kDegree_rad);
        flatCamera.frame(all_m.center(), span_m, 0, 0);
    }

    void follow() const {
        if (!actions.follow()->isChecked() || !scene.capsuleKnown()) return;
        const Vec3 p_W_m = scene.estimate().X_WC.translation();
        for (const SceneView* view : {main.data(), top.data()}) {
            const Projection now = view->projection();
            // A view that moved under a dragged marker would drag it further.
            if (!scene.document().dragging() && (now.focus_W_m - p_W_m).norm() > 0.5 * now.pixel_m)
                view->camera().centreOn(p_W_m);
        }
    }

    Scene scene;
    SceneActions actions;
    ViewCamera mainCamera;
    ViewCamera flatCamera;
    QPointer<SceneView> main;
    QPointer<SceneView> top;
    QPointer<SceneView> side;
    QPointer<SceneView> keyed; ///< the one that the arrow keys act on
    QPointer<QWidget> strip;
    double seenShare = 0;
};

SceneViews::SceneViews(const Rig& rig, SetupDocument& document, QObject* parent)
    : QObject(parent), parts_(std::make_unique<Parts>(rig, document)) {
    Parts& parts = *parts_;
    const QString why = SolidView::whyUnavailable();
    if (why.isEmpty())
        parts.main = new SolidView(parts.scene, parts.mainCamera);
    else
        parts.main = new FlatView(parts.scene, parts.mainCamera, Aspect::Top, why);
    parts.top = new FlatView(parts.scene, parts.flatCamera, Aspect::Top);
    parts.side = new FlatView(parts.scene, parts.flatCamera, Aspect::Side);
    parts.strip = parts.actions.makeToolStrip();

    parts.main->setAccessibleName(tr("Main view"));
    parts.main->setAccessibleDescription(why);
    parts.top->setAccessibleName(tr("Top view"));
    parts.top->setToolTip(tr("From above. Click to place, drag to pan, scroll to zoom."));
    parts.side->setAccessibleName(tr("Side view"));
    parts.side->setToolTip(tr("From the patient's left. Click to place, drag to pan, scroll to zoom."));
    parts.main->addActions(toolActions() + viewActions());
    parts.keyed = parts.main;
    for (SceneView* view : {parts.main.data(), parts.top.data(), parts.side.data()}) {
        view->setKeyActions(keyActions());
        connect(view, &SceneView::keyTaken, this, [&parts, view] { parts.keyed = view; });
    }

    const SceneActions* actions = &parts.actions;
    connect(actions, &SceneActions::organWanted, this, [&parts] { parts.frameOrgan(); });
    connect(actions, &SceneActions::rigWanted, this, [&parts] { parts.frameRig(); });
    connect(actions, &SceneActions::turnWanted, this, [&parts](const QPointF& pixels) {
        parts.keyed->camera().turn(parts.keyed->projection(), pixels);
    });
    connect(actions, &SceneActions::panWanted, this, [&parts](const QPointF& pixels) {
        parts.keyed->camera().pan(parts.keyed->projection(), pixels);
    });
    connect(actions, &SceneActions::zoomWanted, this, [&parts](double steps) {
        parts.keyed->camera().zoom(steps, parts.keyed->projection().focus_W_m);
    });
    connect(actions->follow(), &QAction::toggled, this, [&parts] { parts.follow(); });
    for (const ViewCamera* camera : {&parts.mainCamera, &parts.flatCamera}) {
        connect(camera, &ViewCamera::panned, this, [actions] { actions->follow()->setChecked(false); });
        connect(camera, &ViewCamera::zoomed, this, [&parts] { parts.follow(); });
    }
    parts.frameOrgan();
}

SceneViews::~SceneViews() {
    delete parts_->strip;
    delete parts_->main;
    delete parts_->top;
    delete parts_->side;
}

QWidget* SceneViews::mainView() const {
    return parts_->main;
}

QWidget* SceneViews::topView() const {
    return parts_->top;
}

QWidget* SceneViews::sideView() const {
    return parts_->side;
}

QWidget* SceneViews::toolStrip() const {
    return parts_->strip;
}

QList<QAction*> SceneViews::toolActions() const {
    return parts_->actions.tools();
}

QList<QAction*> SceneViews::viewActions() const {
    return parts_->actions.views();
}

QList<QAction*> SceneViews::layerActions() const {
    return parts_->actions.layers();
}

QList<QAction*> SceneViews::keyActions() const {
    return parts_->actions.keys();
}

void SceneViews::setAnatomy(std::shared_ptr<const Anatomy> anatomy) {
    parts_->scene.setAnatomy(std::move(anatomy));
    parts_->seenShare = 0;
    parts_->frameOrgan();
}

void SceneViews::present(const Snapshot& snapshot) {
    parts_->scene.present(snapshot);
    parts_->follow();
}

void SceneViews::setCoverage(const Coverage& coverage) {
    if (std::exchange(parts_->seenShare, coverage.share()) != coverage.share())
        parts_->scene.setSeen(coverage.seen());
}

void SceneViews::saveSettings(QSettings& settings) const {
    parts_->actions.saveSettings(settings);
}

void SceneViews::restoreSettings(const QSettings& settings) {
    parts_->actions.restoreSettings(settings);
}

QWindow* SceneViews::window3d() const {
    const auto* solid = qobject_cast<const SolidView*>(parts_->main);
    return solid != nullptr ? solid->window3d() : nullptr;
}

QPoint SceneViews::pixelOf(const QWidget* view, const Vec3& p_W_m) const {
    return dynamic_cast<const SceneView&>(*view).projection().pixelOf(p_W_m).toPoint();
}

int SceneViews::renderedFrames() const {
    return parts_->main->renderedFrames();
}

} // namespace magpilot
