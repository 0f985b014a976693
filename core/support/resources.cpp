#include "core/support/resources.h"

#include <array>
#include <filesystem>

namespace magpilot {
namespace {

struct Resource {
    std::string_view path;
    std::string_view text;
};

constexpr std::array kResources{
#include "resources.inc"
};

} // namespace

std::optional<std::string_view> bundledText(std::string_view path) {
    for (const Resource& resource : kResources)
        if (resource.path == path) return resource.text;
    return std::nullopt;
}

std::vector<std::string> bundledNames(std::string_view folder) {
    std::vector<std::string> names;
    for (const Resource& resource : kResources) {
        const std::filesystem::path path(resource.path);
        if (path.parent_path() == folder) names.push_back(path.stem().string());
    }
    return names;
}

} // namespace magpilot
