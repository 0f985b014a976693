#pragma once

// The one reader and writer of tables. docs/command-line.md says what a file may look like.

#include <filesystem>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/result.h"

namespace magpilot {

/// Decides which units a column's name may end in. Values are converted to SI.
enum class Quantity { Plain, Label, Time, Length, Field, Angle, AngularRate, Acceleration };

/// A column that the caller wants.
struct Column {
    std::string stem; ///< its name without the unit: "x" finds "x_m", "X (mm)" and "x [cm]"
    Quantity quantity = Quantity::Plain;
    double largest = std::numeric_limits<double>::max(); ///< in SI; more implies a wrong unit
    bool required = true;
    bool mayHaveGaps = false; ///< an empty cell, "nan" or "ovf" gives NaN and a warning, not an error
    double bareUnit = 0;      ///< in SI, the unit of a name that gives none; 0 refuses such a name
};

struct Table {
    std::string file;
    std::vector<int> lines; ///< of each row in the file
    /// As asked for, and empty where an optional one is absent. A Label's values index `labels`.
    std::vector<std::vector<double>> columns;
    std::vector<std::string> labels;
    std::vector<Error> warnings;

    [[nodiscard]] std::size_t rows() const { return lines.size(); }
    [[nodiscard]] Error errorAt(std::size_t row, std::string message) const {
        return {std::move(message), file, lines[row]};
    }
};

/// At least one row, from a file of at most 256 MiB, 2,000,000 rows and 1,000 columns. If every column has a
/// `bareUnit`, a file of just those columns needs no header.
[[nodiscard]] Result<Table> readTable(const std::filesystem::path& path, const std::vector<Column>& wanted);

/// Builds a comma-separated table cell by cell. A row ends when it is as long as the header.
class TableWriter {
public:
    explicit TableWriter(const std::vector<std::string>& names);

    /// With the digits that read back as the same number.
    void add(double value);
    void add(std::string_view text);

    /// Whole or not at all.
    [[nodiscard]] Result<> save(const std::filesystem::path& path) const;

private:
    void endCell();

    std::size_t width_;
    std::size_t cells_ = 0;
    std::string text_;
};

} // namespace magpilot
