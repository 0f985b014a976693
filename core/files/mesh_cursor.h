#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/geometry/mesh.h"
#include "core/support/result.h"

namespace magpilot {

enum class NumberCoding { Text, BigEndian, LittleEndian };

/// Walks through a mesh file: lines of text, between which numbers are text or binary.
class MeshCursor {
public:
    MeshCursor(std::string_view bytes, std::string file) : bytes_(bytes), file_(std::move(file)) {}

    NumberCoding coding = NumberCoding::Text;

    /// The rest of this line, trimmed.
    std::string_view line();
    /// The next word in lower case. Empty at the end.
    std::string word();
    /// A count that is written as text, and that a file of this size could hold.
    Result<std::size_t> count();
    /// The next number, of a type that VTK or PLY names.
    Result<double> number(std::string_view type);

    [[nodiscard]] bool atEnd() const { return at_ == bytes_.size(); }
    /// An error at the present line, unless the file is binary.
    [[nodiscard]] Error error(std::string message) const;

private:
    std::string_view token();
    Result<double> textNumber();
    Error cutShort() const;

    std::string_view bytes_;
    std::string file_;
    std::size_t at_ = 0;
};

/// Adds a fan of triangles. False, with nothing added, if a corner is not a vertex of the mesh.
[[nodiscard]] bool addPolygon(Mesh& mesh, std::span<const double> corners);

} // namespace magpilot
