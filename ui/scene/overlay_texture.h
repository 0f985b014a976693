#pragma once

#include <Qt3DRender/QAbstractTextureImage>
#include <atomic>
#include <functional>
#include <memory>

class QPainter;

namespace magpilot {

/// A picture that QPainter draws and Qt 3D lays over the view. Unlike QPaintedTextureImage it keeps the
/// pixel format that QPainter is fast in, and is not copied on its way.
class OverlayTexture : public Qt3DRender::QAbstractTextureImage {
public:
    void repaint(const QSize& size_px, double pixelRatio, const std::function<void(QPainter&)>& paint);
    /// How many pictures the renderer has fetched: one for each frame that it drew.
    [[nodiscard]] int fetches() const { return *fetches_; }

protected:
    [[nodiscard]] Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override {
        return picture_;
    }

private:
    Qt3DRender::QTextureImageDataGeneratorPtr picture_;
    std::shared_ptr<std::atomic<int>> fetches_ = std::make_shared<std::atomic<int>>(0);
};

} // namespace magpilot
