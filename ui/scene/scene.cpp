#include "ui/scene/scene.h"

#include "core/geometry/rotation.h"
#include "ui/scene/models.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

/// A change of pose in millimetres or degrees, whichever is more.
double poseChange(const Pose& a, const Pose& b) {
    return std::max(1e3 * (a.translation() - b.translation()).norm(),
                    rotationVector(a.linear().transpose() * b.linear()).norm() / kDegree_rad);
}

} // namespace

Scene::Scene(const Rig& rig, SetupDocument& document)
    : rig_(rig),
      document_(document),
      anatomy_(document.anatomy()),
      organBounds_m_(bounds(anatomy_->organ)),
      wall_(rig, *anatomy_),
      field_(rig.source.magnet) {
    shown_.t_s = -kInfinity;
    shown_.q_rad = rig.posture_rad;
    shown_.X_WE = rig.arm.forward(rig.posture_rad).X_WE;
    wallPause_.setSingleShot(true);
    wallPause_.setInterval(400);
    connect(&wallPause_, &QTimer::timeout, this, &Scene::anatomyRestyled);
    connect(&document, &SetupDocument::changed, this, &Scene::changed);
    connect(&Theme::instance(), &Theme::changed, this, &Scene::rebuilt);
}

void Scene::setAnatomy(std::shared_ptr<const Anatomy> anatomy) {
    if (anatomy == anatomy_) return;
    anatomy_ = std::move(anatomy);
    organBounds_m_ = bounds(anatomy_->organ);
    wall_ = Wall(rig_, *anatomy_);
    trail_W_m_.clear();
    capsuleKnown_ = false;
    emit rebuilt();
}

void Scene::present(const Snapshot& snapshot) {
    if (snapshot.q_rad.size() != rig_.arm.size() || !snapshot.q_rad.allFinite() || !looksDifferent(snapshot))
        return;
    extendTrail(snapshot);
    shown_ = snapshot;
    capsuleKnown_ = capsuleKnown_ || estimate().hasPose();
    emit moved();
}

void Scene::setSeen(const std::vector<bool>& seenVertices) {
    wall_.setSeen(seenVertices);
    if (shows(Layer::SeenWall) && !wallPause_.isActive()) wallPause_.start();
}

void Scene::setTool(Tool tool) {
    tool_ = tool;
    emit changed();
}

void Scene::setLayer(Layer layer, bool shown) {
    layers_[layer] = shown;
    if (layer == Layer::SeenWall || layer == Layer::BeyondReach || layer == Layer::Body)
        emit anatomyRestyled();
    emit changed();
}

std::vector<Eigen::Vector4f> Scene::wallColours() const {
    const Colours& colours = Theme::instance().colours();
    const Eigen::Vector4f plain = channelsOf(colours.organ);
    const Eigen::Vector4f far = channelsOf(colours.organBeyondReach);
    const Eigen::Vector4f seen = channelsOf(colours.organSeen);
    std::vector<Eigen::Vector4f> all(wall_.mesh().vertices_m.size());
    for (std::size_t vertex = 0; vertex < all.size(); ++vertex) {
        const bool beyond = shows(Layer::BeyondReach) && wall_.beyondReach(vertex);
        const float share = shows(Layer::SeenWall) ? wall_.seen(vertex) : 0;
        all[vertex] = (1 - share) * (beyond ? far : plain) + share * seen;
        all[vertex].w() = beyond ? 1 : 0;
    }
    return all;
}

bool Scene::looksDifferent(const Snapshot& snapshot) const {
    const Estimate& next = snapshot.localization.estimate;
    if (snapshot.mode != shown_.mode || next.status != estimate().status || snapshot.t_s < shown_.t_s ||
        next.hasPose() > capsuleKnown_)
        return true;
    if (snapshot.t_s == shown_.t_s) return false;
    const double change =
        std::max(poseChange(snapshot.X_WE, shown_.X_WE), poseChange(next.X_WC, estimate().X_WC));
    if (snapshot.mode == Mode::Moving || snapshot.mode == Mode::Retracting) return change > 0.01;
    if (shows(Layer::Particles) && !next.hasPose()) return true;

    // At rest the estimate's noise would redraw every frame. Small changes wait for a second instead.
    constexpr double kAtOnce = 2;
    constexpr double kAtAll = 0.3;
    const bool sigmaDiffers = std::abs(next.sigma_m() - estimate().sigma_m()) > 1e-3 * kAtAll;
    const bool waited = snapshot.t_s - shown_.t_s >= 1;
    return change > kAtOnce || (waited && (change > kAtAll || sigmaDiffers || shows(Layer::Particles)));
}

void Scene::extendTrail(const Snapshot& snapshot) {
    constexpr double kStep_m = 0.003;
    constexpr double kJump_m = 0.04;
    constexpr std::size_t kStretchPoints = 200;
    constexpr std::size_t kMostStretches = 10;
    if (snapshot.t_s < shown_.t_s) trail_W_m_.clear();
    if (snapshot.localization.estimate.status != PoseStatus::Tracking) return;

    const Vec3 p_W_m = snapshot.localization.estimate.X_WC.translation();
    const double gap_m = trail_W_m_.empty() ? kInfinity : (p_W_m - trail_W_m_.back().back()).norm();
    if (gap_m < kStep_m) return;
    if (gap_m < kJump_m) trail_W_m_.back().push_back(p_W_m);
    if (gap_m >= kJump_m || trail_W_m_.back().size() == kStretchPoints) trail_W_m_.push_back({p_W_m});
    if (trail_W_m_.size() > kMostStretches) trail_W_m_.erase(trail_W_m_.begin());
}

} // namespace magpilot
