#include "ui/console/console_session.h"

#include "ui/input/operator_input.h"

namespace magpilot {
namespace {

constexpr int kFrame_ms = 32;
constexpr int kHeartbeat_ms = 25;
constexpr double kRefresh_s = 0.2;
constexpr double kResetPatience_s = 2; // a retraction must not start long after it was asked for

bool sameState(const Snapshot& a, const Snapshot& b) {
    return a.mode == b.mode && a.hindrance == b.hindrance && a.controls.level == b.controls.level &&
           a.readiness == b.readiness && a.guidance.progress == b.guidance.progress &&
           a.alarms.states == b.alarms.states && a.alarms.sounding == b.alarms.sounding;
}

bool holdsCapsule(const Snapshot& snapshot) {
    const Gauge& coupling = snapshot.guard.gauges[Check::Coupling];
    return snapshot.localization.estimate.status == PoseStatus::Tracking && coupling.applies &&
           coupling.margin() >= 1;
}

} // namespace

ConsoleSession::ConsoleSession(EngineLink& link, OperatorInput& input) : link_(link), input_(input) {
    connect(&input_, &OperatorInput::changed, this, &ConsoleSession::sendControls);
    connect(&input_, &OperatorInput::stopPressed, this, &ConsoleSession::stop);
    // On the GUI thread on purpose: the engine must notice when the operator's screen and keys are dead.
    connect(&heartbeat_, &QTimer::timeout, this, &ConsoleSession::sendControls);
    connect(&frames_, &QTimer::timeout, this, &ConsoleSession::takeFrame);
    frames_.setTimerType(Qt::PreciseTimer);
    frames_.start(kFrame_ms);
    heartbeat_.start(kHeartbeat_ms);
}

bool ConsoleSession::needsRecapture() const {
    const Estimate& estimate = snapshot_.localization.estimate;
    return retracted_ || snapshot_.alarms.states[Alarm::CouplingLost].present ||
           (estimate.status != PoseStatus::Tracking && estimate.doubt == PoseDoubt::OutOfRange);
}

void ConsoleSession::stop() {
    link_.request(Request::Stop);
    retractBy_s_.reset();
    input_.release();
}

void ConsoleSession::resetAndRetract() {
    link_.request(Request::Reset);
    retractBy_s_ = snapshot_.t_s + kResetPatience_s;
}

void ConsoleSession::recapture() {
    input_.setLevel(Level::Recapture);
}

Result<> ConsoleSession::loadAnatomy(std::shared_ptr<const Anatomy> anatomy) {
    Result<> loaded = link_.loadAnatomy(std::move(anatomy));
    if (!loaded) return loaded;
    retracted_ = false;
    input_.setLevel(Level::Follow);
    link_.takeTicks(ticks_); // those of the old anatomy
    return loaded;
}

void ConsoleSession::sendControls() {
    link_.setControls(input_.controls());
}

void ConsoleSession::takeFrame() {
    link_.takeTicks(ticks_);
    if (ticks_.empty()) return;
    const bool changed = !sameState(snapshot_, ticks_.back().snapshot);
    snapshot_ = ticks_.back().snapshot;
    for (const TickRecord& tick : ticks_) follow(tick.snapshot);
    input_.setEngineMoving(snapshot_.mode == Mode::Moving);

    if (retractBy_s_ && snapshot_.t_s > *retractBy_s_) retractBy_s_.reset();
    if (retractBy_s_ && snapshot_.mode == Mode::Disarmed) {
        retractBy_s_.reset();
        link_.request(Request::Retract);
    }

    emit frame();
    if (!changed && snapshot_.t_s < refreshedAt_s_ + kRefresh_s) return;
    refreshedAt_s_ = snapshot_.t_s;
    emit refresh();
}

void ConsoleSession::follow(const Snapshot& tick) {
    retracted_ = tick.mode == Mode::Retracting || (retracted_ && !holdsCapsule(tick));
    const bool recaptured =
        tick.controls.level == Level::Recapture && tick.guidance.progress == Progress::Arrived;
    if (recaptured && input_.controls().level == Level::Recapture) input_.setLevel(Level::Follow);
}

} // namespace magpilot
