#pragma once

#include "core/anatomy/anatomy.h"
#include "core/session/picture.h"

namespace magpilot {

/// What a fisheye lens at the capsule's centre sees of the organ by the capsule's own light: a disc that
/// spans the field of view, in a square of `size` pixels. The capsule's x is ahead and its z is up. The
/// wall's texture is invented. Safe to call from any thread.
[[nodiscard]] Picture renderCapsuleView(const Anatomy& anatomy, const Pose& X_WC, double fieldOfView_rad,
                                        int size);

} // namespace magpilot
