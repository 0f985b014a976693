#pragma once

#include <QColor>
#include <QString>

#include "core/safety/alarms.h"
#include "core/safety/status.h"

namespace magpilot {

struct Snapshot;

struct AlarmWords {
    QString what;
    QString remedy; ///< the likely cause and the way out
};

[[nodiscard]] AlarmWords wordsOf(Alarm alarm, const Snapshot& snapshot);
/// What happened, with the live figure while the cause is present.
[[nodiscard]] QString headlineOf(Alarm alarm, const Snapshot& snapshot);
/// The check whose gauge shows this alarm's figure.
[[nodiscard]] std::optional<Check> checkOf(Alarm alarm, const GuardReport& guard);

[[nodiscard]] bool anyUnacknowledged(const AlarmReport& report);

/// One to three exclamation marks, so that colour is never the only cue.
[[nodiscard]] QString markOf(Priority priority);
[[nodiscard]] QColor colourOf(Priority priority);

} // namespace magpilot
