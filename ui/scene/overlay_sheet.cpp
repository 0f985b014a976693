#include "ui/scene/overlay_sheet.h"

#include <QPainter>
#include <QVector2D>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DRender/QAbstractTextureImage>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QTextureImageData>
#include <atomic>

#include "ui/scene/tile_atlas.h"

namespace magpilot {
namespace {

class FinishedPicture : public Qt3DRender::QTextureImageDataGenerator {
public:
    FinishedPicture(const TileAtlas& atlas, std::shared_ptr<std::atomic<int>> fetches)
        : pixels_(atlas.pixels), size_(atlas.size), fetches_(std::move(fetches)) {}

    Qt3DRender::QTextureImageDataPtr operator()() override {
        if (!fetched_.exchange(true)) ++*fetches_;
        auto data = Qt3DRender::QTextureImageDataPtr::create();
        // The bytes pass unconverted; the shader puts the channels in order.
        data->setImage(QImage(reinterpret_cast<const uchar*>(pixels_.constData()), size_.width(),
                              size_.height(), QImage::Format_RGBA8888));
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

class OverlaySheet::Texels : public Qt3DRender::QAbstractTextureImage {
public:
    void show(const TileAtlas& atlas) {
        picture_ = QSharedPointer<FinishedPicture>::create(atlas, fetches_);
        notifyDataGeneratorChanged();
    }
    int fetches() const { return *fetches_; }

private:
    Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override { return picture_; }

    Qt3DRender::QTextureImageDataGeneratorPtr picture_;
    std::shared_ptr<std::atomic<int>> fetches_ = std::make_shared<std::atomic<int>>(0);
};

OverlaySheet::OverlaySheet(const Stage& stage, Qt3DCore::QEntity* root)
    : texels_(new Texels), viewSize_(new Qt3DRender::QParameter("view_px", QVector2D())) {
    auto* texture = new Qt3DRender::QTexture2D;
    texture->setFormat(Qt3DRender::QAbstractTexture::RGBA8_UNorm);
    texture->addTextureImage(texels_);

    auto* entity = new Qt3DCore::QEntity(root);
    auto* shape = new Qt3DRender::QGeometryRenderer(entity);
    auto* geometry = new Qt3DCore::QGeometry(shape);
    corners_ = new Qt3DCore::QAttribute(new Qt3DCore::QBuffer(geometry), "corner_px",
                                        Qt3DCore::QAttribute::Float, 4, 0);
    geometry->addAttribute(corners_);
    shape->setGeometry(geometry);
    entity->addComponent(shape);
    Qt3DRender::QMaterial* material = stage.dress(entity, Finish::Overlay);
    material->addParameter(new Qt3DRender::QParameter("atlas", texture));
    material->addParameter(viewSize_);
    // The renderer crashes on a texture that has no picture yet.
    repaint({1, 1}, 1, [](QPainter&) {});
}

void OverlaySheet::repaint(const QSize& size_px, double pixelRatio,
                           const std::function<void(QPainter&)>& paint) {
    constexpr int kTile = TileAtlas::kTile_px;
    const QSize tiled = kTile * QSize(size_px.width() / kTile + 1, size_px.height() / kTile + 1);
    if (canvas_.size() != tiled) {
        canvas_ = QImage(tiled, QImage::Format_ARGB32_Premultiplied);
        canvas_.fill(Qt::transparent);
    }
    canvas_.setDevicePixelRatio(pixelRatio);
    QPainter painter(&canvas_);
    paint(painter);
    painter.end();

    const TileAtlas atlas(canvas_);
    texels_->show(atlas);
    corners_->buffer()->setData(bytesOf(atlas.corners));
    corners_->setCount(static_cast<uint>(atlas.corners.size()));
    viewSize_->setValue(QVector2D(QPoint(size_px.width(), size_px.height())));
}

int OverlaySheet::fetches() const {
    return texels_->fetches();
}

} // namespace magpilot
