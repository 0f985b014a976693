#pragma once

#include <QString>

namespace magpilot {

enum class Unit {
    Plain,
    Newton,
    MilliNewtonMetre,
    Millimetre,
    MillimetrePerSecond,
    Degree,
    Millisecond,
    Percent
};

/// An SI value in the unit that the operator reads, with the locale's digits. A dash if it is not finite.
[[nodiscard]] QString quantityText(double si, Unit unit, int decimals = 0);
/// Minutes and seconds, as "04:12".
[[nodiscard]] QString clockText(double t_s);

} // namespace magpilot
