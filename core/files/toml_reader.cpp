#include "core/files/toml_reader.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <numbers>
#include <numeric>
#include <set>

#include "core/files/source_text.h"
#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr std::size_t kMaxTomlBytes = kMebibyte;
constexpr int kMaxKeyDepth = 16;

/// A table that has been handed out, and the keys that were asked of it.
struct OpenTable {
    const toml::table* node; ///< null where the file lacks it
    std::string prefix;
    std::set<std::string, std::less<>> asked{};
};

int lineOf(const toml::source_region& region) {
    return static_cast<int>(region.begin.line);
}

/// toml++ limits how deep values nest, but follows a dotted key until the stack overflows.
bool hasDeepKey(std::string_view line) {
    int dots = 0;
    char quote = 0;
    for (const char c : line) {
        if (quote != 0)
            quote = c == quote ? '\0' : quote;
        else if (c == '"' || c == '\'')
            quote = c;
        else if (c == '#')
            break;
        else if (c == ',' || c == '=')
            dots = 0;
        else if (c == '.' && ++dots >= kMaxKeyDepth)
            return true;
    }
    return false;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

/// The wanted but absent key that `key` most looks like, if any.
std::string nearKey(const OpenTable& table, std::string_view key) {
    std::string nearest;
    std::size_t least = std::min<std::size_t>(3 + key.size() / 8, 6);
    for (const std::string& wanted : table.asked) {
        const std::size_t distance = editDistance(lowerCase(key), lowerCase(wanted));
        if (distance >= least || table.node->contains(wanted)) continue;
        least = distance;
        nearest = wanted;
    }
    return nearest;
}

bool inDegrees(std::string_view name) {
    return std::ranges::any_of(split(name, '.'), [](std::string_view part) {
        return part.ends_with("_deg") || part.ends_with("_degps") || part.ends_with("_degps2");
    });
}

} // namespace

struct TomlReader::Document {
    SourceText source;
    toml::table root;
    std::deque<OpenTable> tables;
    std::optional<Error> fault;

    std::string nameOf(std::size_t table, std::string_view key) const {
        return tables[table].prefix + std::string(key);
    }

    /// Points at the key, or at its table if the key is absent.
    void refuse(std::size_t table, std::string_view key, const std::string& rule) {
        const toml::table* node = tables[table].node;
        if (fault || node == nullptr) return;
        const toml::node* value = node->get(key);
        fault = Error{nameOf(table, key) + " " + rule, source.file,
                      lineOf(value != nullptr ? value->source() : node->source())};
    }

    const toml::node* lookUp(std::size_t table, std::string_view key) {
        OpenTable& open = tables[table];
        open.asked.emplace(key);
        return open.node != nullptr ? open.node->get(key) : nullptr;
    }

    const toml::node* need(std::size_t table, std::string_view key) {
        const toml::node* value = lookUp(table, key);
        if (value == nullptr) refuse(table, key, "is missing");
        return value;
    }

    double toNumber(std::size_t table, std::string_view key, const toml::node* node, NumberRange range) {
        const std::optional<double> value = node != nullptr ? node->value<double>() : std::nullopt;
        const bool valid = value && std::isfinite(*value) && *value >= range.least && *value <= range.most;
        if (!value)
            refuse(table, key, "must be a number, without quotes or a unit");
        else if (!valid)
            refuse(table, key,
                   fmt::format("must be from {:g} to {:g}, not {}", range.least, range.most, *value));
        const double number = valid ? *value : std::clamp(1.0, range.least, range.most);
        return inDegrees(nameOf(table, key)) ? number * (std::numbers::pi / 180) : number;
    }

    std::size_t openTable(const toml::table* node, const std::string& name) {
        const auto known = std::ranges::find(tables, node, &OpenTable::node);
        if (known != tables.end()) return static_cast<std::size_t>(known - tables.begin());
        tables.push_back({node, name + "."});
        return tables.size() - 1;
    }
};

TomlReader::TomlReader(std::shared_ptr<Document> document, std::size_t table)
    : document_(std::move(document)), table_(table) {}

Result<TomlReader> TomlReader::open(const std::string& kind, const std::string& nameOrPath, int version) {
    Result<SourceText> source = readSource(kind, ".toml", nameOrPath, kMaxTomlBytes);
    if (!source) return source.error();
    const auto document = std::make_shared<Document>();
    document->source = std::move(*source);
    const std::string& file = document->source.file;

    const std::vector<std::string_view> lines = split(document->source.text, '\n');
    if (const auto deep = std::ranges::find_if(lines, hasDeepKey); deep != lines.end())
        return Error{fmt::format("a key is nested deeper than the limit of {}", kMaxKeyDepth), file,
                     static_cast<int>(deep - lines.begin()) + 1};
    try {
        document->root = toml::parse(document->source.text);
    } catch (const toml::parse_error& error) {
        const int line = std::clamp(lineOf(error.source()), 1, static_cast<int>(lines.size()));
        const std::string_view shown = trim(lines[static_cast<std::size_t>(line - 1)]);
        return Error{fmt::format("\"{:.60}\" is not valid TOML. {}", trim(shown.substr(0, shown.find('#'))),
                                 error.description()),
                     file, line};
    }
    document->tables.push_back({&document->root, ""});

    const TomlReader top(document, 0);
    const int found = top.integer("format_version", 1, 1'000'000);
    top.require(
        found <= version, "format_version",
        fmt::format("is {}, but this MagPilot reads up to version {}; use a newer one", found, version));
    if (document->fault) return *document->fault;
    return top;
}

