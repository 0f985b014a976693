#pragma once

#include "core/anatomy/anatomy.h"

namespace magpilot {

/// A colon of about 1.5 m with folds and three sharp bends, in a torso in the middle of the table.
[[nodiscard]] std::shared_ptr<const Anatomy> colonPhantom(const Box& table_m);

/// Two level plates, as in the papers. The organ is the gap between them.
[[nodiscard]] std::shared_ptr<const Anatomy> platesPhantom(const Box& table_m);

} // namespace magpilot
