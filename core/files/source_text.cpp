#include "core/files/source_text.h"

#include <fmt/format.h>

#include "core/files/text.h"
#include "core/support/resources.h"

namespace magpilot {

Result<SourceText> readSource(const std::string& kind, const std::string& extension,
                              const std::string& nameOrPath, std::size_t maxBytes,
                              const std::filesystem::path& base) {
    const std::string resource = kind + "/" + nameOrPath + extension;
    if (const auto text = bundledText(resource)) return SourceText{std::string(*text), resource, {}};

    const std::filesystem::path path = base / nameOrPath;
    Result<std::string> text = readText(path, maxBytes);
    if (text)
        return SourceText{std::move(*text), path.string(), path.has_parent_path() ? path.parent_path() : "."};
    Error error = text.error();
    if (!path.has_extension())
        error.message += fmt::format("; the bundled {} are {}", kind, fmt::join(bundledNames(kind), ", "));
    return error;
}

} // namespace magpilot
