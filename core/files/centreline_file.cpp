#include "core/files/centreline_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/files/table_layout.h"
#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr std::size_t kMaxMarkupsBytes = 32 * kMebibyte;
constexpr int kMaxMarkupsDepth = 32;
constexpr double kMillimetre_m = 1e-3;

/// Slicer names the convention, or in old files numbers it.
Result<PatientAxes> slicerAxes(std::string_view name, const std::string& file, int line) {
    const std::string word = lowerCase(trim(name));
    if (word == "lps" || word == "1") return PatientAxes::Lps;
    if (word == "ras" || word == "0") return PatientAxes::Ras;
    return Error{fmt::format(R"(the coordinate system must be LPS or RAS, not "{:.20}")", name), file, line};
}

/// Columns that name a unit come in metres. Others are multiplied by `bareUnit`, or refused if it is 0.
Result<std::vector<Vec3>> readPointTable(const std::filesystem::path& path, double bareUnit) {
    std::vector<Column> wanted;
    for (const char* stem : {"x", "y", "z"})
        wanted.push_back({.stem = stem, .quantity = Quantity::Length, .bareUnit = bareUnit});
    const Result<Table> table = readTable(path, wanted);
    if (!table) return table.error();
    if (!table->warnings.empty())
        return Error{"the last line is cut short", table->file, table->warnings.front().line};
    std::vector<Vec3> points;
    for (std::size_t row = 0; row < table->rows(); ++row)
        points.emplace_back(table->columns[0][row], table->columns[1][row], table->columns[2][row]);
    return points;
}

Result<CentrelineFile> readPlainCentreline(const std::filesystem::path& path) {
    if (Result<std::vector<Vec3>> points = readPointTable(path, 0)) {
        for (Vec3& point : *points) point /= kMillimetre_m;
        return CentrelineFile{std::move(*points), kMillimetre_m};
    }
    Result<std::vector<Vec3>> points = readPointTable(path, 1);
    if (!points) return points.error();
    return CentrelineFile{std::move(*points)};
}

/// The cells after a row's id, in a file that a spreadsheet may have saved again.
std::optional<Vec3> fiducialPosition(std::string_view line) {
    std::vector<std::string_view> cells;
    for (const char separator : {'\t', ';', ','}) {
        std::string_view rest = line;
        cutRow(rest, separator, cells);
        Vec3 position = Vec3::Constant(kInfinity);
        for (std::size_t i = 1; i <= 3 && cells.size() > 3; ++i)
            position[static_cast<Eigen::Index>(i - 1)] =
                parseNumber(cells[i]).value_or(parseNumber(cells[i], ',').value_or(kInfinity));
        if (position.allFinite()) return position;
    }
    return std::nullopt;
}

/// Not a table: Slicer writes more cells than its header names.
Result<CentrelineFile> readFiducials(std::string_view text, const std::string& file) {
    CentrelineFile centreline{{}, kMillimetre_m, PatientAxes::Ras}; // what Slicer assumes
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        const std::size_t start = line.find_first_not_of(" \t,;\"");
        if (start == std::string_view::npos) continue;
        if (line[start] != '#') {
            const std::optional<Vec3> position = fiducialPosition(line);
            if (!position)
                return Error{"a row must start with an id and the numbers x, y and z", file, number};
            centreline.points.push_back(*position);
        } else if (lowerCase(line).find("coordinatesystem") != std::string::npos) {
            const std::string_view value = line.substr(line.find('=') + 1);
            const Result<PatientAxes> axes =
                slicerAxes(value.substr(0, value.find_first_of(",;\"")), file, number);
            if (!axes) return axes.error();
            centreline.axes = *axes;
        }
    }
    return centreline;
}

/// Throws where a member is missing or of another type.
Result<CentrelineFile> readCurve(const nlohmann::json& root, const std::string& file) {
    constexpr std::string_view kSchema = "markups-schema-v";
    const std::string schema = root.value("@schema", "");
    if (const std::size_t at = schema.find(kSchema);
        at != std::string::npos && schema.compare(at + kSchema.size(), 2, "1.") != 0)
        return Error{
            fmt::format("{:.40} is newer than version 1, the last that can be read", schema.substr(at)),
            file};
    const nlohmann::json& markups = root.at("markups");
    if (markups.size() != 1)
        return Error{fmt::format("the file holds {} markups; save the centreline alone", markups.size()),
                     file};
    const nlohmann::json& curve = markups.at(0);

    const Result<PatientAxes> axes = slicerAxes(curve.value("coordinateSystem", "LPS"), file, 0);
    if (!axes) return axes.error();
    const nlohmann::json units = curve.value("coordinateUnits", nlohmann::json("mm"));
    const auto unit = (units.is_array() ? units.at(0) : units).get<std::string>();
    if (unit != "mm" && unit != "um")
        return Error{fmt::format(R"(coordinateUnits must be mm or um, not "{:.20}")", unit), file};

    CentrelineFile centreline{{}, kMillimetre_m, *axes};
    for (const nlohmann::json& point : curve.at("controlPoints"))
        if (point.value("positionStatus", "defined") == "defined")
            centreline.points.emplace_back(Vec3(point.at("position").get<std::array<double, 3>>().data()) *
                                           (unit == "um" ? 1e-3 : 1));
    return centreline;
}

Result<CentrelineFile> readMarkups(const std::string& text, const std::string& file) {
    const auto limitDepth = [](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
        if (depth > kMaxMarkupsDepth) throw std::length_error("too deep");
        return true;
    };
    try {
        return readCurve(nlohmann::json::parse(text, limitDepth, true, true), file);
    } catch (const std::length_error&) {
        return Error{fmt::format("values nest deeper than the limit of {}", kMaxMarkupsDepth), file};
    } catch (const nlohmann::json::parse_error& error) {
        const auto lines = std::ranges::count(std::string_view(text).substr(0, error.byte), '\n');
        return Error{"this is not valid JSON; it may be truncated", file, 1 + static_cast<int>(lines)};
    } catch (const nlohmann::json::exception& error) {
        const std::string_view detail = error.what();
        return Error{
            fmt::format("this is not a 3D Slicer markups file:{:.100}", detail.substr(detail.find(']') + 1)),
            file};
    }
}

Result<CentrelineFile> readByExtension(const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    if (extension != ".json" && extension != ".fcsv") return readPlainCentreline(path);
    const Result<std::string> text = readText(path, kMaxMarkupsBytes);
    if (!text) return text.error();
    return extension == ".json" ? readMarkups(*text, path.string()) : readFiducials(*text, path.string());
}

} // namespace

Result<CentrelineFile> readCentreline(const std::filesystem::path& path) {
    Result<CentrelineFile> centreline = readByExtension(path);
    if (!centreline) return centreline;
    const std::vector<Vec3>& points = centreline->points;
    if (std::ranges::adjacent_find(points, std::not_equal_to()) == points.end())
        return Error{"a centreline needs at least two different points", path.string()};
    return centreline;
}

} // namespace magpilot
