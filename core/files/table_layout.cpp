#include "core/files/table_layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr int kLastHeaderLine = 200;
constexpr std::size_t kLongestHeader = 100'000;
constexpr std::array kSeparators{'\t', ';', ',', '|', ' '};

struct Unit {
    Quantity quantity;
    std::string_view suffix;
    double size;
};

constexpr double kOneDegree = std::numbers::pi / 180;
/// The SI unit of each quantity comes first. Suffixes are compared as nameKey() gives them.
constexpr auto kUnits = std::to_array<Unit>({
    {Quantity::Time, "s", 1},
    {Quantity::Time, "sec", 1},
    {Quantity::Time, "ms", 1e-3},
    {Quantity::Time, "us", 1e-6},
    {Quantity::Time, "ns", 1e-9},
    {Quantity::Length, "m", 1},
    {Quantity::Length, "cm", 1e-2},
    {Quantity::Length, "mm", 1e-3},
    {Quantity::Length, "um", 1e-6},
    {Quantity::Length, "in", 0.0254},
    {Quantity::Field, "T", 1},
    {Quantity::Field, "mT", 1e-3},
    {Quantity::Field, "uT", 1e-6},
    {Quantity::Field, "nT", 1e-9},
    {Quantity::Field, "G", 1e-4},
    {Quantity::Field, "gauss", 1e-4},
    {Quantity::Field, "mG", 1e-7},
    {Quantity::Angle, "rad", 1},
    {Quantity::Angle, "deg", kOneDegree},
    {Quantity::AngularRate, "radps", 1},
    {Quantity::AngularRate, "rad/s", 1},
    {Quantity::AngularRate, "degps", kOneDegree},
    {Quantity::AngularRate, "deg/s", kOneDegree},
    {Quantity::AngularRate, "dps", kOneDegree},
    {Quantity::Acceleration, "mps2", 1},
    {Quantity::Acceleration, "m/s2", 1},
    {Quantity::Acceleration, "g", 9.80665},
    {Quantity::Acceleration, "mg", 9.80665e-3},
});

