#include "app/safety/random_run.h"

#include <fmt/format.h>

#include "app/live/simulated_loop.h"
#include "app/safety/referee.h"
#include "core/actuation/actuation.h"
#include "core/planning/route_planner.h"

namespace magpilot::test {
namespace {

constexpr double kOperating_s = 4;
constexpr double kRetreat_s = 3;

int pick(Random& random, int count) {
    return static_cast<int>(random.uniform(0, count));
}

/// Limits near the start, so that a short run meets them.
Rig tightened(Rig rig, const JointVector& start_rad, Random& random) {
    rig.localization.particles = 2000; // the guard does not depend on their number
    if (random.chance(0.5)) {
        const double limit_N = random.uniform(0.5, 0.8);
        rig.limits.force_N = {0.7 * limit_N, limit_N};
    }
    if (random.chance(0.3)) {
        // The shoulder and the elbow keep their range: without it there would be no way up.
        const int joint = std::array{0, 3, 4, 5}.at(static_cast<std::size_t>(pick(random, 4)));
        Joint& narrowed = rig.arm.joints[static_cast<std::size_t>(joint)];
        narrowed.lower_rad = start_rad[joint] - random.uniform(4, 15) * kDegree_rad;
        narrowed.upper_rad = start_rad[joint] + random.uniform(4, 15) * kDegree_rad;
    }
    rig.control.coarseSpeed_mps *= random.uniform(1, 4);
    return rig;
}

void injectFaults(Faults& faults, Random& random) {
    for (int count = pick(random, 3); count > 0; --count) {
        Fault fault{
            .kind = static_cast<FaultKind>(pick(random, static_cast<int>(FaultKind::ArmNotFinite) + 1)),
            .start_s = random.uniform(0.5, kOperating_s),
            .duration_s = random.chance(0.3) ? kInfinity : random.uniform(0.01, 1.5),
            .offset_W_m = 0.03 * random.direction(),
            .delay_s = random.uniform(0.05, Referee::kLongestDelay_s),
            .channel = pick(random, kHallCount)};
        // A retreat needs a working arm, but nothing else.
        if (fault.kind >= FaultKind::ArmLate)
            fault.duration_s = std::min(fault.duration_s, kOperating_s - fault.start_s);
        if (fault.kind == FaultKind::TetherPush) fault.offset_W_m.z() = 0;
        faults.add(fault);
    }
}

/// Mostly does what makes the arm move, and with full sticks; now and then does anything at all.
class RecklessOperator {
public:
    RecklessOperator(const Rig& rig, const Anatomy& anatomy, Random& random)
        : rig_(rig), anatomy_(anatomy), random_(random) {}

    void act(const Snapshot& snapshot, Intent& intent) {
        if (snapshot.t_s >= nextWhim_s_) changeMind(snapshot, intent);
        intent.requests = {};
        intent.requests[Request::Acknowledge] = random_.chance(0.1);
        intent.requests[Request::Reset] = random_.chance(0.05);
        intent.requests[Request::Arm] = random_.chance(0.2);
        for (const Request request : {Request::Stop, Request::Disarm, Request::Retract, Request::Mute})
            intent.requests[request] = random_.chance(0.0005);

        if (random_.chance(0.001)) stalledUntil_s_ = snapshot.t_s + random_.uniform(0.1, 0.6);
        if (snapshot.t_s < stalledUntil_s_) {
            intent.requests = {};
            intent.consoleSilence_s += rig_.period_s;
            return;
        }
        intent.consoleSilence_s = 0;
        const bool moving = snapshot.mode == Mode::Moving;
        intent.controls.enable = moving ? !random_.chance(0.002) : random_.chance(0.5);
        intent.controls.sticks = moving || random_.chance(0.2) ? sticks_ : Sticks{};
        if (random_.chance(0.0001)) intent.controls.sticks.yaw = std::nan("");
    }

private:
    void changeMind(const Snapshot& snapshot, Intent& intent) {
        nextWhim_s_ = snapshot.t_s + random_.uniform(0.2, 2.5);
        constexpr std::array kLevels{Level::Jog,   Level::Jog,    Level::Jog,
                                     Level::Steer, Level::Follow, Level::Recapture};
        intent.controls.level = kLevels.at(static_cast<std::size_t>(pick(random_, kLevels.size())));
        intent.controls.coarse = random_.chance(0.9);
        const auto axis = [&] { return random_.chance(0.5) ? 0 : random_.uniform(-1.5, 1.5); };
        sticks_ = {axis(), axis(), random_.chance(0.6) ? -1 : axis(), axis(), axis()};

        // Routes need not be sensible: the guard may not rely on the planner.
        const Vec3 from_m = snapshot.localization.estimate.X_WC.translation();
        intent.route = std::make_shared<const Route>(
            Route{{Leg{Path({from_m, snapToOrgan(rig_, anatomy_, from_m + random_.normal3(0.05))}),
                       random_.chance(0.3)}}});
    }

