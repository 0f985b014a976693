#include "ui/scene/overlay_texture.h"

#include <QPainter>
#include <Qt3DRender/QTextureImageData>

namespace magpilot {
namespace {

constexpr int kBytesPerPixel = 4;

class FinishedPicture : public Qt3DRender::QTextureImageDataGenerator {
public:
    FinishedPicture(QByteArray pixels, const QSize& size, std::shared_ptr<std::atomic<int>> fetches)
        : pixels_(std::move(pixels)), size_(size), fetches_(std::move(fetches)) {}

    Qt3DRender::QTextureImageDataPtr operator()() override {
        if (!fetched_.exchange(true)) ++*fetches_;
        auto data = Qt3DRender::QTextureImageDataPtr::create();
        data->setWidth(size_.width());
        data->setHeight(size_.height());
        data->setDepth(1);
        data->setFaces(1);
        data->setLayers(1);
        data->setMipLevels(1);
        data->setTarget(QOpenGLTexture::Target2D);
        data->setFormat(QOpenGLTexture::RGBA8_UNorm);
        data->setPixelFormat(QOpenGLTexture::RGBA);
        data->setPixelType(QOpenGLTexture::UInt8);
        data->setData(pixels_, kBytesPerPixel);
        return data;
    }
    bool operator==(const QTextureImageDataGenerator& other) const override { return &other == this; }
    qintptr id() const override { return Qt3DCore::functorTypeId<FinishedPicture>(); }

private:
    QByteArray pixels_;
    QSize size_;
    std::shared_ptr<std::atomic<int>> fetches_;
    std::atomic<bool> fetched_ = false;
};

} // namespace

void OverlayTexture::repaint(const QSize& size_px, double pixelRatio,
                             const std::function<void(QPainter&)>& paint) {
    QByteArray pixels(qsizetype{kBytesPerPixel} * size_px.width() * size_px.height(), 0);
    QImage image(reinterpret_cast<uchar*>(pixels.data()), size_px.width(), size_px.height(),
                 QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(pixelRatio);
    QPainter painter(&image);
    paint(painter);
    painter.end();
    picture_ = QSharedPointer<FinishedPicture>::create(pixels, size_px, fetches_);
    notifyDataGeneratorChanged();
}

} // namespace magpilot
