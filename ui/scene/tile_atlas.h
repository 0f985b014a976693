#pragma once

#include <QImage>
#include <array>
#include <vector>

namespace magpilot {

/// The painted squares of a mostly empty picture, packed together. Software OpenGL then has a fifth as
/// many pixels to upload and blend.
struct TileAtlas {
    static constexpr int kTile_px = 16;

    /// Moves the painted tiles out of a 32-bit picture whose sides are whole tiles, and leaves it clear.
    explicit TileAtlas(QImage& canvas);

    QSize size;
    QByteArray pixels;
    /// Two triangles for every tile of the canvas, without area if it was empty. Each corner is x and y on
    /// the canvas, then x and y in the atlas.
    std::vector<std::array<float, 4>> corners;
};

} // namespace magpilot
