#pragma once

// How readTable() finds its way in a file: the separator, the header, and each column's place and unit.

#include "core/files/table.h"

namespace magpilot {

inline constexpr std::size_t kMaxTableColumns = 1000;

/// Cuts one row off the front of `text`, and returns how many lines it took: a quoted cell may hold several.
/// Cells come trimmed and without their quotes. A space as separator stands for any run of blanks.
/// Cutting stops after kMaxTableColumns + 1 cells.
int cutRow(std::string_view& text, char separator, std::vector<std::string_view>& cells);

[[nodiscard]] bool isComment(std::string_view line);

struct TableLayout {
    struct Place {
        bool found = false;
        std::size_t cell = 0;
        double unit = 1; ///< in SI
        std::string name;
    };

    char separator = ',';
    std::size_t width = 0;     ///< cells in a row, without empty ones at its end
    std::vector<Place> places; ///< one for each wanted column
    std::string_view body;     ///< the text after the header
    int firstLine = 1;         ///< of the body
};

[[nodiscard]] Result<TableLayout> findLayout(std::string_view text, const std::vector<Column>& wanted,
                                             const std::string& file);

} // namespace magpilot
