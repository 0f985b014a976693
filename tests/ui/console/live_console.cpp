#include "ui/console/live_console.h"

#include <QApplication>
#include <QLabel>
#include <QTest>

#include "app/live/live_session.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "ui/console/work_area.h"
#include "ui/input/find_control.h"
#include "ui/scene/scene_views.h"

namespace magpilot::test {
namespace {

std::unique_ptr<EngineLink> startColonRig() {
    const Rig rig = *loadRig("colon");
    return *startSimulation(rig, colonPhantom(rig.table_m), 1);
}

} // namespace

const std::vector<TickRecord>& TappedLink::history() {
    std::vector<TickRecord> fresh;
    link_->takeTicks(fresh);
    history_.insert(history_.end(), fresh.begin(), fresh.end());
    return history_;
}

void TappedLink::takeTicks(std::vector<TickRecord>& ticks) {
    const std::vector<TickRecord>& all = history();
    ticks.assign(all.begin() + static_cast<std::ptrdiff_t>(std::exchange(taken_, all.size())), all.end());
}

LiveConsole::LiveConsole(const QString& sessionFolder) : link(startColonRig()), window(link, sessionFolder) {
    window.show();
    if (!activate() ||
        !waitFor([this] { return snapshot().localization.estimate.status == PoseStatus::Tracking; }))
        qFatal("The console did not open on a tracked capsule");
}

Pose LiveConsole::truePose() {
    return link.history().back().truth->X_WC;
}

QString LiveConsole::nextStep() const {
    return control<QLabel>(window, "Next step")->text();
}

Vec3 LiveConsole::pointAlongColon(double s_m) const {
    return link.anatomy()->lumen->ridePoint(s_m, link.rig().capsule.diameter_m / 2);
}

bool LiveConsole::waitFor(const Condition& condition, int timeout_ms) {
    // A real event loop: qWaitFor() sleeps 10 ms between rounds, which starves the 3D view and the timers.
    const QDeadlineTimer deadline(timeout_ms);
    while (!condition()) {
        if (deadline.hasExpired()) return false;
        QEventLoop loop;
        QTimer::singleShot(15, &loop, &QEventLoop::quit);
        loop.exec();
    }
    return true;
}

bool LiveConsole::reaches(Mode mode, int timeout_ms) const {
    return waitFor([&] { return snapshot().mode == mode; }, timeout_ms);
}

bool LiveConsole::activate() {
    if (!QTest::qWaitForWindowExposed(&window, 20000)) return false;
    window.activateWindow();
    return waitFor([this] { return window.isActiveWindow(); });
}

bool LiveConsole::click(const QString& name) {
    return waitFor([&] {
        const auto buttons = window.findChildren<QAbstractButton*>();
        const auto found = std::ranges::find_if(buttons, [&](const QAbstractButton* button) {
            return (spokenName(*button) == name || button->text() == name) && button->isEnabled() &&
                   button->isVisible();
        });
        if (found != buttons.end()) QTest::mouseClick(*found, Qt::LeftButton);
        return found != buttons.end();
    });
}

bool LiveConsole::answer(const QString& name) {
    if (!waitFor([] { return QApplication::activeModalWidget() != nullptr; })) return false;
    QWidget* dialog = QApplication::activeModalWidget();
    if (!QTest::qWaitForWindowActive(dialog, 20000)) return false;
    QTest::mouseClick(control(*dialog, name), Qt::LeftButton);
    return activate();
}

bool LiveConsole::arm() {
    return click("Arm") && answer("Arm") && reaches(Mode::Holding);
}

bool LiveConsole::clickTarget(const Vec3& p_W_m) {
    const SceneViews& views = window.workArea().views();
    if (!views.window3d() || !waitFor([&] { return views.renderedFrames() > 0; })) return false;
    QTest::mouseClick(views.window3d(), Qt::LeftButton, {}, views.pixelOf(views.mainView(), p_W_m));
    return waitFor([this] { return window.document().route() != nullptr; }, 5000);
}

LiveConsole::Hand LiveConsole::key(Qt::Key key) {
    return [this, key](bool down) {
        QTest::keyEvent(down ? QTest::Press : QTest::Release, window.windowHandle(), key);
    };
}

bool LiveConsole::engage(const Hand& enable) {
    for (int attempt = 0; attempt < 10; ++attempt) {
        if (!waitFor([this] { return !snapshot().controls.enable && snapshot().controls.sticks.centred(); }))
            return false;
        enable(true);
        if (reaches(Mode::Moving, 1500)) return true;
        enable(false);
    }
    return false;
}

bool LiveConsole::drive(const Hand& enable, const Hand& direction, const Condition& done, int timeout_ms) {
    const QDeadlineTimer deadline(timeout_ms);
    for (bool arrived = false; !arrived;) {
        if (deadline.hasExpired() || !engage(enable)) return false;
        if (direction) direction(true);
        const bool ended = waitFor([&] { return (arrived = done()) || snapshot().mode != Mode::Moving; },
                                   static_cast<int>(deadline.remainingTime()));
        if (direction) direction(false);
        enable(false);
        if (!ended) return false;
    }
    return waitFor([this] { return snapshot().mode == Mode::Holding && !snapshot().controls.enable; });
}

bool LiveConsole::followToTarget() {
    return drive(key(Qt::Key_Space), {},
                 [this] { return snapshot().guidance.progress == Progress::Arrived; });
}

} // namespace magpilot::test
