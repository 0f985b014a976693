#include "core/files/setup_file.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "core/files/source_text.h"
#include "core/files/text.h"
#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr int kSetupVersion = 1;
constexpr const char* kSetupFormat = "magpilot-setup";
constexpr std::size_t kMaxSetupBytes = 256 * kMebibyte;

/// One JSON object of the file. A wrong member throws std::invalid_argument with its full key.
class SetupObject {
public:
    SetupObject(const nlohmann::json& json, std::string place, std::initializer_list<std::string_view> keys)
        : json_(json), place_(std::move(place)) {
        if (!json.is_object()) throw std::invalid_argument(place_ + " must be an object");
        for (const auto& member : json.items())
            if (std::ranges::find(keys, member.key()) == keys.end()) fail(member.key(), "is not a known key");
    }

    bool has(const char* key) const { return json_.contains(key) && !json_[key].is_null(); }

    double number(const char* key, double low, double high) const { return within(at(key), key, low, high); }

    std::string text(const char* key) const {
        if (!has(key)) return {};
        if (!at(key).is_string()) fail(key, "must be text");
        return at(key).get<std::string>();
    }

    template <int N>
    Eigen::Matrix<double, N, 1> vector(const char* key) const {
        const nlohmann::json& list = at(key);
        if (!list.is_array() || list.size() != N) fail(key, fmt::format("must be a list of {} numbers", N));
        Eigen::Matrix<double, N, 1> values;
        for (int i = 0; i < N; ++i)
            values[i] = within(list[static_cast<std::size_t>(i)], key, -kMaxCoordinate_m, kMaxCoordinate_m);
        return values;
    }

    template <int N>
    Eigen::Matrix<double, N, 1> unit(const char* key) const {
        const auto values = vector<N>(key);
        if (values.norm() < 1e-6) fail(key, "must not be all zeros");
        return values.normalized();
    }

    template <class T>
    std::vector<T> list(const char* key, std::size_t limit,
                        T read(const nlohmann::json&, std::string)) const {
        std::vector<T> items;
        if (!has(key)) return items;
        if (!at(key).is_array() || at(key).size() > limit)
            fail(key, fmt::format("must be a list of at most {} items", limit));
        for (const nlohmann::json& item : at(key))
            items.push_back(read(item, fmt::format("{}[{}]", key, items.size())));
        return items;
    }

private:
    [[noreturn]] void fail(const std::string& key, const std::string& complaint) const {
        throw std::invalid_argument((place_.empty() ? key : place_ + "." + key) + " " + complaint);
    }

    const nlohmann::json& at(const char* key) const {
        if (!has(key)) fail(key, "is missing");
        return json_[key];
    }

    double within(const nlohmann::json& value, const char* key, double low, double high) const {
        if (!value.is_number() || value.get<double>() < low || value.get<double>() > high)
            fail(key, fmt::format("takes numbers from {} to {}, without quotes", low, high));
        return value.get<double>();
    }

    const nlohmann::json& json_;
    std::string place_;
};

Goal goalFrom(const nlohmann::json& json, std::string place) {
    const SetupObject object(json, std::move(place), {"position_m", "heading"});
    Goal goal{object.vector<3>("position_m")};
    if (object.has("heading")) goal.heading_W = object.unit<3>("heading");
    return goal;
}

Obstacle obstacleFrom(const nlohmann::json& json, std::string place) {
    const SetupObject object(json, std::move(place), {"centre_m", "radius_m"});
    return {object.vector<3>("centre_m"),
            object.number("radius_m", kMinObstacleRadius_m, kMaxObstacleRadius_m)};
}

StoredFinding findingFrom(const nlohmann::json& json, std::string place) {
    const SetupObject object(
        json, std::move(place),
        {"position_m", "quaternion_wxyz", "lumen_distance_m", "t_s", "note", "picture_png_base64"});
    const Eigen::Vector4d q = object.unit<4>("quaternion_wxyz");
    StoredFinding finding{
        .X_WC = makePose(Quat(q[0], q[1], q[2], q[3]).toRotationMatrix(), object.vector<3>("position_m")),
        .t_s = object.number("t_s", 0, 1e8),
        .note = object.text("note"),
        .pngBase64 = object.text("picture_png_base64")};
    if (object.has("lumen_distance_m")) finding.lumenDistance_m = object.number("lumen_distance_m", 0, 100);
    return finding;
}

