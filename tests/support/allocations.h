#pragma once

#include <cstddef>

namespace magpilot::test {

/// How often this thread has called operator new.
[[nodiscard]] std::size_t allocationCount();

} // namespace magpilot::test
