#include "core/safety/supervisor.h"

#include <algorithm>
#include <functional>

namespace magpilot {

void Supervisor::update(const Intent& intent, const Health& health, const AlarmReport& alarms,
                        Hindrance objection) {
    checkReadiness(intent.controls, health, alarms);
    obeyRequests(intent);
    // A retreat must work with dead sensors: that is when it is needed most.
    const bool fit = health.arm && health.intent && (health.sensors || mode_ == Mode::Retracting);
    if (mayMove(mode_) && !fit) apply(ModeEvent::Stop);
    obeyEnable(intent, health, objection);
}

void Supervisor::checkReadiness(const Controls& controls, const Health& health, const AlarmReport& alarms) {
    readiness_[Readiness::ArmConnected] = health.arm;
    readiness_[Readiness::SensorsHealthy] = health.sensors;
    readiness_[Readiness::PoseTracking] = health.pose || !needsPose(controls.level);
    readiness_[Readiness::ControlsReleased] = !controls.enable && controls.sticks.centred();
    readiness_[Readiness::AlarmsAcknowledged] = std::ranges::none_of(allOf<Alarm>(), [&](Alarm alarm) {
        return priorityOf(alarm) == Priority::High && alarms.states[alarm].shown &&
               !alarms.states[alarm].acknowledged;
    });
}

void Supervisor::obeyRequests(const Intent& intent) {
    // One request a tick, the most cautious first, so that Reset and Arm together cannot resume motion.
    const auto& asked = intent.requests;
    if (asked[Request::Stop]) {
        apply(ModeEvent::Stop);
    } else if (mode_ == Mode::Stopped) {
        if (asked[Request::Reset]) apply(ModeEvent::Reset);
    } else if (asked[Request::Disarm]) {
        apply(ModeEvent::Disarm);
    } else if (asked[Request::Retract]) {
        if (readiness_[Readiness::ArmConnected]) apply(ModeEvent::Retract);
    } else if (asked[Request::Arm]) {
        if (std::ranges::all_of(readiness_, std::identity())) apply(ModeEvent::Arm);
    }
}

void Supervisor::obeyEnable(const Intent& intent, const Health& health, Hindrance objection) {
    const Controls& controls = intent.controls;
    const bool silent = health.faults[Alarm::ConsoleSilent];
    const bool switched =
        controls.level != level_ || (controls.level == Level::Follow && intent.route != route_);
    level_ = controls.level;
    route_ = intent.route;

    if (needsPose(controls.level) && !health.pose) objection = Hindrance::NoPose;
    if (mode_ == Mode::Moving && (!controls.enable || silent || switched || objection != Hindrance::None))
        apply(ModeEvent::Release);

    hindrance_ = Hindrance::None;
    if (mode_ != Mode::Holding || silent) {
        enableIsFresh_ = false;
    } else if (!controls.enable) {
        enableIsFresh_ = true;
    } else if (objection != Hindrance::None) {
        hindrance_ = objection;
        enableIsFresh_ = false;
    } else if (!enableIsFresh_) {
        hindrance_ = Hindrance::NeedsFreshEnable;
    } else if (!controls.sticks.centred()) {
        hindrance_ = Hindrance::SticksOffCentre;
    } else {
        apply(ModeEvent::Engage);
        enableIsFresh_ = false;
    }
}

} // namespace magpilot
