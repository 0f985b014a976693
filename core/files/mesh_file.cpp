#include "core/files/mesh_file.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/core.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <span>

#include "core/files/ply_mesh.h"
#include "core/files/text.h"
#include "core/files/vtk_mesh.h"

namespace magpilot {
namespace {

constexpr std::size_t kMaxMeshBytes = 256 * kMebibyte;

Result<Mesh> parseWithAssimp(const std::string& bytes, const char* format, const std::string& file) {
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true); // as ROS does
    const aiScene* scene =
        importer.ReadFileFromMemory(bytes.data(), bytes.size(), aiProcess_ValidateDataStructure, format);
    // Assimp's own triangulation aborts the program on an empty face.
    if (scene != nullptr) scene = importer.ApplyPostProcessing(aiProcess_PreTransformVertices);
    if (scene == nullptr)
        return Error{fmt::format("the file holds no surface, or is damaged or truncated ({:.200})",
                                 importer.GetErrorString()),
                     file};
    Mesh mesh;
    for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes)) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices_m.size());
        for (const aiVector3D& v : std::span(part->mVertices, part->mNumVertices))
            mesh.vertices_m.emplace_back(v.x, v.y, v.z);
        for (const aiFace& face : std::span(part->mFaces, part->mNumFaces))
            for (unsigned i = 2; i < face.mNumIndices; ++i)
                mesh.triangles.push_back(
                    {first + face.mIndices[0], first + face.mIndices[i - 1], first + face.mIndices[i]});
    }
    return mesh;
}

/// The size that a binary STL's header announces.
std::size_t binaryStlSize(std::string_view bytes) {
    constexpr std::size_t kTitle = 80;
    MeshCursor cursor(bytes.substr(std::min(kTitle, bytes.size())), {});
    cursor.coding = NumberCoding::LittleEndian;
    const Result<double> triangles = cursor.number("uint");
    return kTitle + 4 + 50 * static_cast<std::size_t>(triangles ? *triangles : 0);
}

/// Assimp would take what there is of a truncated file for all of it.
Result<> checkTextStl(MeshCursor cursor) {
    bool ended = false;
    for (; !cursor.atEnd(); cursor.line()) {
        const std::string keyword = cursor.word();
        if (keyword == "endsolid") ended = true;
        if (keyword != "vertex") continue;
        ended = false;
        for (int axis = 0; axis < 3; ++axis)
            if (const Result<double> value = cursor.number("float"); !value) return value.error();
    }
    if (!ended) return cursor.error("the file is truncated: it ends before \"endsolid\"");
    return kDone;
}

/// A binary file's title may start with "solid" too, so the first word does not tell the two kinds apart.
Result<Mesh> parseStl(const std::string& bytes, const std::string& text, const std::string& file) {
    if (text.empty()) {
        const std::size_t size = binaryStlSize(bytes);
        if (bytes.size() < size)
            return Error{fmt::format("the file is truncated: it has {} of {} bytes", bytes.size(), size),
                         file};
        return parseWithAssimp(bytes.substr(0, size), "stl", file);
    }
    const std::string lower = lowerCase(trim(text));
    if (!lower.starts_with("solid")) return Error{"this is not an STL file, or it is truncated", file};
    if (const Result<> checked = checkTextStl({text, file}); !checked) return checked.error();
    return parseWithAssimp(lower, "stl", file);
}

/// Only vertices and faces are passed on, so no material file is opened. Vertices are spelt afresh,
/// because Assimp silently drops one with a number such as ".5".
Result<Mesh> parseObj(std::string_view text, const std::string& file) {
    std::string geometry = "o surface\n";
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        MeshCursor statement(line.substr(0, line.find('#')), file);
        const std::string keyword = statement.word();
        if (keyword != "v" && keyword != "f") continue;
        geometry += keyword;
        for (int axis = 0; axis < 3 && keyword == "v"; ++axis) {
            const Result<double> value = statement.number("float");
            if (!value) return Error{"a vertex needs three numbers; the file may be truncated", file, number};
            geometry += fmt::format(" {}", *value);
        }
        for (std::string corner; keyword == "f" && !(corner = statement.word()).empty();)
            geometry += ' ' + corner.substr(0, corner.find('/'));
        geometry += '\n';
    }
    return parseWithAssimp(geometry, "obj", file);
}

/// `text` is the decoded file, or empty if it is binary.
Result<Mesh> parseMesh(const std::string& bytes, const std::string& text, const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    const std::string file = path.string();
    const std::string& content = text.empty() ? bytes : text;
    if (extension == ".stl") return parseStl(bytes, text, file);
    if (extension == ".obj") return parseObj(content, file);
    if (extension == ".vtk") return parseVtk({content, file});
    if (extension == ".dae") return parseWithAssimp(content, "dae", file);
    if (extension == ".ply") return parsePly({content, file});
    return Error{"a mesh file must end in .stl, .obj, .ply, .vtk or .dae", file};
}

} // namespace

Result<MeshFile> readMesh(const std::filesystem::path& path) {
    const Result<std::string> bytes = readBytes(path, kMaxMeshBytes);
    if (!bytes) return bytes.error();
    if (trim(*bytes).empty()) return Error{"the file is empty", path.string()};
    Result<std::string> decoded = decodeText(*bytes, path.string());
    const std::string text = decoded ? std::move(*decoded) : std::string();

    Result<Mesh> mesh = parseMesh(*bytes, text, path);
    if (!mesh) return mesh.error();
    if (mesh->empty()) return Error{"the file holds no triangles; it may be truncated", path.string()};
    if (!std::ranges::all_of(mesh->vertices_m, [](const Vec3& v) { return (v.array().abs() < 1e9).all(); }))
        return Error{"a vertex is not a number, or is impossibly far away", path.string()};

    MeshFile read{std::move(*mesh), std::nullopt};
    const std::string header = lowerCase((decoded ? text : *bytes).substr(0, 600));
    if (header.find("space=lps") != std::string::npos) read.axes = PatientAxes::Lps;
    if (header.find("space=ras") != std::string::npos) read.axes = PatientAxes::Ras;
    return read;
}

Mesh transformed(Mesh mesh, const Eigen::Affine3d& map) {
    for (Vec3& vertex : mesh.vertices_m) vertex = map * vertex;
    if (map.linear().determinant() < 0)
        for (auto& corners : mesh.triangles) std::swap(corners[1], corners[2]);
    return mesh;
}

} // namespace magpilot
