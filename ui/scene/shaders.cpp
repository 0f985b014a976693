#include "ui/scene/shaders.h"

namespace magpilot {
namespace {

constexpr const char* kSolidVertices = R"(#version 150 core
in vec3 vertexPosition;
in vec3 vertexNormal;
in vec4 vertexColor;
out vec3 p_V;
out vec3 normal_V;
out vec2 plan_m;
out vec4 colour;
uniform mat4 mvp;
uniform mat4 modelView;
uniform mat3 modelViewNormal;
void main() {
    p_V = (modelView * vec4(vertexPosition, 1.0)).xyz;
    normal_V = modelViewNormal * vertexNormal;
    plan_m = vertexPosition.xy;
    colour = vertexColor;
    gl_Position = mvp * vec4(vertexPosition, 1.0);
})";

constexpr const char* kOverlayVertices = R"(#version 150 core
in vec3 vertexPosition;
void main() { gl_Position = vec4(vertexPosition, 1.0); })";

// One lamp over the viewer's left shoulder. The compiler drops whatever a finish does not use.
constexpr const char* kFragmentStart = R"(#version 150 core
out vec4 result;
in vec3 p_V;
in vec3 normal_V;
in vec2 plan_m;
in vec4 colour;
uniform vec4 organSphere_V;
uniform float ghostOpacity;
void main() {
    vec3 ray = normalize(p_V);
    vec3 n = normalize(normal_V);
    float away = dot(n, ray);
    n *= away > 0.0 ? -1.0 : 1.0;
    float rim = (1.0 - abs(away)) * (1.0 - abs(away));
    float light = 0.34 + 0.68 * max(dot(n, vec3(-0.36, 0.52, 0.77)), 0.0);
    float glint = max(dot(n, vec3(-0.19, 0.276, 0.942)), 0.0);
    glint *= glint; glint *= glint; glint *= glint; glint *= glint; glint *= glint;
    float hatch = 1.0 - 0.45 * colour.a * step(0.6, fract((gl_FragCoord.x - gl_FragCoord.y) / 9.0));
)";

// Qt's image is stored top row first, and blue first.
constexpr const char* kOverlayFragments = R"(#version 150 core
out vec4 result;
uniform sampler2D overlay;
void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    result = texelFetch(overlay, ivec2(pixel.x, textureSize(overlay, 0).y - 1 - pixel.y), 0).bgra;
})";

const char* shadingOf(Finish finish) {
    switch (finish) {
        case Finish::Table:
            return R"(vec2 cells = plan_m / 0.1;
                vec2 toLine_px = abs(fract(cells + 0.5) - 0.5) / max(fwidth(cells), 1e-5);
                float line = max(1.0 - min(toLine_px.x, toLine_px.y), 0.0);
                float tone = 0.62 + 0.25 * abs(normal_V.y + normal_V.z) / 1.41;
                result = vec4(mix(colour.rgb * tone, vec3(0.45, 0.52, 0.62), 0.2 * line), 1.0);)";
        case Finish::FarWall: return "result = vec4(colour.rgb * (0.3 + 0.55 * light) * hatch, 1.0);";
        case Finish::NearWall:
            return "result = vec4(colour.rgb * light * hatch + 0.3 * glint, 0.6 + 0.4 * rim);";
        case Finish::Skin: return "result = vec4(colour.rgb, 0.06 + 0.5 * rim);";
        case Finish::Bubble: return "result = vec4(colour.rgb * light + 0.4 * glint, 0.35 + 0.4 * rim);";
        case Finish::Machine:
            return R"(float offOrgan = length(cross(organSphere_V.xyz, ray)) / organSphere_V.w;
                float ghost = min(ghostOpacity + 0.45 * rim, 1.0);
                result = vec4(colour.rgb * light + 0.18 * glint,
                              mix(ghost, 1.0, smoothstep(0.75, 1.35, offOrgan)));)";
        default: return "result = vec4(colour.rgb * (0.2 + light) + 0.3 * glint, 1.0);";
    }
}

} // namespace

QByteArray vertexShader(Finish finish) {
    return finish == Finish::Overlay ? kOverlayVertices : kSolidVertices;
}

QByteArray fragmentShader(Finish finish) {
    if (finish == Finish::Overlay) return kOverlayFragments;
    return QByteArray(kFragmentStart) + shadingOf(finish) + "\n}";
}

} // namespace magpilot
