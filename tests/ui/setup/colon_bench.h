#pragma once

#include "core/anatomy/phantoms.h"
#include "core/engine/snapshot.h"
#include "core/files/rig_file.h"
#include "core/geometry/rotation.h"

namespace magpilot::test {

/// The bundled rig and its phantom, and snapshots made up without an engine.
struct ColonBench {
    Rig rig = *loadRig("colon");
    std::shared_ptr<const Anatomy> anatomy = colonPhantom(rig.table_m);

    static const ColonBench& instance() {
        static const ColonBench kBench;
        return kBench;
    }

    [[nodiscard]] Vec3 ridePoint(double s_m) const {
        return anatomy->lumen->ridePoint(s_m, rig.capsule.diameter_m / 2);
    }

    /// The capsule is tracked at s along the lumen, with the magnet over it.
    [[nodiscard]] Snapshot snapshotAt(double s_m, double t_s, Mode mode = Mode::Holding) const {
        Snapshot snapshot;
        snapshot.t_s = t_s;
        snapshot.mode = mode;
        snapshot.lumenDistance_m = s_m;
        snapshot.wrench_W = {{0, 0.1, 0.45}, {0.008, 0, 0}};
        Estimate& estimate = snapshot.localization.estimate;
        estimate.status = PoseStatus::Tracking;
        estimate.X_WC = makePose(facing(anatomy->lumen->centreline.tangentAt(s_m)), ridePoint(s_m));
        estimate.covariance_m2 = 1e-6 * Mat3::Identity();
        snapshot.X_WE = rig.arm.forward(rig.posture_rad).X_WE;
        snapshot.X_WE.translation() = ridePoint(s_m) + Vec3(0, 0, 0.17);
        snapshot.q_rad = rig.arm.inverse(snapshot.X_WE, rig.posture_rad).value();
        return snapshot;
    }
};

} // namespace magpilot::test