bool TomlReader::has(std::string_view key) const {
    return document_->lookUp(table_, key) != nullptr;
}

double TomlReader::number(std::string_view key, NumberRange range) const {
    return document_->toNumber(table_, key, document_->need(table_, key), range);
}

int TomlReader::integer(std::string_view key, int least, int most) const {
    const double value = number(key, {static_cast<double>(least), static_cast<double>(most)});
    require(value == std::floor(value), key, "must be a whole number");
    return static_cast<int>(value);
}

std::vector<double> TomlReader::numbers(std::string_view key, std::size_t count, NumberRange range) const {
    const toml::node* node = document_->need(table_, key);
    const toml::array* list = node != nullptr ? node->as_array() : nullptr;
    require(list != nullptr && list->size() == count, key,
            fmt::format("must be a list of {} numbers", count));
    std::vector<double> values;
    for (std::size_t i = 0; i < count; ++i)
        values.push_back(document_->toNumber(table_, key, list != nullptr ? list->get(i) : nullptr, range));
    return values;
}

std::string TomlReader::text(std::string_view key) const {
    const toml::node* node = document_->need(table_, key);
    const std::string value = node != nullptr ? node->value_or(std::string()) : std::string();
    require(!trim(value).empty(), key, "must be some text in quotes");
    require(!document_->source.codePageGuessed ||
                std::ranges::all_of(value, [](unsigned char byte) { return byte < 128; }),
            key, "has letters in a legacy encoding; save the file as UTF-8");
    return std::string(trim(value));
}

std::size_t TomlReader::choice(std::string_view key, std::initializer_list<std::string_view> words) const {
    const std::string word = text(key);
    const auto* found = std::ranges::find(words, lowerCase(word));
    require(found != words.end(), key,
            fmt::format(R"(must be "{}", not "{}")", fmt::join(words, R"(" or ")"), word));
    return found != words.end() ? static_cast<std::size_t>(found - words.begin()) : 0;
}

TomlReader TomlReader::table(std::string_view key) const {
    const toml::node* node = document_->need(table_, key);
    const toml::table* child = node != nullptr ? node->as_table() : nullptr;
    require(child != nullptr, key, "must be a table");
    return {document_, document_->openTable(child, document_->nameOf(table_, key))};
}

std::vector<TomlReader> TomlReader::tables(std::string_view key) const {
    constexpr std::size_t kMaxTables = 1000;
    const toml::node* node = document_->need(table_, key);
    const toml::array* list = node != nullptr ? node->as_array() : nullptr;
    const bool valid =
        list != nullptr && (list->empty() || list->is_array_of_tables()) && list->size() <= kMaxTables;
    require(valid, key, fmt::format("must be a list of at most {} tables", kMaxTables));
    std::vector<TomlReader> children;
    for (std::size_t i = 0; valid && i < list->size(); ++i) {
        const std::string name = fmt::format("{}[{}]", document_->nameOf(table_, key), i + 1);
        children.push_back({document_, document_->openTable(list->get(i)->as_table(), name)});
    }
    return children;
}

void TomlReader::require(bool holds, std::string_view key, const std::string& rule) const {
    if (!holds) document_->refuse(table_, key, rule);
}

const std::filesystem::path& TomlReader::folder() const {
    return document_->source.folder;
}

Result<> TomlReader::finish() const {
    std::optional<Error> fault = document_->fault;
    for (const OpenTable& table : document_->tables) {
        if (table.node == nullptr) continue;
        for (const auto& [key, value] : *table.node) {
            if (table.asked.contains(key.str())) continue;
            Error unknown{fmt::format("unknown key {}{:.80}", table.prefix, key.str()),
                          document_->source.file, lineOf(key.source())};
            // A misspelt key causes other faults, so it is the one to report.
            if (const std::string meant = nearKey(table, key.str().substr(0, 80)); !meant.empty()) {
                unknown.message += "; did you mean " + meant + "?";
                return unknown;
            }
            if (!fault) fault = unknown;
        }
    }
    if (fault) return *fault;
    return kDone;
}

} // namespace magpilot
