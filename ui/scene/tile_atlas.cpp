#include "ui/scene/tile_atlas.h"

#include <cstring>

namespace magpilot {
namespace {

constexpr int kTile_px = TileAtlas::kTile_px;
constexpr qsizetype kPixelBytes = 4;
constexpr std::array<char, kPixelBytes * kTile_px> kBlankRow{};

std::vector<QPoint> paintedTiles(const QImage& canvas) {
    std::vector<QPoint> tiles;
    for (int top = 0; top < canvas.height(); top += kTile_px) {
        for (int left = 0; left < canvas.width(); left += kTile_px) {
            const uchar* row = canvas.constScanLine(top) + kPixelBytes * left;
            bool blank = true;
            for (int y = 0; y < kTile_px && blank; ++y, row += kPixelBytes * canvas.width())
                blank = std::memcmp(row, kBlankRow.data(), kBlankRow.size()) == 0;
            if (!blank) tiles.emplace_back(left, top);
        }
    }
    return tiles;
}

} // namespace

TileAtlas::TileAtlas(QImage& canvas) {
    constexpr int kTilesAcross = 64;
    constexpr std::array<QPoint, 6> kSquare{{{0, 0}, {0, 1}, {1, 1}, {0, 0}, {1, 1}, {1, 0}}};
    const std::vector<QPoint> tiles = paintedTiles(canvas);
    size = kTile_px * QSize(kTilesAcross, static_cast<int>(tiles.size()) / kTilesAcross + 1);
    pixels = QByteArray(kPixelBytes * size.width() * size.height(), 0);

    int slot = 0;
    for (const QPoint& tile : tiles) {
        const QPoint packed = kTile_px * QPoint(slot % kTilesAcross, slot / kTilesAcross);
        ++slot;
        for (int y = 0; y < kTile_px; ++y) {
            uchar* row = canvas.scanLine(tile.y() + y) + kPixelBytes * tile.x();
            std::memcpy(pixels.data() + kPixelBytes * ((packed.y() + y) * size.width() + packed.x()), row,
                        kBlankRow.size());
            std::memset(row, 0, kBlankRow.size());
        }
        for (const QPoint& corner : kSquare) {
            const QPoint on = tile + kTile_px * corner;
            const QPoint in = packed + kTile_px * corner;
            corners.push_back({static_cast<float>(on.x()), static_cast<float>(on.y()),
                               static_cast<float>(in.x()), static_cast<float>(in.y())});
        }
    }
    corners.resize(kSquare.size() *
                   static_cast<std::size_t>(canvas.width() / kTile_px * canvas.height() / kTile_px));
}

} // namespace magpilot