StoredSetup setupFrom(const nlohmann::json& json) {
    if (!json.contains("format") || json["format"] != kSetupFormat)
        throw std::invalid_argument("this is not a MagPilot set-up file");
    if (!json.contains("format_version") || !json["format_version"].is_number() || json["format_version"] < 1)
        throw std::invalid_argument("format_version must be a number, 1 or more");
    if (json["format_version"] > kSetupVersion)
        throw std::invalid_argument(fmt::format("format_version {} needs a newer MagPilot; this one reads {}",
                                                json["format_version"].dump(), kSetupVersion));

    const SetupObject top(
        json, "", {"format", "format_version", "anatomy", "waypoints", "target", "obstacles", "findings"});
    return {.anatomy = top.text("anatomy"),
            .waypoints = top.list("waypoints", kMaxWaypoints, goalFrom),
            .target = top.has("target") ? std::optional(goalFrom(json["target"], "target")) : std::nullopt,
            .obstacles = top.list("obstacles", Obstacles::kCapacity, obstacleFrom),
            .findings = top.list("findings", kMaxFindings, findingFrom)};
}

/// JSON names no code page, and a wrong guess would garble the notes without a word.
Result<std::string> readUnicode(const std::filesystem::path& path) {
    const Result<std::string> bytes = readBytes(path, kMaxSetupBytes);
    if (!bytes) return bytes.error();
    Result<std::string> text = decodeText(*bytes, path.string());
    if (text && isCodePageGuessed(*bytes, *text))
        return Error{"the file is in a legacy encoding; save it as UTF-8", path.string()};
    return text;
}

nlohmann::json parseSetupText(const std::string& text) {
    constexpr int kMaxDepth = 8;
    constexpr int kMaxTokens = 30'000; // twice what the fullest set-up has
    int tokens = 0;
    return nlohmann::json::parse(text, [&](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
        if (depth > kMaxDepth || ++tokens > kMaxTokens)
            throw std::invalid_argument("the file is too long or too deeply nested for a set-up");
        return true;
    });
}

nlohmann::json listOf(const Vec3& v) {
    return {v.x(), v.y(), v.z()};
}

nlohmann::json jsonOf(const Goal& goal) {
    return {{"position_m", listOf(goal.p_W_m)},
            {"heading", goal.heading_W ? listOf(*goal.heading_W) : nlohmann::json()}};
}

nlohmann::json jsonOf(const Obstacle& obstacle) {
    return {{"centre_m", listOf(obstacle.centre_W_m)}, {"radius_m", obstacle.radius_m}};
}

nlohmann::json jsonOf(const StoredFinding& finding) {
    const Quat q(finding.X_WC.linear());
    nlohmann::json json{{"position_m", listOf(finding.X_WC.translation())},
                        {"quaternion_wxyz", {q.w(), q.x(), q.y(), q.z()}},
                        {"t_s", finding.t_s},
                        {"note", finding.note},
                        {"picture_png_base64", finding.pngBase64}};
    if (finding.lumenDistance_m) json["lumen_distance_m"] = *finding.lumenDistance_m;
    return json;
}

template <class T>
nlohmann::json jsonOf(const std::vector<T>& items) {
    nlohmann::json list = nlohmann::json::array();
    for (const T& item : items) list.push_back(jsonOf(item));
    return list;
}

} // namespace

Result<StoredSetup> readSetup(const std::filesystem::path& path) {
    const Result<std::string> text = readUnicode(path);
    if (!text) return text.error();
    try {
        return setupFrom(parseSetupText(*text));
    } catch (const nlohmann::json::parse_error& error) {
        const std::string_view before = std::string_view(*text).substr(0, error.byte - 1);
        return Error{"this is not valid JSON: check the commas, quotes and brackets, and that it is complete",
                     path.string(), 1 + static_cast<int>(std::ranges::count(before, '\n'))};
    } catch (const nlohmann::json::out_of_range&) {
        return Error{"a number is too large", path.string()};
    } catch (const std::invalid_argument& error) {
        return Error{error.what(), path.string()};
    }
}

Result<> writeSetup(const std::filesystem::path& path, const StoredSetup& setup) {
    const nlohmann::json json{{"format", kSetupFormat},
                              {"format_version", kSetupVersion},
                              {"anatomy", setup.anatomy},
                              {"waypoints", jsonOf(setup.waypoints)},
                              {"target", setup.target ? jsonOf(*setup.target) : nlohmann::json()},
                              {"obstacles", jsonOf(setup.obstacles)},
                              {"findings", jsonOf(setup.findings)}};
    const std::string text = json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
    if (text.size() > kMaxSetupBytes)
        return Error{fmt::format("the pictures take more than the {} MiB that a set-up may have",
                                 kMaxSetupBytes / kMebibyte),
                     path.string()};
    return writeFile(path, text);
}

} // namespace magpilot
