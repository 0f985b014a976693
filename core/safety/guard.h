#pragma once

#include "core/safety/command.h"
#include "core/safety/envelope.h"
#include "core/safety/mode.h"

namespace magpilot {

/// The joint speeds that a controller would like.
struct Wish {
    JointVector qd_radps;
    bool steersCapsule = false; ///< and so needs a pose; otherwise it moves the magnet for its own sake
};

/// The share of a motion that a check lets through, given its margin and how fast that would change.
/// Motion that improves the margin always passes; motion toward the limit slows to nothing at it.
[[nodiscard]] double speedFactor(double margin, double marginRate_ps);

/// The only way to the arm. It keeps one promise from tick to tick: braking along the present direction
/// ends inside every limit. So whenever a wish fails, braking is safe.
class Guard {
public:
    /// Keeps both references.
    Guard(const Rig& rig, const Envelope& envelope);

    /// Starts from the measured joints again. Call it in every tick in which the arm may not move.
    void restAt(const JointVector& q_rad);
    [[nodiscard]] Command pass(Mode mode, const Wish& wish, const Situation& situation);

    [[nodiscard]] const JointVector& commanded_rad() const { return q_rad_; }
    [[nodiscard]] bool atRest() const { return qd_radps_.isZero(0); }
    /// Holds the gauges of kPlaceChecks and of the speeds.
    [[nodiscard]] const GuardReport& report() const { return report_; }

private:
    using Floors = EnumArray<Check, std::optional<double>>;

    [[nodiscard]] Floors floorsFor(const Wish& wish, const Situation& situation, const Vec6& twist) const;
    void slowForSpeeds(const JointVector& qd_radps, const Vec6& twist, const Situation& situation);
    void slowForPlaces(const JointVector& qd_radps, const Situation& situation, const Floors& floors);
    void slow(Check check, double factor);
    [[nodiscard]] JointVector accelerateToward(const JointVector& qd_radps) const;
    [[nodiscard]] std::optional<Check> brokenByBraking(const JointVector& qd_radps,
                                                       const Situation& situation,
                                                       const Floors& floors) const;
    [[nodiscard]] double speedShare(const JointVector& qd_radps) const;

    const Rig& rig_;
    const Envelope& envelope_;
    JointVector q_rad_;
    JointVector qd_radps_;
    GuardReport report_;
};

} // namespace magpilot
