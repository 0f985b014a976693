#pragma once

#include <mutex>
#include <thread>

#include "app/live/handover.h"
#include "core/anatomy/anatomy.h"
#include "core/session/picture.h"

namespace magpilot {

/// Renders the simulated capsule's camera on a thread of its own, whenever the capsule has moved.
class CameraFeed {
public:
    CameraFeed(std::shared_ptr<const Anatomy> anatomy, double fieldOfView_rad);

    /// For the control thread. The pose is the true one, relative to the anatomy.
    void moveTo(const Pose& X_WC) { pose_.write(X_WC); }
    [[nodiscard]] std::shared_ptr<const Picture> picture() const;

private:
    void run(const std::stop_token& stop);

    std::shared_ptr<const Anatomy> anatomy_;
    double fieldOfView_rad_;
    Latest<std::optional<Pose>> pose_;
    mutable std::mutex pictureMutex_;
    std::shared_ptr<const Picture> picture_;
    std::jthread thread_; ///< last, so that it ends first
};

} // namespace magpilot
