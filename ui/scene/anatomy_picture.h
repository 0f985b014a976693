#pragma once

#include <QImage>

#include "ui/scene/projection.h"

class QPainter;

namespace magpilot {

class MeshQuery;
class Scene;
struct Mesh;

/// The body and the organ as one flat view sees them. Rays are cast once; only the colours change later.
class AnatomyPicture {
public:
    AnatomyPicture(const Scene& scene, const Mat3& R_WV);

    void recolour();
    void paint(QPainter& painter, const Projection& view) const;

private:
    struct Sample {
        std::uint32_t pixel;
        std::uint32_t vertex; ///< the nearest one of the triangle that was hit
        float light;
        float facing;
    };
    struct Sheet {
        Projection view; ///< from the world to the image's pixels
        std::vector<Sample> samples;
        QImage image;
    };

    [[nodiscard]] static Sheet trace(const Mesh& mesh, const MeshQuery& query, const Mat3& R_WV, int side_px);

    const Scene& scene_;
    Sheet body_;
    Sheet organ_;
};

} // namespace magpilot
