#pragma once

#include <filesystem>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/result.h"

namespace magpilot {

/// The values that a number may take, in the file's unit. Both ends are allowed.
struct NumberRange {
    double least;
    double most;
};

/// A strict view of one table of a TOML file. Read every key, then call finish() once: a fault is
/// remembered rather than returned, and the read gives a harmless value of the right size.
/// Numbers under a key that ends in _deg, _degps or _degps2 come back in radians.
class TomlReader {
public:
    /// The top table of resources/`kind`/NAME.toml or of a file, whose format_version is at most `version`.
    [[nodiscard]] static Result<TomlReader> open(const std::string& kind, const std::string& nameOrPath,
                                                 int version);

    /// For optional keys. Every other read needs its key.
    [[nodiscard]] bool has(std::string_view key) const;

    [[nodiscard]] double number(std::string_view key, NumberRange range) const;
    [[nodiscard]] int integer(std::string_view key, int least, int most) const;
    [[nodiscard]] std::vector<double> numbers(std::string_view key, std::size_t count,
                                              NumberRange range) const;
    [[nodiscard]] std::string text(std::string_view key) const;
    /// The place of the key's text among `words`, in any letter case.
    [[nodiscard]] std::size_t choice(std::string_view key,
                                     std::initializer_list<std::string_view> words) const;
    [[nodiscard]] TomlReader table(std::string_view key) const;
    /// [[key]] tables, or a list of inline ones.
    [[nodiscard]] std::vector<TomlReader> tables(std::string_view key) const;

    /// A cross-check. `rule` continues the key's name: "must be below static_friction".
    void require(bool holds, std::string_view key, const std::string& rule) const;

    /// Where the file's relative paths start. Empty if it is bundled.
    [[nodiscard]] const std::filesystem::path& folder() const;
    /// The whole file's first fault, with file, line and key. A key that nothing has read is one.
    [[nodiscard]] Result<> finish() const;

private:
    struct Document;
    TomlReader(std::shared_ptr<Document> document, std::size_t table);

    std::shared_ptr<Document> document_;
    std::size_t table_;
};

} // namespace magpilot
