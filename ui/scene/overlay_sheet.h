#pragma once

#include <QImage>
#include <functional>

#include "ui/scene/stage.h"

namespace Qt3DCore {
class QAttribute;
}

namespace magpilot {

/// A picture that QPainter draws and Qt 3D lays over the view. `root` owns its nodes.
class OverlaySheet {
public:
    OverlaySheet(const Stage& stage, Qt3DCore::QEntity* root);

    void repaint(const QSize& size_px, double pixelRatio, const std::function<void(QPainter&)>& paint);
    /// How many pictures the renderer has fetched: one for each frame that it drew.
    [[nodiscard]] int fetches() const;

private:
    class Texels;

    QImage canvas_;
    Texels* texels_;
    Qt3DCore::QAttribute* corners_ = nullptr;
    Qt3DRender::QParameter* viewSize_;
};

} // namespace magpilot
