#include "ui/console/quantities.h"

#include <QCoreApplication>
#include <QLocale>
#include <cmath>
#include <numbers>

namespace magpilot {
namespace {

struct UnitWords {
    Q_DECLARE_TR_FUNCTIONS(UnitWords)
};

std::pair<double, QString> scaleAndPattern(Unit unit) {
    switch (unit) {
        case Unit::Newton: return {1, UnitWords::tr("%1 N")};
        case Unit::MilliNewtonMetre: return {1e3, UnitWords::tr("%1 mN·m")};
        case Unit::Millimetre: return {1e3, UnitWords::tr("%1 mm")};
        case Unit::MillimetrePerSecond: return {1e3, UnitWords::tr("%1 mm/s")};
        case Unit::Degree: return {180 / std::numbers::pi, UnitWords::tr("%1°")};
        case Unit::Millisecond: return {1e3, UnitWords::tr("%1 ms")};
        case Unit::Percent: return {100, UnitWords::tr("%1 %")};
        default: return {1, "%1"};
    }
}

} // namespace

QString quantityText(double si, Unit unit, int decimals) {
    if (!std::isfinite(si)) return "–";
    const auto [scale, pattern] = scaleAndPattern(unit);
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator); // "1,500 mm" reads as 1.5 mm to half the world
    return pattern.arg(locale.toString(si * scale, 'f', decimals));
}

QString clockText(double t_s) {
    const int seconds = static_cast<int>(t_s);
    return QString::asprintf("%02d:%02d", seconds / 60, seconds % 60);
}

} // namespace magpilot
