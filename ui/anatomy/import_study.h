#pragma once

#include <QImage>
#include <QRectF>
#include <array>

#include "core/files/anatomy_import.h"
#include "core/rig/rig.h"

namespace magpilot {

/// A view along one axis of W. The table's length runs across both, with the head on the right.
struct PlanView {
    Vec3 right_W;
    Vec3 down_W;

    [[nodiscard]] QPointF of(const Vec3& p_W_m) const { return {right_W.dot(p_W_m), down_W.dot(p_W_m)}; }
    [[nodiscard]] QRectF of(const Box& box_m) const {
        return QRectF(of(box_m.min()), of(box_m.max())).normalized();
    }
};

/// From above, then from the patient's left.
inline const std::array kPreviewProjections{PlanView{Vec3::UnitY(), Vec3::UnitX()},
                                            PlanView{Vec3::UnitY(), -Vec3::UnitZ()}};

/// A surface in grey on a clear ground, as each projection sees it.
struct Relief {
    Box bounds_m;
    std::array<QImage, 2> images;
};

/// All that the import dialog shows of a placed anatomy.
struct ImportStudy : ImportedAnatomy {
    Relief organ;
    Relief body;
    /// Of points along the centreline or, without one, spread over the wall.
    std::vector<Vec3> beyondReach_W_m;
    double beyondReachShare = 0;
};

/// Takes too long for the GUI thread.
[[nodiscard]] ImportStudy studyImport(ImportedAnatomy imported, const Rig& rig);

} // namespace magpilot
