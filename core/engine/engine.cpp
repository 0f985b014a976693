#include "core/engine/engine.h"

#include "core/actuation/actuation.h"
#include "core/anatomy/inside.h"
#include "core/engine/alarm_causes.h"
#include "core/engine/procedure.h"
#include "core/geometry/rotation.h"

namespace magpilot {

Engine::Engine(const Rig& rig, std::shared_ptr<const Anatomy> anatomy, std::uint64_t seed)
    : rig_(rig),
      anatomy_(std::move(anatomy)),
      envelope_(rig_, *anatomy_),
      localizer_(makeLocalizer(rig_, seed)),
      controller_(makeController(rig_, envelope_)),
      mover_(rig_, *anatomy_, envelope_),
      monitor_(rig_),
      guard_(rig_, envelope_) {
    snapshot_.q_rad = rig_.posture_rad;
}

EngineOutput Engine::step(const Measurements& measurements, const Intent& intent) {
    observe(measurements, intent);
    chooseMode(intent);
    const Wish wish = wishFor(chooseTask(intent.controls), intent);
    if (!wish.qd_radps.allFinite()) {
        health_.faults[Alarm::NotFinite] = true;
        supervisor_.apply(ModeEvent::Stop);
    }
    const Command command = guard_.pass(supervisor_.mode(), wish, situation_);
    report(intent);
    return {command, snapshot_};
}

void Engine::observe(const Measurements& measurements, const Intent& intent) {
    snapshot_.t_s = measurements.t_s;
    snapshot_.localization = localizer_->update(measurements);
    const Estimate& estimate = snapshot_.localization.estimate;
    health_ = monitor_.assess(measurements, snapshot_.localization, intent);
    if (health_.arm) snapshot_.q_rad = measurements.arm.q_rad;
    snapshot_.X_WE = rig_.arm.forward(snapshot_.q_rad).X_WE;
    snapshot_.wrench_W = estimate.hasPose() ? wrenchOnCapsule(rig_, snapshot_.X_WE, estimate.X_WC) : Wrench{};

    snapshot_.lumenDistance_m.reset();
    if (anatomy_->lumen && estimate.hasPose())
        snapshot_.lumenDistance_m = anatomy_->lumen->locate(estimate.X_WC.translation());

    const SensorReadings& sensors = snapshot_.localization.sensors;
    const bool fieldIsFresh = health_.sensors && measurements.t_s - sensors.t_s <= health_.poseAgeLimit_s;
    situation_.X_WC = health_.pose ? std::optional(estimate.X_WC) : std::nullopt;
    situation_.sigma_m = estimate.sigma_m();
    if (health_.pose)
        situation_.highest_z_m = highestNear_m(*anatomy_, estimate.X_WC.translation(),
                                               snapshot_.X_WE.translation(), rig_.capsule.diameter_m / 2);
    situation_.field_T = fieldIsFresh ? std::optional(sensors.field_T) : std::nullopt;
    situation_.X_WE = snapshot_.X_WE;
    if (health_.intent) situation_.obstacles = intent.obstacles;
}

void Engine::chooseMode(const Intent& intent) {
    // The arm may have been moved by hand, or braked short of its command.
    if (!mayMove(supervisor_.mode())) guard_.restAt(snapshot_.q_rad);
    if (followingError_m() > rig_.limits.followingError_m) {
        health_.faults[Alarm::ArmLate] = true;
        supervisor_.apply(ModeEvent::Stop);
    }
    constexpr double kSettled_m = 0.0005;
    if (mover_.retracted() && guard_.atRest() && followingError_m() < kSettled_m)
        supervisor_.apply(ModeEvent::RetractEnded);
    const Level level = intent.controls.level;
    if (level == Level::Recapture && mover_.recaptureProgress() == Progress::Arrived)
        supervisor_.apply(ModeEvent::Release);

    Hindrance objection = controller_->review(intent.route, situation_);
    if (level != Level::Follow) objection = Hindrance::None;
    if (needsPose(level) && !coupled()) objection = Hindrance::CouplingLost;
    supervisor_.update(intent, health_, alarms_.report(), objection);
}

Task Engine::chooseTask(const Controls& controls) const {
    switch (supervisor_.mode()) {
        case Mode::Holding:
            return needsPose(controls.level) && health_.pose && coupled() ? Task::Hold : Task::Rest;
        // Nobody could press Stop on a stalled console, so the retreat waits for it.
        case Mode::Retracting: return health_.faults[Alarm::ConsoleSilent] ? Task::Rest : Task::Retract;
        case Mode::Moving: break;
        default: return Task::Rest;
    }
    switch (controls.level) {
        case Level::Follow: return Task::Follow;
        case Level::Steer: return Task::Steer;
        case Level::Jog: return Task::Jog;
        case Level::Recapture: return Task::Recapture;
    }
    return Task::Rest;
}

Wish Engine::wishFor(Task task, const Intent& intent) {
    const ControlInput input{task,
                             intent,
                             snapshot_.localization.estimate,
                             situation_,
                             guard_.commanded_rad(),
                             guard_.report().speedFactor};
    const JointVector steering_radps = controller_->step(input);
    const JointVector moving_radps = mover_.step(input);
    return {steersCapsule(task) ? steering_radps : moving_radps, steersCapsule(task)};
}

void Engine::report(const Intent& intent) {
    const Limits& limits = rig_.limits;
    const Estimate& estimate = snapshot_.localization.estimate;
    snapshot_.mode = supervisor_.mode();
    snapshot_.controls = intent.controls;
    snapshot_.hindrance = supervisor_.hindrance();
    snapshot_.readiness = supervisor_.readiness();
    snapshot_.commanded_rad = guard_.commanded_rad();
    snapshot_.guidance = controller_->guidance();
    if (intent.controls.level == Level::Recapture) snapshot_.guidance.progress = mover_.recaptureProgress();

    snapshot_.guard = guard_.report();
    auto& gauges = snapshot_.guard.gauges;
    const auto upTo = [](double value, double limit) { return gaugeOf(value, {0.7 * limit, limit}); };
    gauges[Check::PoseSigma] = upTo(estimate.sigma_m(), rig_.localization.maxSigma_m);
    gauges[Check::PoseAge] = upTo(estimate.hasPose() ? health_.poseAge_s : 0, health_.poseAgeLimit_s);
    gauges[Check::Coupling] = gaugeOf(snapshot_.wrench_W.force_N.norm(), limits.coupling_N);
    for (const Check check : {Check::PoseSigma, Check::PoseAge, Check::Coupling})
        gauges[check].applies = estimate.hasPose();
    gauges[Check::FollowingError] = upTo(followingError_m(), limits.followingError_m);
    gauges[Check::DeviceSilence] = upTo(health_.silence_s, limits.deviceSilence_s);

    if (intent.requests[Request::Acknowledge]) alarms_.acknowledge();
    if (intent.requests[Request::Mute]) alarms_.toggleMute(snapshot_.t_s);
    alarms_.update(snapshot_.t_s, alarmCauses(snapshot_, health_, *anatomy_));
    snapshot_.alarms = alarms_.report();
}

bool Engine::coupled() const {
    return snapshot_.wrench_W.force_N.norm() >= rig_.limits.coupling_N.limit;
}

/// How far any point of the source may be from where it was told to be.
double Engine::followingError_m() const {
    const Pose X_error = snapshot_.X_WE.inverse() * rig_.arm.forward(guard_.commanded_rad()).X_WE;
    return X_error.translation().norm() +
           rig_.source.magnet.length_m * rotationVector(X_error.linear()).norm();
}

} // namespace magpilot
