#pragma once

#include <QByteArray>

#include "ui/scene/stage.h"

namespace magpilot {

/// GLSL 1.50. Each finish gets a program of its own, because software OpenGL runs both sides of a branch.
[[nodiscard]] QByteArray vertexShader(Finish finish);
[[nodiscard]] QByteArray fragmentShader(Finish finish);

} // namespace magpilot
