#include "core/files/calibration_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr int kCalibrationVersion = 1;

/// NaN, which fails every check, for anything but a number.
double numberOrNan(const nlohmann::json& value) {
    return value.is_number() ? value.get<double>() : std::nan("");
}

/// Says what is wrong with the entry, if anything. Indexing adds absent keys as null.
Result<HallSensor, std::string> calibrated(HallSensor sensor, nlohmann::json& entry, double range_T) {
    if (!entry.is_object()) return std::string(" must be an object with gain, offset_T and axis");
    sensor.gain = numberOrNan(entry["gain"]);
    if (!(std::abs(sensor.gain) >= 0.1 && std::abs(sensor.gain) <= 10))
        return std::string(".gain must be a number between 0.1 and 10 in size");
    sensor.offset_T = numberOrNan(entry["offset_T"]);
    if (!(std::abs(sensor.offset_T) < range_T))
        return fmt::format(".offset_T must be a number within the sensor's range of {} T", range_T);
    const nlohmann::json& axis = entry["axis"];
    sensor.axis_C = axis.is_array() && axis.size() == 3
                        ? Vec3(numberOrNan(axis[0]), numberOrNan(axis[1]), numberOrNan(axis[2]))
                        : Vec3(0, 0, 0);
    if (!(std::abs(sensor.axis_C.norm() - 1) < 0.02))
        return std::string(".axis must be three numbers that make a vector of length 1");
    sensor.axis_C.normalize();
    return sensor;
}

} // namespace

Result<Sensing> applyCalibration(const std::filesystem::path& path, Sensing sensing) {
    const Result<std::string> text = readText(path, kMebibyte);
    if (!text) return text.error();
    const std::string file = path.string();
    nlohmann::json json;
    try {
        json = nlohmann::json::parse(*text, nullptr, true, true);
    } catch (const nlohmann::json::parse_error& error) {
        const auto line = 1 + std::ranges::count(std::string_view(*text).substr(0, error.byte - 1), '\n');
        return Error{"this is not valid JSON", file, static_cast<int>(line)};
    } catch (const nlohmann::json::out_of_range&) {
        return Error{"a number is too large", file};
    }
    if (!json.is_object()) return Error{"a calibration must be a JSON object", file};
    if (json.contains("format_version")) {
        const double version = numberOrNan(json["format_version"]);
        if (!(version >= 1)) return Error{"format_version must be a number, 1 or more", file};
        if (version > kCalibrationVersion)
            return Error{fmt::format("format_version {} needs a newer MagPilot; this one reads {}", version,
                                     kCalibrationVersion),
                         file};
    }
    nlohmann::json& entries = json["sensors"];
    if (!entries.is_array() || entries.size() != sensing.hall.size())
        return Error{fmt::format("sensors must be a list of {} entries", sensing.hall.size()), file};
    for (std::size_t i = 0; i < sensing.hall.size(); ++i) {
        const auto sensor = calibrated(sensing.hall[i], entries[i], sensing.hallRange_T);
        if (!sensor) return Error{fmt::format("sensors[{}]{}", i, sensor.error()), file};
        sensing.hall[i] = *sensor;
    }
    return sensing;
}

} // namespace magpilot
