#include "core/files/source_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/files/text.h"
#include "core/support/resources.h"

namespace magpilot {

bool isCodePageGuessed(std::string_view bytes, std::string_view text) {
    const auto beyondAscii = [](std::string_view all) {
        return std::ranges::count_if(all, [](unsigned char byte) { return byte > 127; });
    };
    const bool wide = bytes.find('\0') != std::string_view::npos;
    return !wide && beyondAscii(text) > beyondAscii(bytes);
}

Result<SourceText> readSource(const std::string& kind, const std::string& extension,
                              const std::string& nameOrPath, std::size_t maxBytes,
                              const std::filesystem::path& base) {
    const std::string resource = kind + "/" + lowerCase(nameOrPath) + extension;
    if (const auto text = bundledText(resource)) return SourceText{std::string(*text), resource, {}};

    const std::filesystem::path path = base / nameOrPath;
    const Result<std::string> bytes = readBytes(path, maxBytes);
    const Result<std::string> text = bytes ? decodeText(*bytes, path.string()) : bytes;
    if (text)
        return SourceText{*text, path.string(), path.has_parent_path() ? path.parent_path() : ".",
                          isCodePageGuessed(*bytes, *text)};
    Error error = text.error();
    if (!path.has_extension())
        error.message += fmt::format("; the bundled {} are {}", kind, fmt::join(bundledNames(kind), ", "));
    return error;
}

} // namespace magpilot
