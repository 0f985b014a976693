#pragma once

// The one way in and out for users' files.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/result.h"

namespace magpilot {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

/// A regular file's content. A folder, a device, a pipe or more than `maxBytes` is refused unread.
[[nodiscard]] Result<std::string> readBytes(const std::filesystem::path& path, std::size_t maxBytes);

/// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 (marked or not) or
/// Windows-1252 with any line ends. Binary data is refused. `file` names the source in an error.
[[nodiscard]] Result<std::string> decodeText(std::string bytes, const std::string& file);

/// readBytes(), then decodeText().
[[nodiscard]] Result<std::string> readText(const std::filesystem::path& path, std::size_t maxBytes);

/// Replaces the file whole, or leaves it as it was.
[[nodiscard]] Result<> writeFile(const std::filesystem::path& path, std::string_view content);

/// Views into `text`, empty ones included. With '\n', element i is line i + 1.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
/// Without the white space and no-break spaces at either end.
[[nodiscard]] std::string_view trim(std::string_view text);
/// Changes ASCII letters only.
[[nodiscard]] std::string lowerCase(std::string_view text);

/// The whole of `text`, trimmed, as a number, whatever the locale. Takes a leading plus or a typographic
/// minus. "nan" and "inf" are numbers here, so check for them.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text, char decimalMark = '.');

} // namespace magpilot
