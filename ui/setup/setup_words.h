#pragma once

#include <QCoreApplication>

#include "ui/setup/setup.h"

namespace magpilot {

/// What the operator reads about a set-up.
class SetupWords {
    Q_DECLARE_TR_FUNCTIONS(SetupWords)
public:
    /// "Waypoint 2"
    [[nodiscard]] static QString name(Item item);
    /// The cause, then the way out.
    [[nodiscard]] static QString refusal(Unreachable reason, Item goal);
};

} // namespace magpilot
