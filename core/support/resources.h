#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace magpilot {

/// A compiled-in file of resources/, such as "rigs/colon.toml".
[[nodiscard]] std::optional<std::string_view> bundledText(std::string_view path);

/// The names in a folder of resources/, without their extensions.
[[nodiscard]] std::vector<std::string> bundledNames(std::string_view folder);

} // namespace magpilot
