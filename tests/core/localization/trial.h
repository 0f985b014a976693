#pragma once

// Sensor values for a known motion, on a rig that is off by a draw of its tolerances.

#include <functional>

#include "core/geometry/random.h"
#include "core/localization/observation.h"

namespace magpilot::test {

struct Placement {
    Pose X_WE = Pose::Identity();
    Pose X_WC = Pose::Identity();
};
using Motion = std::function<Placement(double t_s)>;

/// A source with its magnet level along x and its coil facing down, then turned about its centre.
[[nodiscard]] Pose sourcePose(const Vec3& turn_W_rad = Vec3::Zero());

/// 150 to 200 mm from a source that is tilted by up to 30 degrees, at any attitude.
[[nodiscard]] Motion stillAnywhere(Random& random);
/// On the magnet's equatorial plane.
[[nodiscard]] Motion stillOnSingularPlane(Random& random);
/// Where that plane meets the coil's, with the coil's axis level.
[[nodiscard]] Motion stillOnSingularLine(Random& random);
/// Both circle at this speed, 170 mm apart, while the capsule sways.
[[nodiscard]] Motion circling(Random& random, double speed_mps);
/// Circling, with the capsule displaced 50 mm at 1 s. The IMU does not feel it.
[[nodiscard]] Motion jumping(Random& random);
/// The source leaves at 0.5 s, goes 0.9 m away, and is back at 2.5 s.
[[nodiscard]] Motion leavingRange(Random& random);
/// From 0.5 s, under a tilted source: jerks of 150 mm/s, rolls of 5 rad/s, and a 50 mm hop into a wall.
[[nodiscard]] Motion roughRide(Random& random);

class Trial {
public:
    Trial(const Rig& rig, Motion motion, Random& random);

    /// Of the period whose middle is `t_s`, with 10 microtesla of noise on each value.
    [[nodiscard]] Observation observe(double t_s);
    /// The raw samples of the period that ends at `end_s`.
    [[nodiscard]] CapsuleFrame frame(double end_s);
    [[nodiscard]] Placement truth(double t_s) const { return motion_(t_s); }

private:
    [[nodiscard]] HallVector read(const Cylinder& emitter, double t_s) const;
    [[nodiscard]] std::pair<Vec3, Vec3> readImu(double t_s);

    Rig rig_; ///< as it truly is
    Motion motion_;
    Random& random_;
    Cylinder coil_;
    HallVector ownField_T_;
    HallVector offsets_T_;
    Pose X_reportedTrue_;
    Vec3 accBias_mps2_;
    Vec3 gyrBias_radps_;
    double coilLevel_ = 0;
};

} // namespace magpilot::test
