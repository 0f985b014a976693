#include "core/files/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/files/table_layout.h"
#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr std::size_t kMaxTableBytes = 256 * kMebibyte;
constexpr std::size_t kMaxTableRows = 2'000'000;
constexpr std::size_t kMaxGapWarnings = 10;

/// What loggers and spreadsheets write where they have no number.
bool marksGap(std::string_view cell) {
    constexpr std::array<std::string_view, 9> kMarks{"",     "ovf",  "-ovf", "na", "n/a",
                                                     "#n/a", "null", "none", "-"};
    return std::ranges::find(kMarks, lowerCase(cell)) != kMarks.end();
}

std::string shownCell(std::string_view cell) {
    constexpr std::size_t kLongest = 40;
    return cell.size() <= kLongest ? fmt::format("\"{}\"", cell) : std::string("a long text");
}

std::string unescaped(std::string_view cell) {
    std::string text;
    for (std::size_t i = 0; i < cell.size(); i += cell.substr(i).starts_with("\"\"") ? 2U : 1U)
        text += cell[i];
    return text;
}

class RowReader {
public:
    RowReader(const std::vector<Column>& wanted, TableLayout layout, const std::string& file)
        : wanted_(wanted), layout_(std::move(layout)), row_(wanted.size()) {
        table_.file = file;
        table_.columns.resize(wanted.size());
    }

    Result<Table> read() {
        std::string_view text = layout_.body;
        for (int next = layout_.firstLine; !text.empty();) {
            line_ = next;
            const std::string_view line = text.substr(0, text.find('\n'));
            if (isComment(line)) {
                text.remove_prefix(std::min(line.size() + 1, text.size()));
                ++next;
                continue;
            }
            next += cutRow(text, layout_.separator, cells_);
            if (const Result<> taken = takeRow(text.empty() && !layout_.body.ends_with('\n')); !taken)
                return taken.error();
        }
        if (table_.rows() == 0) return Error{"the table has no whole row", table_.file};
        if (gaps_ > kMaxGapWarnings)
            table_.warnings.push_back(
                {fmt::format("{} more rows lack a number", gaps_ - kMaxGapWarnings), table_.file});
        return std::move(table_);
    }

private:
    [[nodiscard]] Error fault(std::string message) const { return {std::move(message), table_.file, line_}; }

    [[nodiscard]] bool repeatsHeader() const {
        return std::ranges::all_of(layout_.places, [this](const TableLayout::Place& place) {
            return !place.found || (place.cell < cells_.size() && cells_[place.cell] == place.name);
        });
    }

    Result<> dropCutRow() {
        table_.warnings.push_back(fault("the last line is cut short, and is left out"));
        return kDone;
    }

    Result<> takeRow(bool mayBeCut) {
        if (cells_.size() > kMaxTableColumns)
            return fault(fmt::format("a table may have at most {} columns", kMaxTableColumns));
        if (std::ranges::all_of(cells_, &std::string_view::empty) || repeatsHeader()) return kDone;
        while (cells_.size() > layout_.width && cells_.back().empty()) cells_.pop_back();
        if (mayBeCut && cells_.size() < layout_.width) return dropCutRow();
        if (cells_.size() != layout_.width) {
            const bool commas = layout_.separator == ',' && cells_.size() > layout_.width;
            return fault(fmt::format("the row has {} cells where {} are expected{}", cells_.size(),
                                     layout_.width,
                                     commas ? "; decimal commas need semicolons between the cells" : ""));
        }
        if (table_.rows() == kMaxTableRows)
            return fault(fmt::format("a table may have at most {} rows", kMaxTableRows));

        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            const TableLayout::Place& place = layout_.places[i];
            if (!place.found) continue;
            const Result<double> value = readCell(wanted_[i], place);
            if (!value) return mayBeCut && place.cell + 1 == layout_.width ? dropCutRow() : value.error();
            row_[i] = *value;
        }
        keepRow();
        return kDone;
    }

    void keepRow() {
        table_.lines.push_back(line_);
        for (std::size_t i = 0; i < wanted_.size(); ++i)
            if (layout_.places[i].found) table_.columns[i].push_back(row_[i]);
        const auto gap = std::ranges::find_if(row_, [](double value) { return std::isnan(value); });
        if (gap == row_.end() || ++gaps_ > kMaxGapWarnings) return;
        const TableLayout::Place& place = layout_.places[static_cast<std::size_t>(gap - row_.begin())];
        table_.warnings.push_back(fault(
            fmt::format("{} is {}, so the row is not used", place.name, shownCell(cells_[place.cell]))));
    }

    Result<double> readCell(const Column& column, const TableLayout::Place& place) {
        const std::string_view cell = cells_[place.cell];
        if (column.quantity == Quantity::Label) {
            // A spreadsheet often names a run in its first row only.
            std::string label = unescaped(cell);
            if (table_.labels.empty() || (!label.empty() && table_.labels.back() != label))
                table_.labels.push_back(std::move(label));
            return static_cast<double>(table_.labels.size() - 1);
        }
        const char mark = cell.find(',') == std::string_view::npos ? '.' : ',';
        const std::optional<double> number = parseNumber(cell, mark);
        if (!number || !std::isfinite(*number)) {
            if (column.mayHaveGaps && (number || marksGap(cell))) return std::nan("");
            return fault(fmt::format("{} is {}, which is not a number", place.name, shownCell(cell)));
        }
        // With an exponent, a mark cannot stand between thousands.
        if (cell.find(mark) != std::string_view::npos && cell.find_first_of("eE") == std::string_view::npos) {
            if (decimalMark_ != 0 && mark != decimalMark_)
                return fault(
                    fmt::format("{} is {}, but earlier numbers have \"{}\" as their decimal mark; use "
                                "one mark, and none between thousands",
                                place.name, shownCell(cell), decimalMark_));
            decimalMark_ = mark;
        }
        if (std::abs(*number * place.unit) > column.largest)
            return fault(
                fmt::format("{} is {}, but cannot be beyond {:g}; check the unit in the column's name",
                            place.name, shownCell(cell), column.largest / place.unit));
        return *number * place.unit;
    }

    const std::vector<Column>& wanted_;
    TableLayout layout_;
    Table table_;
    std::vector<std::string_view> cells_;
    std::vector<double> row_;
    int line_ = 0;
    char decimalMark_ = 0;
    std::size_t gaps_ = 0;
};

} // namespace

Result<Table> readTable(const std::filesystem::path& path, const std::vector<Column>& wanted) {
    const Result<std::string> text = readText(path, kMaxTableBytes);
    if (!text) return text.error();
    Result<TableLayout> layout = findLayout(*text, wanted, path.string());
    if (!layout) return layout.error();
    return RowReader(wanted, *std::move(layout), path.string()).read();
}

TableWriter::TableWriter(const std::vector<std::string>& names) : width_(names.size()) {
    for (const std::string& name : names) add(name);
}

void TableWriter::add(double value) {
    fmt::format_to(std::back_inserter(text_), "{}", value);
    endCell();
}

void TableWriter::add(std::string_view text) {
    const bool quoted = text.find_first_of(",\"\n") != std::string_view::npos || isComment(text);
    if (quoted) text_ += '"';
    for (const char c : text) text_.append(c == '"' ? 2 : 1, c);
    if (quoted) text_ += '"';
    endCell();
}

void TableWriter::endCell() {
    text_ += ++cells_ % width_ == 0 ? '\n' : ',';
}

Result<> TableWriter::save(const std::filesystem::path& path) const {
    return writeFile(path, text_);
}

} // namespace magpilot
