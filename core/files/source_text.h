#pragma once

#include <filesystem>
#include <string>

#include "core/support/result.h"

namespace magpilot {

/// The text of a description that is either compiled in or a user's file.
struct SourceText {
    std::string text;
    std::string file;             ///< names it in errors
    std::filesystem::path folder; ///< where its relative paths start; empty if it is bundled
    bool codePageGuessed = false;
};

/// Whether `text` was decoded from 8-bit `bytes` that are not UTF-8. Such a file names no code page, so
/// its letters beyond ASCII may have come out wrong.
[[nodiscard]] bool isCodePageGuessed(std::string_view bytes, std::string_view text);

/// resources/`kind`/`nameOrPath``extension` if there is one, or else the file at `base`/`nameOrPath`.
[[nodiscard]] Result<SourceText> readSource(const std::string& kind, const std::string& extension,
                                            const std::string& nameOrPath, std::size_t maxBytes,
                                            const std::filesystem::path& base = {});

} // namespace magpilot