    const Rig& rig_;
    const Anatomy& anatomy_;
    Random& random_;
    Sticks sticks_;
    double nextWhim_s_ = 0;
    double stalledUntil_s_ = 0;
};

Obstacles obstacleBeside(const Rig& rig, const JointVector& q_rad, Random& random) {
    const ArmPose arm = rig.arm.forward(q_rad);
    Obstacles obstacles;
    const double bearing_rad = random.uniform(-kPi, kPi);
    obstacles.push({arm.X_WE * rig.source.coil->winding.centre_m +
                        random.uniform(0.15, 0.2) * Vec3(std::cos(bearing_rad), std::sin(bearing_rad), 0),
                    random.uniform(0.005, 0.03)});
    return random.chance(0.3) && Clearance(rig).ofArm_m(arm, obstacles) > 0.03 ? obstacles : Obstacles{};
}

/// Retreat has worked once the magnet has risen well clear, or no longer lifts the capsule.
std::string retreat(const Rig& rig, SimulatedLoop& loop, Referee& referee, Intent intent) {
    intent.controls = {};
    intent.consoleSilence_s = 0;
    const auto height_m = [&] {
        return rig.arm.forward(loop.simulator().trueJoints_rad()).X_WE.translation().z();
    };
    const double start_m = height_m();
    for (const double end_s = loop.simulator().t_s() + kRetreat_s; loop.simulator().t_s() < end_s;) {
        const TickRecord& tick = loop.tick(intent);
        if (std::string violation = referee.judge(tick, intent); !violation.empty()) return violation;
        if (height_m() > start_m + 0.03 ||
            tick.truth->wrench_W.force_N.norm() < rig.capsule.mass_kg * kGravity_mps2)
            return {};
        intent.requests = {};
        intent.requests[tick.snapshot.mode == Mode::Stopped ? Request::Reset : Request::Retract] = true;
    }
    return fmt::format("the retreat rose only {:.1f} mm", 1e3 * (height_m() - start_m));
}

} // namespace

RunOutcome randomRun(const Rig& rig, const std::shared_ptr<const Anatomy>& anatomy, const MeshQuery& body,
                     std::uint64_t seed) {
    Random random(seed, 100);
    const Placement placement =
        anatomy->lumen
            ? placeInLumen(rig, *anatomy->lumen, random.uniform(0, anatomy->lumen->centreline.length_m()))
            : placeAtEntry(rig, *anatomy);
    const JointVector start_rad = (*Simulator::create(rig, anatomy, placement, seed))->trueJoints_rad();
    const Rig tight = tightened(rig, start_rad, random);
    SimulatedLoop loop(tight, anatomy,
                       std::make_unique<Simulator>(tight, anatomy, placement, start_rad, seed), seed);
    injectFaults(loop.simulator().faults(), random);

    Intent intent;
    intent.obstacles = obstacleBeside(tight, start_rad, random);
    RecklessOperator person(tight, *anatomy, random);
    Referee referee(tight, body, loop.simulator());
    RunOutcome outcome;
    while (loop.simulator().t_s() < kOperating_s && outcome.violation.empty()) {
        const TickRecord& tick = loop.tick(intent);
        outcome.violation = referee.judge(tick, intent);
        outcome.moved |= tick.snapshot.mode == Mode::Moving;
        outcome.stopped |= tick.snapshot.mode == Mode::Stopped;
        for (const Check check : kPlaceChecks)
            outcome.reached[check] |=
                tick.snapshot.guard.gauges[check].applies && tick.snapshot.guard.gauges[check].margin() < 0.5;
        person.act(tick.snapshot, intent);
    }
    if (outcome.violation.empty()) outcome.violation = retreat(tight, loop, referee, intent);
    if (!outcome.violation.empty()) outcome.violation += fmt::format(" at {:.2f} s", loop.simulator().t_s());
    return outcome;
}

} // namespace magpilot::test
