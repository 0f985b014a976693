#pragma once

#include <cstdint>
#include <vector>

namespace magpilot {

/// One frame of the capsule's camera.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint32_t> pixels; ///< 0xffRRGGBB, row by row from the top
};

} // namespace magpilot
