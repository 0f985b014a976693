#include "ui/scene/shaders.h"

namespace magpilot {
namespace {

// One lamp over the viewer's left shoulder. Software OpenGL pays by the pixel, so light is found at the
// vertices. The compiler drops whatever a finish does not use.
constexpr const char* kVertexStart = R"(#version 150 core
in vec3 vertexPosition;
in vec3 vertexNormal;
in vec4 vertexColor;
noperspective out vec4 shade;
out vec3 extra;
uniform mat4 mvp;
uniform mat4 modelView;
uniform mat3 modelViewNormal;
uniform float solidity;
float lightOn(vec3 n) { return 0.42 + 0.6 * max(dot(n, vec3(-0.36, 0.52, 0.77)), 0.0); }
void main() {
    gl_Position = mvp * vec4(vertexPosition, 1.0);
    vec3 n = normalize(modelViewNormal * vertexNormal);
    float facing = abs(dot(n, normalize((modelView * vec4(vertexPosition, 1.0)).xyz)));
    float rim = (1.0 - facing) * (1.0 - facing);
    float glint = max(dot(n, vec3(-0.19, 0.276, 0.942)), 0.0);
    vec3 colour = vertexColor.rgb;
    extra = vec3(0.0);
)";

constexpr const char* kFragmentStart = R"(#version 150 core
noperspective in vec4 shade;
in vec3 extra;
out vec4 result;
uniform vec3 organDisc_px;
uniform sampler2D overlay;
float hatch(float share) {
    return 1.0 - 0.45 * share * step(0.6, fract((gl_FragCoord.x - gl_FragCoord.y) / 9.0));
}
void main() {
)";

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
            return {R"(shade = vec4(colour * (0.62 + 0.16 * vertexNormal.z), 0.2 * vertexNormal.z);
                       extra.xy = vertexPosition.xy / 0.1 + 0.5;)",
                    R"(vec2 toLine_px = abs(fract(extra.xy) - 0.5) / (fwidth(extra.xy) + 1e-6);
                       float line = max(shade.a * (1.0 - min(toLine_px.x, toLine_px.y)), 0.0);
                       result = vec4(mix(shade.rgb, vec3(0.45, 0.52, 0.62), min(line, 0.2)), 1.0);)"};
        case Finish::FarWall:
            return {"shade = vec4(colour * (0.25 + 0.6 * lightOn(-n)) * (1.0 - 0.6 * rim), vertexColor.a);",
                    "result = vec4(shade.rgb * hatch(shade.a), 1.0);"};
        case Finish::NearWall: // a dark edge hides the stair steps
            return {R"(shade = vec4(colour * lightOn(n) * (1.0 - 0.55 * rim), 0.6 + 0.4 * rim);
                       extra = vec3(n.xy - vec2(-0.19, 0.276), vertexColor.a);)",
                    R"(float wet = max(1.0 - 7.0 * dot(extra.xy, extra.xy), 0.0);
                       result = vec4(shade.rgb * hatch(extra.z) + 0.22 * wet * wet, shade.a);)"};
        case Finish::Skin: return {"shade = vec4(colour, 0.06 + 0.45 * rim);"};
        case Finish::Bubble:
            return {"shade = vec4(colour * lightOn(n) + 0.3 * pow(glint, 12.0), 0.4 + 0.4 * rim);"};
        case Finish::Arm:
            return {R"(shade = vec4(colour * lightOn(n) + 0.12 * pow(glint, 8.0) + 0.15 * rim,
                                    mix(0.13 + 0.4 * rim, 1.0, solidity));)",
                    kGhostFragment};
        case Finish::Source:
            return {R"(shade = vec4(colour * (0.15 + lightOn(n)) + 0.2 * pow(glint, 8.0),
                                    mix(0.36 + 0.4 * rim, 1.0, solidity));)",
                    kGhostFragment};
        case Finish::Overlay: // Qt's image is stored top row first, and blue first
            return {"gl_Position = vec4(vertexPosition, 1.0); shade = vec4(0.0);",
                    R"(ivec2 at = ivec2(gl_FragCoord.xy);
                       result = texelFetch(overlay, ivec2(at.x, textureSize(overlay, 0).y - 1 - at.y), 0).bgra;)"};
        default: return {"shade = vec4(colour * (0.2 + lightOn(n)), 1.0);"};
    }
}

} // namespace

QByteArray vertexShader(Finish finish) {
    return QByteArray(kVertexStart) + shadingOf(finish).vertex + "\n}";
}

QByteArray fragmentShader(Finish finish) {
    return QByteArray(kFragmentStart) + shadingOf(finish).fragment + "\n}";
}

} // namespace magpilot
