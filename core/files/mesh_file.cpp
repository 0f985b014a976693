#include "core/files/mesh_file.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <span>

#include "core/files/text.h"

namespace magpilot {

Result<Mesh> readMesh(const std::filesystem::path& path) {
    const Result<std::string> bytes = readBytes(path, 256 * kMebibyte);
    if (!bytes) return bytes.error();
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
    const aiScene* scene = importer.ReadFileFromMemory(
        bytes->data(), bytes->size(),
        aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_PreTransformVertices,
        lowerCase(path.extension().string()).c_str());
    if (scene == nullptr) return Error{importer.GetErrorString(), path.string()};
    Mesh mesh;
    for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes)) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices_m.size());
        for (const aiVector3D& v : std::span(part->mVertices, part->mNumVertices))
            mesh.vertices_m.emplace_back(v.x, v.y, v.z);
        for (const aiFace& face : std::span(part->mFaces, part->mNumFaces))
            if (face.mNumIndices == 3)
                mesh.triangles.push_back(
                    {first + face.mIndices[0], first + face.mIndices[1], first + face.mIndices[2]});
    }
    if (mesh.empty()) return Error{"the file holds no triangles", path.string()};
    if (!std::ranges::all_of(mesh.vertices_m, [](const Vec3& v) { return v.allFinite(); }))
        return Error{"a vertex is not a finite number", path.string()};
    return mesh;
}

Mesh transformed(Mesh mesh, const Eigen::Affine3d& map) {
    for (Vec3& vertex : mesh.vertices_m) vertex = map * vertex;
    if (map.linear().determinant() < 0)
        for (auto& corners : mesh.triangles) std::swap(corners[1], corners[2]);
    return mesh;
}

} // namespace magpilot
