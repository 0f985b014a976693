#pragma once

#include <QString>

#include "core/engine/snapshot.h"

namespace magpilot {

/// What the console knows beside the snapshot.
struct ConsoleState {
    bool hasRoute = false;
    QString refusal{}; ///< why the goals cannot be reached
    bool needsRecapture = false;
};

/// The one thing to do now.
struct NextStep {
    enum class Offer { None, Arm, Reset, Acknowledge, Recapture };

    QString title;
    QString detail;
    Offer offer = Offer::None;
};

struct ReadinessWords {
    QString name;
    QString remedy; ///< for when it fails
};

[[nodiscard]] NextStep nextStep(const Snapshot& snapshot, const ConsoleState& state);
[[nodiscard]] ReadinessWords wordsOf(Readiness readiness, const Snapshot& snapshot);
[[nodiscard]] QString modeName(Mode mode);
[[nodiscard]] bool readyToArm(const Snapshot& snapshot);

} // namespace magpilot
