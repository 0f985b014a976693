#pragma once

#include "core/geometry/rotation.h"

namespace magpilot {

/// Times how long a body has stayed within a small distance and angle of one place.
class Headway {
public:
    Headway(double distance_m, double angle_rad) : distance_m_(distance_m), angle_rad_(angle_rad) {}

    /// The time only runs while `striving`.
    void update(const Vec3& p_m, const Vec3& direction, bool striving, double period_s) {
        stalled_s_ += period_s;
        if (striving && (p_m - p_m_).norm() < distance_m_ && angleBetween(direction, direction_) < angle_rad_)
            return;
        p_m_ = p_m;
        direction_ = direction;
        stalled_s_ = 0;
    }
    [[nodiscard]] double stalled_s() const { return stalled_s_; }

private:
    double distance_m_;
    double angle_rad_;
    Vec3 p_m_ = Vec3::Zero();
    Vec3 direction_ = Vec3::UnitX();
    double stalled_s_ = 0;
};

} // namespace magpilot
