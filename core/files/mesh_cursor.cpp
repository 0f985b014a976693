#include "core/files/mesh_cursor.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/files/text.h"

namespace magpilot {
namespace {

enum class Stored { Signed, Unsigned, Real };

struct BinaryType {
    std::string_view name;
    std::size_t size;
    Stored as;
};

constexpr auto kBinaryTypes = std::to_array<BinaryType>({
    {"float", 4, Stored::Real},
    {"int", 4, Stored::Signed},
    {"uchar", 1, Stored::Unsigned},
    {"double", 8, Stored::Real},
    {"vtktypeint64", 8, Stored::Signed},
    {"vtktypeint32", 4, Stored::Signed},
    {"vtkidtype", 4, Stored::Signed},
    {"long", 8, Stored::Signed},
    {"short", 2, Stored::Signed},
    {"char", 1, Stored::Signed},
    {"unsigned_char", 1, Stored::Unsigned},
    {"unsigned_short", 2, Stored::Unsigned},
    {"unsigned_int", 4, Stored::Unsigned},
    {"ushort", 2, Stored::Unsigned},
    {"uint", 4, Stored::Unsigned},
    {"int8", 1, Stored::Signed},
    {"int16", 2, Stored::Signed},
    {"int32", 4, Stored::Signed},
    {"uint8", 1, Stored::Unsigned},
    {"uint16", 2, Stored::Unsigned},
    {"uint32", 4, Stored::Unsigned},
    {"float32", 4, Stored::Real},
    {"float64", 8, Stored::Real},
});

double valueOf(std::uint64_t bits, const BinaryType& type) {
    if (type.as == Stored::Real)
        return type.size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                              : std::bit_cast<double>(bits);
    if (type.as == Stored::Unsigned) return static_cast<double>(bits);
    const std::size_t unused = 64 - 8 * type.size;
    return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
}

} // namespace

std::string_view MeshCursor::line() {
    const std::string_view rest = bytes_.substr(at_, bytes_.find('\n', at_) - at_);
    at_ = std::min(at_ + rest.size() + 1, bytes_.size());
    return trim(rest);
}

std::string_view MeshCursor::token() {
    const auto isGap = [this] { return static_cast<unsigned char>(bytes_[at_]) <= ' '; };
    while (!atEnd() && isGap()) ++at_;
    const std::size_t start = at_;
    while (!atEnd() && !isGap()) ++at_;
    return bytes_.substr(start, at_ - start);
}

std::string MeshCursor::word() {
    return lowerCase(token());
}

Result<double> MeshCursor::textNumber() {
    const std::string_view text = token();
    if (text.empty()) return cutShort();
    // White space separates the numbers, so a comma can only be a decimal one.
    if (const auto value = parseNumber(text, text.find(',') == std::string_view::npos ? '.' : ','))
        return *value;
    return error(fmt::format(R"("{:.20}" stands where a number should)", text));
}

Result<std::size_t> MeshCursor::count() {
    const Result<double> value = textNumber();
    if (!value) return value.error();
    if (!(*value >= 0) || *value != std::floor(*value))
        return error(fmt::format("{} is not a count", *value));
    if (*value > static_cast<double>(bytes_.size())) return cutShort();
    return static_cast<std::size_t>(*value);
}

Result<double> MeshCursor::number(std::string_view type) {
    if (coding == NumberCoding::Text) return textNumber();
    const auto* known = std::ranges::find(kBinaryTypes, type, &BinaryType::name);
    if (known == kBinaryTypes.end())
        return error(fmt::format(R"(the number type "{:.20}" is not supported)", type));
    if (bytes_.size() - at_ < known->size) return cutShort();
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < known->size; ++i) {
        const std::size_t place = coding == NumberCoding::BigEndian ? i : known->size - 1 - i;
        bits = bits << 8 | static_cast<unsigned char>(bytes_[at_ + place]);
    }
    at_ += known->size;
    return valueOf(bits, *known);
}

Error MeshCursor::error(std::string message) const {
    if (coding != NumberCoding::Text) return {std::move(message), file_};
    return {std::move(message), file_, 1 + static_cast<int>(std::ranges::count(bytes_.substr(0, at_), '\n'))};
}

Error MeshCursor::cutShort() const {
    return error("the file is truncated: it ends before the data that it announces");
}

bool addPolygon(Mesh& mesh, std::span<const double> corners) {
    const auto vertices = static_cast<double>(mesh.vertices_m.size());
    if (!std::ranges::all_of(corners, [&](double index) { return index >= 0 && index < vertices; }))
        return false;
    const auto corner = [&](std::size_t i) { return static_cast<std::uint32_t>(corners[i]); };
    for (std::size_t i = 2; i < corners.size(); ++i)
        mesh.triangles.push_back({corner(0), corner(i - 1), corner(i)});
    return true;
}

} // namespace magpilot
