#pragma once

#include "core/control/controller.h"
#include "core/control/headway.h"

namespace magpilot {

/// Moves the magnet for its own sake, in any procedure and without a pose: jog, recapture and retract.
class MagnetMover {
public:
    /// Keeps the references to the rig and the envelope.
    MagnetMover(const Rig& rig, const Anatomy& anatomy, const Envelope& envelope);

    /// The joint speeds wished for. Called once a tick; zero for other tasks.
    [[nodiscard]] JointVector step(const ControlInput& input);

    /// Arrived lasts while the level stays Recapture. Stuck means that the magnet can get no further.
    [[nodiscard]] Progress recaptureProgress() const { return recapture_; }
    /// High enough, or as high as the arm can go.
    [[nodiscard]] bool retracted() const { return retracted_; }

private:
    [[nodiscard]] Vec6 jog(const Controls& controls, const Pose& X_WE) const;
    [[nodiscard]] Vec6 recapture(const Situation& situation, const Pose& X_WE);
    [[nodiscard]] Vec6 retract(const Pose& X_WE);

    const Rig& rig_;
    const Envelope& envelope_;
    double hover_m_;
    double retracted_z_m_;
    Vec3 lastSeen_W_m_; ///< the organ's entry until the capsule is first found
    Headway headway_;
    Task task_ = Task::Rest;
    Progress recapture_ = Progress::Idle;
    bool retracted_ = false;
    JointVector qd_radps_;
};

} // namespace magpilot
