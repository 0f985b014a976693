#pragma once

#include <memory>

#include "ui/scene/stage.h"

namespace Qt3DCore {
class QBuffer;
class QTransform;
} // namespace Qt3DCore
namespace Qt3DRender {
class QGeometryRenderer;
}

namespace magpilot {

class Scene;
struct Model;

/// The Qt 3D entities of one anatomy in one theme. They leave the scene with this object.
class Solids {
public:
    Solids(const Scene& scene, const Stage& stage, Qt3DCore::QEntity* root);
    ~Solids();

    /// Moves, shows and hides them as the scene is now.
    void update(const Projection& view);
    void recolourWall();

private:
    struct Part {
        Qt3DCore::QEntity* entity = nullptr;
        Qt3DCore::QTransform* transform = nullptr;

        void place(bool shown, const Pose& pose = Pose::Identity(), double scale = 1) const;
    };

    Qt3DRender::QGeometryRenderer* upload(const Model& model, Qt3DCore::QBuffer* colours = nullptr);
    Part add(Qt3DRender::QGeometryRenderer* shape, Finish finish);

    const Scene& scene_;
    const Stage& stage_;
    std::unique_ptr<Qt3DCore::QEntity> group_;
    Qt3DCore::QBuffer* wallColours_;
    Qt3DRender::QGeometryRenderer* unitSphere_;
    std::vector<Part> links_; ///< the base comes first
    std::vector<Part> obstacles_;
    Part table_;
    Part source_;
    Part capsule_;
    Part body_;
};

} // namespace magpilot
