#include "ui/setup/setup_words.h"

namespace magpilot {

QString SetupWords::name(Item item) {
    switch (item.kind) {
        case ItemKind::Waypoint: return tr("Waypoint %1").arg(item.index + 1);
        case ItemKind::Target: return tr("Target");
        case ItemKind::Obstacle: return tr("Obstacle %1").arg(item.index + 1);
        case ItemKind::Finding: return tr("Finding %1").arg(item.index + 1);
    }
    return {};
}

QString SetupWords::refusal(Unreachable reason, Item goal) {
    const QString who = name(goal);
    switch (reason) {
        case Unreachable::OutsideOrgan:
            return tr("%1 lies outside the organ. Drag it onto the organ, or correct its coordinates in the "
                      "Route table.")
                .arg(who);
        case Unreachable::TooDeep:
            return tr("%1 cannot be reached: the way lies too deep for the magnet to hold the capsule. "
                      "Choose "
                      "a point before the hatched stretch, or reposition the patient.")
                .arg(who);
        case Unreachable::ArmCannotReach:
            return tr("%1 cannot be reached: the way is beyond the arm's range. Choose a point before the "
                      "hatched stretch, or move the patient nearer the middle of the table.")
                .arg(who);
        case Unreachable::ObstacleOnPath:
            return tr("%1 cannot be reached: an obstacle is in the capsule's way. Move, shrink or delete the "
                      "obstacle, or choose a point before it.")
                .arg(who);
        case Unreachable::ObstacleNearArm:
            return tr("%1 cannot be reached: the magnet or the arm would hit an obstacle. Move, shrink or "
                      "delete the obstacle, or choose a point before it.")
                .arg(who);
        case Unreachable::HeadingTooSteep:
            return tr("%1 has a heading too steep to hold. Drag its arrow nearer to level in the side view, "
                      "or "
                      "clear its heading in the table.")
                .arg(who);
    }
    return {};
}

} // namespace magpilot
