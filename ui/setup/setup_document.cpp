#include "ui/setup/setup_document.h"

#include <algorithm>

#include "core/files/setup_file.h"
#include "ui/setup/setup_words.h"

namespace magpilot {

class SetupDocument::Step : public QUndoCommand {
public:
    Step(SetupDocument& document, Setup before, Setup after, const QString& name)
        : QUndoCommand(name), document_(document), before_(std::move(before)), after_(std::move(after)) {}

    void undo() override { document_.adopt(before_); }
    void redo() override { document_.adopt(after_); }

private:
    SetupDocument& document_;
    Setup before_;
    Setup after_;
};

SetupDocument::SetupDocument(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, QObject* parent)
    : QObject(parent), rig_(rig), anatomy_(std::move(anatomy)) {
    history_.setUndoLimit(500);
}

SetupDocument::~SetupDocument() = default;

void SetupDocument::setAnatomy(std::shared_ptr<const Anatomy> anatomy) {
    endDrag();
    anatomy_ = std::move(anatomy);
    // The pose belongs to the old anatomy until the next snapshot.
    snapshot_.localization.estimate.status = PoseStatus::Searching;
    record({}, tr("Clear the set-up"), std::nullopt);
}

void SetupDocument::present(const Snapshot& snapshot) {
    const bool wasLocked = locked();
    snapshot_ = snapshot;
    if (locked()) endDrag();
    const bool advanced = preview_.advance(snapshot);
    const bool stale = preview_.stale(snapshot);
    if (stale) replan();
    if (advanced || stale || wasLocked != locked()) emit changed();
}

QString SetupDocument::refusalText() const {
    const auto& refusal = preview_.refusal();
    return refusal ? SetupWords::refusal(refusal->reason, refusal->goal) : QString();
}

void SetupDocument::select(std::optional<Item> item) {
    if (item && !setup_.contains(*item)) item.reset();
    if (std::exchange(selection_, item) != item) emit changed();
}

void SetupDocument::setTarget(const Goal& goal) {
    aimAt(setup_, goal, tr("Place the target"));
}

void SetupDocument::addWaypoint(const Goal& goal) {
    if (!hasRoom(setup_.waypoints.size(), kMaxWaypoints)) return;
    Setup next = setup_;
    next.waypoints.push_back(goal);
    commit(next, tr("Add a waypoint"), Item{ItemKind::Waypoint, static_cast<int>(setup_.waypoints.size())});
}

void SetupDocument::addObstacle(const Obstacle& obstacle) {
    if (!hasRoom(setup_.obstacles.size(), Obstacles::kCapacity)) return;
    Setup next = setup_;
    next.obstacles.push_back(obstacle);
    commit(next, tr("Add an obstacle"), Item{ItemKind::Obstacle, static_cast<int>(setup_.obstacles.size())});
}

void SetupDocument::move(Item item, const Vec3& p_W_m) {
    if (!setup_.contains(item) || item.kind == ItemKind::Finding) return;
    if (!(p_W_m.array().abs() <= kMaxCoordinate_m).all()) {
        emit message(tr("A coordinate must lie within %1 mm of the arm's base.").arg(1e3 * kMaxCoordinate_m));
        return;
    }
    Setup next = setup_;
    (item.isGoal() ? next.goal(item).p_W_m
                   : next.obstacles[static_cast<std::size_t>(item.index)].centre_W_m) = p_W_m;
    commit(next, tr("Move %1").arg(SetupWords::name(item)), item);
}

void SetupDocument::setHeading(Item item, const std::optional<Vec3>& heading_W) {
    if (!setup_.contains(item) || !item.isGoal()) return;
    Setup next = setup_;
    next.goal(item).heading_W = heading_W;
    commit(next, tr("Turn %1").arg(SetupWords::name(item)), item);
}

void SetupDocument::setRadius(Item item, double radius_m) {
    if (!setup_.contains(item) || item.kind != ItemKind::Obstacle) return;
    if (!(radius_m >= kMinObstacleRadius_m && radius_m <= kMaxObstacleRadius_m)) {
        emit message(tr("An obstacle's radius must be from %1 to %2 mm.")
                         .arg(1e3 * kMinObstacleRadius_m)
                         .arg(1e3 * kMaxObstacleRadius_m));
        return;
    }
    Setup next = setup_;
    next.obstacles[static_cast<std::size_t>(item.index)].radius_m = radius_m;
    commit(next, tr("Resize %1").arg(SetupWords::name(item)), item);
}

void SetupDocument::remove(Item item) {
    endDrag();
    if (!setup_.contains(item)) return;
    Setup next = setup_;
    switch (item.kind) {
        case ItemKind::Waypoint: next.waypoints.erase(next.waypoints.begin() + item.index); break;
        case ItemKind::Target: next.target.reset(); break;
        case ItemKind::Obstacle: next.obstacles.erase(next.obstacles.begin() + item.index); break;
        case ItemKind::Finding: next.findings.erase(next.findings.begin() + item.index); break;
    }
    commit(next, tr("Delete %1").arg(SetupWords::name(item)), std::nullopt);
}

void SetupDocument::replace(const Setup& setup, const QString& stepName) {
    endDrag();
    commit(setup, stepName, std::nullopt);
}

bool SetupDocument::addFinding(const QImage& picture, const QString& note) {
    const Estimate& estimate = snapshot_.localization.estimate;
    if (!estimate.hasPose()) {
        emit message(tr("No finding was marked, because the capsule's position is not known."));
        return false;
    }
    if (!hasRoom(setup_.findings.size(), kMaxFindings)) return false;
    endDrag();
    const Item item{ItemKind::Finding, static_cast<int>(setup_.findings.size())};
    Setup next = setup_;
    next.findings.push_back({estimate.X_WC, snapshot_.lumenDistance_m, snapshot_.t_s, picture, note});
    record(next, tr("Mark a finding"), item);
    emit message(tr("%1 is marked.").arg(SetupWords::name(item)));
    return true;
}

void SetupDocument::setNote(int finding, const QString& note) {
    if (!setup_.contains({ItemKind::Finding, finding})) return;
    Setup next = setup_;
    next.findings[static_cast<std::size_t>(finding)].note = note;
    record(next, tr("Edit a note"), selection_);
}

void SetupDocument::returnToFinding(int finding) {
    const Item item{ItemKind::Finding, finding};
    if (!setup_.contains(item)) return;
    const Pose& X_WC = setup_.finding(item).X_WC;
    Setup next = setup_;
    next.waypoints.clear();
    aimAt(next, {X_WC.translation(), X_WC.linear().col(0)}, tr("Return to %1").arg(SetupWords::name(item)));
}

void SetupDocument::beginDrag() {
    if (!dragging() && mayEdit()) beforeDrag_ = setup_;
}

void SetupDocument::endDrag() {
    const std::optional<Setup> before = std::exchange(beforeDrag_, std::nullopt);
    if (before && *before != setup_) history_.push(new Step(*this, *before, setup_, dragName_));
}

void SetupDocument::undo() {
    endDrag();
    if (mayEdit()) history_.undo();
}

void SetupDocument::redo() {
    endDrag();
    if (mayEdit()) history_.redo();
}

bool SetupDocument::mayEdit() {
    if (locked())
        emit message(tr("The scene is locked while the capsule moves. Release the enable to edit."));
    return !locked();
}

bool SetupDocument::hasUnsavedFindings() const {
    return !setup_.findings.empty() && setup_.findings != savedFindings_;
}

void SetupDocument::markSaved() {
    savedFindings_ = setup_.findings;
}

void SetupDocument::commit(const Setup& next, const QString& stepName, std::optional<Item> selected) {
    if (mayEdit()) record(next, stepName, selected);
}

void SetupDocument::record(const Setup& next, const QString& stepName, std::optional<Item> selected) {
    if (dragging()) {
        dragName_ = stepName;
        adopt(next);
    } else if (next != setup_) {
        history_.push(new Step(*this, setup_, next, stepName));
    }
    select(selected);
}

void SetupDocument::aimAt(Setup next, const Goal& target, const QString& stepName) {
    if (!mayEdit()) return;
    // Asking again for a target that was reached before means going there again.
    preview_.forget(target);
    next.target = target;
    if (next == setup_) {
        replan();
        emit changed();
    }
    record(next, stepName, Item{ItemKind::Target});
}

void SetupDocument::adopt(const Setup& next) {
    if (next == setup_) return;
    const bool obstaclesDiffer = next.obstacles != setup_.obstacles;
    // A new route ends the motion, and marking a finding must not.
    const bool routeDiffers =
        obstaclesDiffer || next.waypoints != setup_.waypoints || next.target != setup_.target;
    setup_ = next;
    if (selection_ && !setup_.contains(*selection_)) selection_.reset();
    if (routeDiffers && route()) emit routeChanged(nullptr);
    if (obstaclesDiffer) emit obstaclesChanged(setup_.engineObstacles());
    if (routeDiffers) replan();
    emit changed();
}

bool SetupDocument::hasRoom(std::size_t count, std::size_t limit) {
    if (count >= limit) emit message(tr("A set-up holds at most %1 of these. Delete one first.").arg(limit));
    return count < limit;
}

void SetupDocument::replan() {
    preview_.plan(rig_, *anatomy_, setup_, snapshot_);
    emit routeChanged(route());
}

} // namespace magpilot
