#pragma once

#include "core/safety/status.h"
#include "ui/console/quantities.h"

namespace magpilot {

struct CheckWords {
    QString name;
    Unit unit;
    int decimals;
    QString meaning;

    [[nodiscard]] QString figure(double si) const { return quantityText(si, unit, decimals); }
};

[[nodiscard]] CheckWords wordsOf(Check check);

} // namespace magpilot
