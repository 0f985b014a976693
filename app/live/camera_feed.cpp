#include "app/live/camera_feed.h"

#include "core/geometry/rotation.h"
#include "hardware/simulator/simulated_camera.h"

namespace magpilot {

CameraFeed::CameraFeed(std::shared_ptr<const Anatomy> anatomy, double fieldOfView_rad)
    : anatomy_(std::move(anatomy)),
      fieldOfView_rad_(fieldOfView_rad),
      thread_([this](const std::stop_token& stop) { run(stop); }) {}

std::shared_ptr<const Picture> CameraFeed::picture() const {
    const std::scoped_lock lock(pictureMutex_);
    return picture_;
}

void CameraFeed::run(const std::stop_token& stop) {
    constexpr int kSize = 224;
    constexpr std::chrono::milliseconds kRest(55);
    std::optional<Pose> X_WC_shown;
    for (; !stop.stop_requested(); std::this_thread::sleep_for(kRest)) {
        const std::optional<Pose> X_WC = pose_.read();
        if (!X_WC) continue;
        if (X_WC_shown) {
            // Less than this moves the picture by under a pixel.
            const Pose X_change = X_WC_shown->inverse() * *X_WC;
            if (X_change.translation().norm() < 1e-4 && rotationVector(X_change.linear()).norm() < 0.004)
                continue;
        }
        X_WC_shown = X_WC;
        auto picture =
            std::make_shared<const Picture>(renderCapsuleView(*anatomy_, *X_WC, fieldOfView_rad_, kSize));
        const std::scoped_lock lock(pictureMutex_);
        picture_.swap(picture);
    }
}

} // namespace magpilot
