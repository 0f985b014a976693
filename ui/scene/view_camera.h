#pragma once

#include <QObject>

#include "ui/scene/projection.h"

namespace magpilot {

/// The top view looks down with the head up. The side view looks from the patient's left.
enum class Aspect { Free, Top, Side };

/// What a view is centred on and how far it is zoomed. Views that share one are linked.
class ViewCamera : public QObject {
    Q_OBJECT
public:
    [[nodiscard]] Projection projection(Aspect aspect, const QSizeF& size) const;

    /// Shows `span_m` across the view's shorter side. The angles matter only to a free view; at zero it looks
    /// level from the patient's feet.
    void frame(const Vec3& focus_W_m, double span_m, double yaw_rad, double pitch_rad);
    void centreOn(const Vec3& p_W_m);
    /// Moves the picture by so many pixels.
    void pan(const Projection& view, const QPointF& pixels);
    /// Turns the scene as a drag of so many pixels does. A flat view pans instead.
    void turn(const Projection& view, const QPointF& pixels);
    /// Positive steps come nearer. `anchor_W_m` keeps its place in the picture.
    void zoom(double steps, const Vec3& anchor_W_m);

signals:
    void changed();
    void panned();
    void zoomed();

private:
    Vec3 focus_W_m_ = Vec3::Zero();
    double span_m_ = 1;
    double yaw_rad_ = 0;
    double pitch_rad_ = 0;
};

} // namespace magpilot
