#include "core/files/mesh_checks.h"

#include <vector>

namespace magpilot {
namespace {

struct PlyProperty {
    std::string type;
    std::string lengthType; ///< empty unless it is a list
};

struct PlyElement {
    std::size_t count;
    std::vector<PlyProperty> properties;
};

Result<std::vector<PlyElement>> readPlyHeader(MeshCursor& cursor) {
    if (cursor.word() != "ply") return cursor.error("this is not a PLY file");
    std::vector<PlyElement> elements;
    std::string format;
    for (std::string word; word != "end_header"; cursor.line()) {
        word = cursor.word();
        if (word.empty()) return cursor.error("the file is truncated: it ends within its header");
        if (word == "format") format = cursor.word();
        if (word == "element") {
            cursor.word();
            const Result<std::size_t> count = cursor.count();
            if (!count) return count.error();
            elements.push_back({*count, {}});
        }
        if (word == "property" && !elements.empty()) {
            const std::string type = cursor.word();
            const std::string lengthType = type == "list" ? cursor.word() : "";
            elements.back().properties.push_back({type == "list" ? cursor.word() : type, lengthType});
        }
    }
    if (format == "binary_big_endian") cursor.coding = NumberCoding::BigEndian;
    if (format == "binary_little_endian") cursor.coding = NumberCoding::LittleEndian;
    return elements;
}

Result<> skipNumbers(MeshCursor& cursor, const std::string& type, std::size_t count) {
    for (; count > 0; --count)
        if (const Result<double> value = cursor.number(type); !value) return value.error();
    return kDone;
}

Result<> skipProperty(MeshCursor& cursor, const PlyProperty& property) {
    const Result<double> length = property.lengthType.empty() ? 1.0 : cursor.number(property.lengthType);
    if (!length) return length.error();
    if (!(*length >= 0 && *length < 1e4)) return cursor.error("a list has an impossible length");
    return skipNumbers(cursor, property.type, static_cast<std::size_t>(*length));
}

} // namespace

Result<> checkPly(MeshCursor cursor) {
    const auto elements = readPlyHeader(cursor);
    if (!elements) return elements.error();
    for (const PlyElement& element : *elements)
        for (std::size_t i = 0; i < element.count * element.properties.size(); ++i)
            if (Result<> read = skipProperty(cursor, element.properties[i % element.properties.size()]);
                !read)
                return read;
    return kDone;
}

Result<> checkTextStl(MeshCursor cursor) {
    bool ended = false;
    for (; !cursor.atEnd(); cursor.line()) {
        const std::string keyword = cursor.word();
        if (keyword == "endsolid") ended = true;
        if (keyword != "vertex") continue;
        ended = false;
        if (Result<> read = skipNumbers(cursor, "float", 3); !read) return read;
    }
    if (!ended) return cursor.error("the file is truncated: it ends before \"endsolid\"");
    return kDone;
}

} // namespace magpilot