/// A name's letters and digits in lower case, so that "Hall 1 [µT]" equals "hall1_uT".
std::string nameKey(std::string_view name) {
    using Spelling = std::pair<std::string_view, std::string_view>;
    constexpr std::array<Spelling, 4> kSigns{{{"\u00B5", "u"}, {"\u03BC", "u"}, {"²", "2"}, {"°", "deg"}}};
    std::string key;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const char c = name[i];
        if ((c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')) key += c;
        for (const Spelling& sign : kSigns)
            if (name.substr(i).starts_with(sign.first)) key += sign.second;
    }
    return lowerCase(key);
}

/// The column's name in SI.
std::string usualName(const Column& column) {
    const auto* unit = std::ranges::find(kUnits, column.quantity, &Unit::quantity);
    return unit == kUnits.end() ? column.stem : fmt::format("{}_{}", column.stem, unit->suffix);
}

/// Where the cell's closing quote is, if it starts with one that is closed. Two quotes stand for one.
std::size_t closingQuote(std::string_view text) {
    if (!text.starts_with('"')) return std::string_view::npos;
    std::size_t at = text.find('"', 1);
    while (at != std::string_view::npos && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
    return at;
}

std::vector<std::string> namesIn(std::string_view line, char separator) {
    // Many programs write the header as a comment.
    while (isComment(line)) line = trim(line).substr(trim(line).starts_with("//") ? 2 : 1);
    std::vector<std::string_view> cells;
    cutRow(line, separator, cells);
    std::vector<std::string> names;
    for (const std::string_view cell : cells) {
        const bool unitAlone = separator == ' ' && (cell.starts_with('(') || cell.starts_with('['));
        if (!unitAlone || names.empty()) names.emplace_back();
        names.back() += cell;
    }
    while (!names.empty() && names.back().empty()) names.pop_back();
    return names;
}

/// One line read as the header with one separator.
struct HeaderTrial {
    TableLayout layout;
    int recognized = 0;
    std::string complaint; ///< the first; empty if this is the header

    void complain(std::string text) {
        if (complaint.empty()) complaint = std::move(text);
    }
};

void placeColumn(const Column& column, const std::vector<std::string>& names,
                 const std::vector<std::string>& keys, HeaderTrial& trial) {
    TableLayout::Place& place = trial.layout.places.emplace_back();
    const std::string stem = nameKey(column.stem);
    const auto take = [&](const std::string& key, double unit) {
        for (std::size_t cell = 0; cell < keys.size(); ++cell) {
            if (keys[cell] != key) continue;
            if (place.found)
                trial.complain(fmt::format(R"(the columns "{}" and "{}" mean the same; remove or rename one)",
                                           place.name, names[cell]));
            place = {true, cell, unit, names[cell]};
        }
    };
    for (const Unit& unit : kUnits)
        if (unit.quantity == column.quantity) take(stem + nameKey(unit.suffix), unit.size);
    const bool hasUnits = column.quantity != Quantity::Plain && column.quantity != Quantity::Label;
    if (!place.found) take(stem, hasUnits ? column.bareUnit : 1);

    trial.recognized += place.found ? 1 : 0;
    if (place.unit == 0)
        trial.complain(fmt::format(R"(the column "{}" gives no unit; end its name in one, as in {})",
                                   place.name, usualName(column)));
    if (!place.found && column.required)
        trial.complain(fmt::format("the header has no column {}{}", usualName(column),
                                   hasUnits ? ", in that or another known unit" : ""));
}

HeaderTrial tryHeader(std::string_view line, char separator, const std::vector<Column>& wanted) {
    const std::vector<std::string> names = namesIn(line, separator);
    std::vector<std::string> keys(names.size());
    std::ranges::transform(names, keys.begin(), nameKey);
    HeaderTrial trial;
    trial.layout.separator = separator;
    trial.layout.width = names.size();
    if (names.size() > kMaxTableColumns)
        trial.complain(fmt::format("a table may have at most {} columns", kMaxTableColumns));
    for (const Column& column : wanted) placeColumn(column, names, keys, trial);
    return trial;
}

/// The layout of a file whose data start at this line without a header, if the caller allows that.
std::optional<TableLayout> headerless(std::string_view line, const std::vector<Column>& wanted) {
    if (isComment(line) || std::ranges::any_of(wanted, [](const Column& c) { return c.bareUnit == 0; }))
        return std::nullopt;
    for (const char separator : kSeparators) {
        const std::vector<std::string> cells = namesIn(line, separator);
        const auto numeric = [](const std::string& cell) {
            return parseNumber(cell) || parseNumber(cell, ',');
        };
        if (cells.size() != wanted.size() || !std::ranges::all_of(cells, numeric)) continue;
        TableLayout layout;
        layout.separator = separator;
        layout.width = cells.size();
        for (const Column& column : wanted)
            layout.places.push_back({true, layout.places.size(), column.bareUnit, column.stem});
        return layout;
    }
    return std::nullopt;
}

} // namespace

bool isComment(std::string_view line) {
    line = trim(line);
    // A spreadsheet's errors start with the same mark.
    constexpr std::array kErrors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"};
    if (std::ranges::any_of(kErrors, [line](const char* error) { return line.starts_with(error); }))
        return false;
    return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

int cutRow(std::string_view& text, char separator, std::vector<std::string_view>& cells) {
    const auto separates = [separator](char c) { return c == separator || (separator == ' ' && c == '\t'); };
    cells.clear();
    int lines = 1;
    while (cells.size() <= kMaxTableColumns) {
        while (text.starts_with(' ') || (separator != '\t' && text.starts_with('\t'))) text.remove_prefix(1);
        const std::size_t quote = closingQuote(text);
        const bool quoted = quote != std::string_view::npos;
        std::size_t end = quoted ? quote : 0;
        while (end < text.size() && text[end] != '\n' && !separates(text[end])) ++end;
        std::string_view cell = trim(text.substr(0, end));
        if (quoted) {
            lines += static_cast<int>(std::ranges::count(cell, '\n'));
            if (cell.size() == quote + 1) cell = trim(cell.substr(1, quote - 1));
        }
        if (separator != ' ' || end > 0) cells.push_back(cell);
        const bool last = end == text.size() || text[end] == '\n';
        text.remove_prefix(std::min(end + 1, text.size()));
        if (last) break;
    }
    return lines;
}

Result<TableLayout> findLayout(std::string_view text, const std::vector<Column>& wanted,
                               const std::string& file) {
    if (trim(text).empty()) return Error{"the file is empty", file};
    std::vector<std::string> names;
    for (const Column& column : wanted)
        if (column.required) names.push_back(usualName(column));
    Error likeliest{fmt::format("no header in the first {} lines names the columns {}", kLastHeaderLine,
                                fmt::join(names, ", ")),
                    file};
    int mostRecognized = 0;
    for (int number = 1; number <= kLastHeaderLine && !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (line.size() > kLongestHeader)
            return Error{fmt::format("the line is longer than {} characters", kLongestHeader), file, number};
        // Under a header that was half understood, the columns' order is not ours to guess.
        if (auto layout = mostRecognized < 2 ? headerless(line, wanted) : std::nullopt) {
            layout->body = text;
            layout->firstLine = number;
            return *layout;
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        for (const char separator : kSeparators) {
            HeaderTrial trial = tryHeader(line, separator, wanted);
            trial.layout.body = text;
            trial.layout.firstLine = number + 1;
            if (trial.complaint.empty()) return trial.layout;
            if (trial.recognized <= mostRecognized) continue;
            mostRecognized = trial.recognized;
            likeliest = {trial.complaint, file, number};
        }
    }
    return likeliest;
}

} // namespace magpilot
