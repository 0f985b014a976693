#include "core/files/ply_mesh.h"

namespace magpilot {
namespace {

struct PlyProperty {
    std::string lengthType; ///< empty unless it is a list
    std::string type;
    std::string name;
};

struct PlyElement {
    std::string name;
    std::size_t count;
    std::vector<PlyProperty> properties;
};

PlyProperty readPlyProperty(MeshCursor& cursor) {
    const std::string type = cursor.word();
    if (type == "list") return {cursor.word(), cursor.word(), cursor.word()};
    return {"", type, cursor.word()};
}

Result<std::vector<PlyElement>> readPlyHeader(MeshCursor& cursor) {
    if (cursor.word() != "ply") return cursor.error("this is not a PLY file");
    std::vector<PlyElement> elements;
    std::string format;
    for (std::string word; word != "end_header"; cursor.line()) {
        word = cursor.word();
        if (word.empty()) return cursor.error("the file is truncated: it ends within its header");
        if (word == "format") format = cursor.word();
        if (word == "property" && !elements.empty())
            elements.back().properties.push_back(readPlyProperty(cursor));
        if (word != "element") continue;
        const std::string name = cursor.word();
        const Result<std::size_t> count = cursor.count();
        if (!count) return count.error();
        elements.push_back({name, *count, {}});
    }
    if (format == "binary_big_endian") cursor.coding = NumberCoding::BigEndian;
    if (format == "binary_little_endian") cursor.coding = NumberCoding::LittleEndian;
    return elements;
}

Result<> readPlyValues(MeshCursor& cursor, const PlyProperty& property, std::vector<double>& values) {
    const Result<double> length = property.lengthType.empty() ? 1.0 : cursor.number(property.lengthType);
    if (!length) return length.error();
    if (!(*length >= 0 && *length < 1e6)) return cursor.error("a list has an impossible length");
    values.resize(static_cast<std::size_t>(*length));
    for (double& value : values) {
        const Result<double> read = cursor.number(property.type);
        if (!read) return read.error();
        value = *read;
    }
    return kDone;
}

/// One vertex, face or other thing. `values` is room to work in.
Result<> readPlyItem(MeshCursor& cursor, const PlyElement& element, std::vector<double>& values, Mesh& mesh) {
    Vec3 point = Vec3::Constant(kInfinity);
    for (const PlyProperty& property : element.properties) {
        if (Result<> read = readPlyValues(cursor, property, values); !read) return read;
        const std::string& name = property.name;
        if ((name == "x" || name == "y" || name == "z") && !values.empty()) point[name[0] - 'x'] = values[0];
        if (element.name == "face" && name.starts_with("vertex_ind") && !addPolygon(mesh, values))
            return cursor.error("a face names a vertex that the file does not have");
    }
    if (element.name == "vertex") mesh.vertices_m.push_back(point);
    return kDone;
}

} // namespace

Result<Mesh> parsePly(MeshCursor cursor) {
    const auto elements = readPlyHeader(cursor);
    if (!elements) return elements.error();
    Mesh mesh;
    std::vector<double> values;
    for (const PlyElement& element : *elements)
        for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i)
            if (const Result<> read = readPlyItem(cursor, element, values, mesh); !read) return read.error();
    return mesh;
}

} // namespace magpilot
