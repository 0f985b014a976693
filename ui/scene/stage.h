#pragma once

#include <QColor>

#include "core/support/enum_array.h"
#include "ui/scene/projection.h"

namespace Qt3DCore {
class QEntity;
}
namespace Qt3DExtras {
class Qt3DWindow;
}
namespace Qt3DRender {

class QCamera;
class QClearBuffers;
class QFrameGraphNode;
class QLayer;
class QMaterial;
class QParameter;
} // namespace Qt3DRender

namespace magpilot {

/// How a solid is shaded.
enum class Finish {
    Table,
    Wall,
    Skin,
    Bubble,
    Arm,     ///< solid, but see-through where it would hide the organ
    Source,  ///< likewise, and less so
    Capsule, ///< over everything, because it lies inside the organ; must be convex
    Overlay, ///< the painted picture, over the whole view
    Count
};

template <class T>
[[nodiscard]] QByteArray bytesOf(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), static_cast<qsizetype>(values.size() * sizeof(T))};
}

/// The 3D view's frame graph, shaders and camera. Qt 3D owns all that it makes.
class Stage {
public:
    Stage(Qt3DExtras::Qt3DWindow& window, Qt3DCore::QEntity* root);

    /// Returns the material, which all entities of this finish share.
    Qt3DRender::QMaterial* dress(Qt3DCore::QEntity* entity, Finish finish) const;
    void setBackground(const QColor& colour) const;
    void setView(const Projection& view, double pixelRatio, const Box& organ_m) const;

private:
    enum class Pass { Opaque, Glass, Source, Arm, Capsule, Overlay, Count };

    void buildFrameGraph(Qt3DExtras::Qt3DWindow& window);
    [[nodiscard]] static Pass passOf(Finish finish);

    Qt3DRender::QCamera* camera_;
    Qt3DRender::QClearBuffers* clear_ = nullptr;
    Qt3DRender::QParameter* organDisc_;
    Qt3DRender::QParameter* solidity_;
    EnumArray<Pass, Qt3DRender::QLayer*> layers_;
    EnumArray<Finish, Qt3DRender::QMaterial*> materials_;
};

} // namespace magpilot
