#include "ui/scene/shaders.h"

namespace magpilot {
namespace {

// One lamp at the eye and one over the left shoulder. Software OpenGL pays by the pixel, so light is found at
// the vertices. The compiler drops whatever a finish does not use.
constexpr const char* kVertexStart = R"(#version 150 core
in vec3 vertexPosition;
in vec3 vertexNormal;
in vec4 vertexColor;
out vec4 shade;
out vec2 extra;
uniform mat4 mvp;
uniform mat4 modelView;
uniform mat3 modelViewNormal;
uniform float solidity;
float lightOn(vec3 n) {
    return 0.36 + 0.46 * max(dot(n, vec3(-0.36, 0.52, 0.77)), 0.0) + 0.26 * max(n.z, 0.0);
}
void main() {
    gl_Position = mvp * vec4(vertexPosition, 1.0);
    vec3 n = normalize(modelViewNormal * vertexNormal);
    float facing = abs(dot(n, normalize((modelView * vec4(vertexPosition, 1.0)).xyz)));
    float rim = (1.0 - facing) * (1.0 - facing);
    float glint = max(dot(n, vec3(-0.19, 0.276, 0.942)), 0.0);
    vec3 colour = vertexColor.rgb;
    extra = vec2(0.0);
)";

constexpr const char* kFragmentStart = R"(#version 150 core
in vec4 shade;
in vec2 extra;
out vec4 result;
uniform vec3 organDisc_px;
void main() {
)";

constexpr const char* kOverlayVertices = R"(#version 150 core
in vec4 corner_px;
out vec2 inAtlas_px;
uniform vec2 view_px;
void main() {
    inAtlas_px = corner_px.zw;
    gl_Position = vec4((2.0 * corner_px.xy / view_px - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
})";

// QPainter stores blue first.
constexpr const char* kOverlayFragments = R"(#version 150 core
in vec2 inAtlas_px;
out vec4 result;
uniform sampler2D atlas;
void main() { result = texelFetch(atlas, ivec2(inAtlas_px), 0).bgra; })";

struct Shading {
    const char* vertex;
    const char* fragment = "result = shade;";
};

constexpr const char* kGhostFragment = R"(
    float offOrgan = distance(gl_FragCoord.xy, organDisc_px.xy) / organDisc_px.z;
    result = vec4(shade.rgb, mix(shade.a, 1.0, smoothstep(0.85, 1.45, offOrgan)));)";

Shading shadingOf(Finish finish) {
    switch (finish) {
        case Finish::Table: // with lines 100 mm apart on top
            return {R"(shade = vec4(colour * (0.74 + 0.2 * vertexNormal.z), 0.2 * vertexNormal.z);
                       extra = vertexPosition.xy / 0.1 + 0.5;)",
                    R"(vec2 toLine_px = abs(fract(extra) - 0.5) / (fwidth(extra) + 1e-6);
                       float line = max(shade.a * (1.0 - min(toLine_px.x, toLine_px.y)), 0.0);
                       result = vec4(mix(shade.rgb, vec3(0.45, 0.52, 0.62), min(line, 0.2)), 1.0);)"};
        case Finish::Wall: // a dark edge hides the stair steps
            return {R"(shade = vec4(colour * lightOn(n) * (1.0 - 0.6 * rim), vertexColor.a);
                       extra = n.xy - vec2(-0.19, 0.276);)",
                    R"(float wet = max(1.0 - 8.0 * dot(extra, extra), 0.0);
                       float stripe = step(0.6, fract((gl_FragCoord.x - gl_FragCoord.y) / 9.0));
                       result = vec4(shade.rgb * (1.0 - 0.45 * shade.a * stripe) + 0.15 * wet * wet, 1.0);)"};
        case Finish::Skin: return {"shade = vec4(colour, 0.06 + 0.45 * rim);"};
        case Finish::Bubble:
            return {"shade = vec4(colour * lightOn(n) + 0.3 * pow(glint, 12.0), 0.4 + 0.4 * rim);"};
        case Finish::Arm:
            return {
                R"(shade = vec4(colour * lightOn(n) + 0.12 * pow(glint, 8.0) + vec3(0.08, 0.11, 0.16) * rim,
                                    mix(0.17 + 0.12 * rim, 1.0, solidity));)",
                kGhostFragment};
        case Finish::Source:
            return {R"(shade = vec4(colour * (0.15 + lightOn(n)) + 0.2 * pow(glint, 8.0),
                                    mix(0.36 + 0.4 * rim, 1.0, solidity));)",
                    kGhostFragment};
        default: return {"shade = vec4(colour * (0.2 + lightOn(n)), 1.0);"};
    }
}

} // namespace

QByteArray vertexShader(Finish finish) {
    if (finish == Finish::Overlay) return kOverlayVertices;
    return QByteArray(kVertexStart) + shadingOf(finish).vertex + "\n}";
}

QByteArray fragmentShader(Finish finish) {
    if (finish == Finish::Overlay) return kOverlayFragments;
    return QByteArray(kFragmentStart) + shadingOf(finish).fragment + "\n}";
}

} // namespace magpilot
