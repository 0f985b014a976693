#pragma once

#include <QObject>
#include <QUndoStack>

#include "ui/setup/route_preview.h"

namespace magpilot {

/// The set-up being edited, its undo history and the route planned for it.
/// While the mode is Moving it is locked: only findings and their notes can be added.
class SetupDocument : public QObject {
    Q_OBJECT
public:
    /// `rig` must outlive the document.
    SetupDocument(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, QObject* parent = nullptr);
    ~SetupDocument() override;

    /// Also clears the set-up, as a step that can be undone.
    void setAnatomy(std::shared_ptr<const Anatomy> anatomy);
    /// Follows the engine: locks, ticks off reached goals and plans anew when the route has gone stale.
    void present(const Snapshot& snapshot);

    [[nodiscard]] const Rig& rig() const { return rig_; }
    [[nodiscard]] const std::shared_ptr<const Anatomy>& anatomy() const { return anatomy_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    [[nodiscard]] const Setup& setup() const { return setup_; }
    [[nodiscard]] const RoutePreview& preview() const { return preview_; }
    [[nodiscard]] const std::shared_ptr<const Route>& route() const { return preview_.route(); }
    /// Why there is no route to the goals and what to do about it. Empty if nothing was refused.
    [[nodiscard]] QString refusalText() const;
    [[nodiscard]] bool locked() const { return snapshot_.mode == Mode::Moving; }
    [[nodiscard]] std::optional<Item> selection() const { return selection_; }
    [[nodiscard]] const QUndoStack& history() const { return history_; }

    void select(std::optional<Item> item);

    // Each is one undo step, and selects what it adds. A refused edit changes nothing and says why.
    void setTarget(const Goal& goal);
    void addWaypoint(const Goal& goal);
    void addObstacle(const Obstacle& obstacle);
    void move(Item item, const Vec3& p_W_m);
    void setHeading(Item item, const std::optional<Vec3>& heading_W);
    void setRadius(Item item, double radius_m);
    void remove(Item item);
    void replace(const Setup& setup, const QString& stepName);
    /// At the capsule's present pose. False, with a message, while there is none.
    bool addFinding(const QImage& picture, const QString& note = {});
    void setNote(int finding, const QString& note);
    /// Makes the finding's position and heading the target, and drops the waypoints.
    void returnToFinding(int finding);

    /// The edits between these two make one undo step.
    void beginDrag();
    void endDrag();
    [[nodiscard]] bool dragging() const { return beforeDrag_.has_value(); }

    void undo();
    void redo();
    /// False, with a message, while the document is locked.
    bool mayEdit();

    /// True while there are findings that no file holds.
    [[nodiscard]] bool hasUnsavedFindings() const;
    void markSaved();

signals:
    /// Null while there is no goal, no pose or no way.
    void routeChanged(std::shared_ptr<const magpilot::Route> route);
    void obstaclesChanged(const magpilot::Obstacles& obstacles);
    /// A sentence of plain text for the operator.
    void message(const QString& text);
    /// The set-up, the selection, the lock or the preview is different.
    void changed();

private:
    class Step;

    void commit(const Setup& next, const QString& stepName, std::optional<Item> selected);
    void record(const Setup& next, const QString& stepName, std::optional<Item> selected);
    void aimAt(Setup next, const Goal& target, const QString& stepName);
    void adopt(const Setup& next);
    bool hasRoom(std::size_t count, std::size_t limit);
    void replan();

    const Rig& rig_;
    std::shared_ptr<const Anatomy> anatomy_;
    Snapshot snapshot_;
    Setup setup_;
    std::optional<Setup> beforeDrag_;
    QString dragName_;
    std::vector<Finding> savedFindings_;
    std::optional<Item> selection_;
    RoutePreview preview_;
    QUndoStack history_;
};

} // namespace magpilot
