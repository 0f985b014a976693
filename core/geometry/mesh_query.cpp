#include "core/geometry/mesh_query.h"

#include <embree3/rtcore.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace magpilot {
namespace {

/// One build thread: meshes are small, and a pool would compete with the control loop.
RTCDevice sharedDevice() {
    static RTCDevice device = rtcNewDevice("threads=1");
    if (device == nullptr) throw std::runtime_error("Embree does not run on this processor");
    return device;
}

/// The weights of a, b and c at the triangle's point nearest to p.
Vec3 nearestWeights(const Vec3& p, const std::array<Vec3, 3>& corners) {
    const auto& [a, b, c] = corners;
    const Vec3 normal = (b - a).cross(c - a);
    const Vec3 areas((b - p).cross(c - p).dot(normal), (c - p).cross(a - p).dot(normal),
                     (a - p).cross(b - p).dot(normal));
    if (areas.minCoeff() > 0) return areas / areas.sum();

    Vec3 weights = Vec3::UnitX();
    double least = kInfinity;
    for (int from = 0; from < 3; ++from) {
        const int to = (from + 1) % 3;
        const Vec3 edge = corners[to] - corners[from];
        const Vec3 offset = p - corners[from];
        const double share = std::clamp(offset.dot(edge) / std::max(edge.squaredNorm(), 1e-30), 0.0, 1.0);
        const double squared = (offset - share * edge).squaredNorm();
        if (squared >= least) continue;
        least = squared;
        weights = (1 - share) * Vec3::Unit(from) + share * Vec3::Unit(to);
    }
    return weights;
}

/// Embree's floats must not cut off a triangle that doubles would find nearer.
float searchRadius(double distance_m) {
    return static_cast<float>(distance_m * (1 + 1e-6) + 1e-6);
}

/// Embree takes neither NaN nor huge coordinates.
bool usable(const Vec3& v) {
    return (v.array().abs() < 1e12).all();
}

} // namespace

struct MeshQuery::Scene {
    Mesh mesh;
    std::vector<Vec3> normals;
    std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> embree{rtcNewScene(sharedDevice()),
                                                                   rtcReleaseScene};

    std::array<Vec3, 3> corners(std::uint32_t triangle) const {
        const auto& [a, b, c] = mesh.triangles[triangle];
        return {mesh.vertices_m[a], mesh.vertices_m[b], mesh.vertices_m[c]};
    }
    Vec3 blend(const std::vector<Vec3>& values, std::uint32_t triangle, const Vec3& weights) const {
        const auto& [a, b, c] = mesh.triangles[triangle];
        return weights[0] * values[a] + weights[1] * values[b] + weights[2] * values[c];
    }
};

MeshQuery::MeshQuery(const Mesh& mesh) {
    const auto scene = std::make_shared<Scene>();
    scene->mesh = mesh;
    scene->normals = vertexNormals(mesh);
    rtcSetSceneFlags(scene->embree.get(), RTC_SCENE_FLAG_ROBUST); // no ray slips between two triangles
    if (!mesh.empty()) {
        RTCGeometry geometry = rtcNewGeometry(sharedDevice(), RTC_GEOMETRY_TYPE_TRIANGLE);
        auto* coordinate = static_cast<float*>(rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0,
                                                                       RTC_FORMAT_FLOAT3, 3 * sizeof(float),
                                                                       mesh.vertices_m.size()));
        for (const Vec3& vertex : mesh.vertices_m)
            for (const double value : vertex) *coordinate++ = static_cast<float>(value);
        constexpr std::size_t kStride = sizeof(mesh.triangles.front());
        std::memcpy(rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, kStride,
                                            mesh.triangles.size()),
                    mesh.triangles.data(), kStride * mesh.triangles.size());
        rtcCommitGeometry(geometry);
        rtcAttachGeometry(scene->embree.get(), geometry);
        rtcReleaseGeometry(geometry);
    }
    rtcCommitScene(scene->embree.get());
    scene_ = scene;
}

std::optional<MeshHit> MeshQuery::cast(const Vec3& origin_m, const Vec3& direction, double range_m) const {
    if (!usable(origin_m) || !usable(direction) || !(range_m >= 0)) return std::nullopt;
    RTCRayHit query{};
    query.ray.org_x = static_cast<float>(origin_m.x());
    query.ray.org_y = static_cast<float>(origin_m.y());
    query.ray.org_z = static_cast<float>(origin_m.z());
    query.ray.dir_x = static_cast<float>(direction.x());
    query.ray.dir_y = static_cast<float>(direction.y());
    query.ray.dir_z = static_cast<float>(direction.z());
    query.ray.tfar = static_cast<float>(range_m);
    query.ray.mask = ~0U;
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene_->embree.get(), &context, &query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;

    const Vec3 weights(1 - query.hit.u - query.hit.v, query.hit.u, query.hit.v);
    const double distance_m = query.ray.tfar;
    return MeshHit{origin_m + distance_m * direction,
                   scene_->blend(scene_->normals, query.hit.primID, weights).normalized(), distance_m,
                   query.hit.primID};
}

std::optional<MeshHit> MeshQuery::closest(const Vec3& point_m, double range_m) const {
    if (!usable(point_m) || !(range_m >= 0)) return std::nullopt;
    struct Search {
        const Scene& scene;
        const Vec3& point_m;
        double range_m;
        std::optional<MeshHit> best;
    } search{*scene_, point_m, range_m, std::nullopt};

    const auto visit = [](RTCPointQueryFunctionArguments* arguments) {
        Search& state = *static_cast<Search*>(arguments->userPtr);
        const Scene& scene = state.scene;
        const std::uint32_t triangle = arguments->primID;
        const Vec3 weights = nearestWeights(state.point_m, scene.corners(triangle));
        const Vec3 nearest_m = scene.blend(scene.mesh.vertices_m, triangle, weights);
        const double distance_m = (nearest_m - state.point_m).norm();
        if (distance_m > state.range_m) return false;
        state.range_m = distance_m;
        state.best = MeshHit{nearest_m, scene.blend(scene.normals, triangle, weights).normalized(),
                             distance_m, triangle};
        arguments->query->radius = searchRadius(distance_m);
        return true;
    };
    RTCPointQuery query{static_cast<float>(point_m.x()), static_cast<float>(point_m.y()),
                        static_cast<float>(point_m.z()), 0, searchRadius(range_m)};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    rtcPointQuery(scene_->embree.get(), &query, &context, visit, &search);
    return search.best;
}

} // namespace magpilot
