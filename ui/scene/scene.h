#pragma once

#include <QTimer>

#include "ui/scene/field_shapes.h"
#include "ui/scene/wall.h"
#include "ui/setup/setup_document.h"

namespace magpilot {

enum class Tool { Look, Target, Waypoint, Heading, Obstacle, Count };

enum class Layer {
    Body,
    Arm,
    SeenWall,
    BeyondReach,
    Trail,
    Uncertainty,
    Wrench,
    Particles,
    FieldLines,
    SingularPlane,
    Fringe,
    Count
};

/// What every view draws. It passes on only the snapshots that would look different.
class Scene : public QObject {
    Q_OBJECT
public:
    Scene(const Rig& rig, SetupDocument& document);

    void setAnatomy(std::shared_ptr<const Anatomy> anatomy);
    void present(const Snapshot& snapshot);
    void setSeen(const std::vector<bool>& seenVertices);
    void setTool(Tool tool);
    void setLayer(Layer layer, bool shown);

    [[nodiscard]] const Rig& rig() const { return rig_; }
    [[nodiscard]] SetupDocument& document() const { return document_; }
    [[nodiscard]] const Anatomy& anatomy() const { return *anatomy_; }
    [[nodiscard]] const Box& organBounds_m() const { return organBounds_m_; }
    [[nodiscard]] const Wall& wall() const { return wall_; }
    [[nodiscard]] const FieldShapes& field() const { return field_; }
    [[nodiscard]] const Snapshot& snapshot() const { return shown_; }
    [[nodiscard]] const Estimate& estimate() const { return shown_.localization.estimate; }
    /// False until the capsule has been found once.
    [[nodiscard]] bool capsuleKnown() const { return capsuleKnown_; }
    /// In unbroken stretches, oldest first.
    [[nodiscard]] const std::vector<std::vector<Vec3>>& trail_W_m() const { return trail_W_m_; }
    [[nodiscard]] Tool tool() const { return tool_; }
    [[nodiscard]] bool shows(Layer layer) const { return layers_[layer]; }

    /// For each vertex of the wall, under the layers now shown: red, green, blue, and 1 if it is hatched.
    [[nodiscard]] std::vector<Eigen::Vector4f> wallColours() const;

signals:
    /// The anatomy or the theme is new.
    void rebuilt();
    /// The organ's colours are different, or the body is shown or hidden.
    void anatomyRestyled();
    /// There is a new snapshot to show.
    void moved();
    /// The set-up, the tool or a layer is different.
    void changed();

private:
    [[nodiscard]] bool looksDifferent(const Snapshot& snapshot) const;
    void extendTrail(const Snapshot& snapshot);

    const Rig& rig_;
    SetupDocument& document_;
    std::shared_ptr<const Anatomy> anatomy_;
    Box organBounds_m_;
    Wall wall_;
    FieldShapes field_;
    Snapshot shown_;
    bool capsuleKnown_ = false;
    std::vector<std::vector<Vec3>> trail_W_m_;
    Tool tool_ = Tool::Target;
    EnumArray<Layer, bool> layers_;
    QTimer wallPause_;
};

} // namespace magpilot
