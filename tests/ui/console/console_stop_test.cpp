#include <QApplication>
#include <QMenu>
#include <QMenuBar>
#include <QProcess>
#include <QThread>

#include "support/test.h"
#include "ui/console/live_console.h"
#include "ui/console/work_area.h"
#include "ui/input/find_control.h"
#include "ui/input/virtual_gamepad.h"
#include "ui/scene/scene_views.h"

using namespace magpilot;
using test::control;
using test::LiveConsole;
using test::VirtualGamepad;

/// Everything that ends motion, in the real window against the real engine.
class ConsoleStopTest : public QObject {
    Q_OBJECT

    std::unique_ptr<LiveConsole> console_;
    QProcess windowManager_;

    bool startMoving(const LiveConsole::Hand& enable) {
        LiveConsole& console = *console_;
        if (console.snapshot().mode == Mode::Stopped &&
            !(console.click("Reset") && console.reaches(Mode::Disarmed)))
            return false;
        if (console.snapshot().mode == Mode::Disarmed && !console.arm()) return false;
        console.window.document().setTarget({console.pointAlongColon(0.6)});
        return console.engage(enable);
    }

    /// Presses Esc, and keeps the event loop from running until the engine has answered.
    void verifyEscStopsInOneTick(QWindow* window) {
        QVERIFY(mayMove(console_->link.history().back().snapshot.mode));
        qt_handleKeyEvent(window, QEvent::KeyPress, Qt::Key_Escape, {});
        const std::size_t underWay = console_->link.history().size(); // it may have read its requests already
        while (console_->link.history().size() < underWay + 10) QThread::msleep(10);

        const std::vector<TickRecord>& ticks = console_->link.history();
        for (std::size_t tick = underWay + 1; tick < ticks.size(); ++tick) {
            QCOMPARE(ticks[tick].snapshot.mode, Mode::Stopped);
            QCOMPARE(ticks[tick].snapshot.guard.gauges[Check::JointSpeed].value, 0.0);
        }
        QVERIFY(console_->reaches(Mode::Stopped));
    }

    static bool xdotool(const QString& arguments) {
        QProcess process;
        process.start("xdotool", arguments.split(' '));
        return LiveConsole::waitFor([&] { return process.state() == QProcess::NotRunning; }) &&
               process.exitCode() == 0;
    }

    static bool realClick(const QWidget* widget, std::optional<QPoint> at = std::nullopt) {
        const QPoint point = widget->mapToGlobal(at.value_or(widget->rect().center()));
        return xdotool(QString("mousemove %1 %2 click 1").arg(point.x()).arg(point.y()));
    }

    static bool dialogIsActive() {
        return LiveConsole::waitFor([] {
            return QApplication::activeModalWidget() && QApplication::activeModalWidget()->isActiveWindow();
        });
    }

private slots:
    void initTestCase() { console_ = std::make_unique<LiveConsole>(); }

    void cleanupTestCase() {
        console_.reset();
        windowManager_.terminate();
        windowManager_.waitForFinished();
    }

    void escStopsWithAMenuOpen() {
        QVERIFY(startMoving(console_->key(Qt::Key_Space)));
        auto* bar = console_->window.findChild<QMenuBar*>();
        bar->setActiveAction(bar->actions().front());
        QTRY_VERIFY(QApplication::activePopupWidget());
        verifyEscStopsInOneTick(QApplication::activePopupWidget()->windowHandle());
        QVERIFY(!QApplication::activePopupWidget());
    }

    void escStopsWithAModalDialogOpen() {
        QVERIFY(startMoving(console_->key(Qt::Key_Space)));
        QVERIFY(console_->click("Retract") && dialogIsActive());
        QVERIFY(console_->reaches(Mode::Holding));
        verifyEscStopsInOneTick(QApplication::activeModalWidget()->windowHandle());
        QVERIFY(!QApplication::activeModalWidget());
    }

    void escStopsWithThe3dViewFocused() {
        QVERIFY(startMoving(console_->key(Qt::Key_Space)));
        QWindow* view = console_->window.workArea().views().window3d();
        view->requestActivate();
        QTRY_COMPARE(QGuiApplication::focusWindow(), view);
        verifyEscStopsInOneTick(view);
    }

    void theGamepadStopsInADialogAndUnpluggingReleases() {
        auto pad = std::make_unique<VirtualGamepad>();
        VirtualGamepad::settle();
        const auto enable = [&](bool down) { pad->setButton(VirtualGamepad::kEnable, down); };
        QVERIFY(startMoving(enable));
        QVERIFY(console_->click("Retract") && dialogIsActive());
        pad->setButton(VirtualGamepad::kStop, true);
        QVERIFY(console_->reaches(Mode::Stopped));
        QTRY_VERIFY(!QApplication::activeModalWidget()); // the question is void

        enable(false);
        QVERIFY(startMoving(enable));
        pad.reset();
        QTRY_VERIFY(!console_->snapshot().controls.enable);
        QCOMPARE(console_->snapshot().mode, Mode::Holding);
    }

    void aStalledConsoleHoldsUntilTheEnableIsPressedAgain() {
        const LiveConsole::Hand space = console_->key(Qt::Key_Space);
        QVERIFY(startMoving(space));
        const std::size_t before = console_->link.history().size();
        while (console_->link.history().size() < before + 30) QThread::msleep(10);
        QCOMPARE(console_->link.history().back().snapshot.mode, Mode::Holding);
        QTRY_COMPARE(console_->nextStep(), "Let go, then press again");
        space(false);
        QVERIFY(console_->engage(space));
    }

    /// QTest's clicks move no focus and its keys never repeat, so this takes the X server's own input.
    void withRealInputUnderAWindowManager() {
        if (!qEnvironmentVariable("XAUTHORITY").contains("xvfb-run"))
            QSKIP("it would type into your desktop");
        console_.reset();
        windowManager_.start("openbox", {"--sm-disable"});
        QVERIFY(LiveConsole::waitFor([] { return xdotool("get_num_desktops"); }));
        console_ = std::make_unique<LiveConsole>();
        LiveConsole& console = *console_;
        const SceneViews& views = console.window.workArea().views();
        const auto space = [](bool down) { xdotool(down ? "keydown space" : "keyup space"); };
        const auto arm = [&] {
            return LiveConsole::waitFor([&] { return console.nextStep() == "Ready to arm"; }) &&
                   xdotool("key F3") && dialogIsActive() && xdotool("key Return") &&
                   console.reaches(Mode::Holding);
        };
        const auto reset = [&] {
            return realClick(control(console.window, "Reset")) && console.reaches(Mode::Disarmed);
        };

        QVERIFY(arm());
        const Vec3 target_W_m = console.pointAlongColon(*console.snapshot().lumenDistance_m + 0.1);
        QVERIFY(realClick(views.mainView(), views.pixelOf(views.mainView(), target_W_m)));
        QTRY_VERIFY(console.window.document().route());

        // The click gave the 3D view the keyboard. Three seconds of auto-repeat leave the enable held.
        QVERIFY(console.engage(space));
        const std::size_t first = console.link.history().size();
        QVERIFY(LiveConsole::waitFor([&] { return console.link.history().size() > first + 300; }));
        const std::vector<TickRecord>& ticks = console.link.history();
        for (std::size_t tick = first; tick < ticks.size(); ++tick)
            QVERIFY(ticks[tick].snapshot.controls.enable);
        QVERIFY(xdotool("key Escape keyup space") && console.reaches(Mode::Stopped));

        // Another window takes the keyboard, and with it the release.
        QVERIFY(reset() && arm() && console.engage(space));
        {
            QWidget other;
            other.show();
            QVERIFY(QTest::qWaitForWindowExposed(&other));
            QVERIFY(xdotool(QString("windowactivate %1").arg(other.winId())));
            QTRY_VERIFY(!console.snapshot().controls.enable);
            QCOMPARE(console.snapshot().mode, Mode::Holding);
            space(false);
        }

        // STOP takes a click though a modal dialog blocks its window, and though a menu has the mouse.
        const QAbstractButton* stop = control(*console.window.centralWidget(), "Stop");
        QVERIFY(realClick(control(console.window, "Retract")) && dialogIsActive());
        QVERIFY(QTest::qWaitForWindowExposed(control(*QApplication::activeModalWidget(), "Stop")));
        QVERIFY(realClick(stop) && console.reaches(Mode::Stopped));
        QVERIFY(reset() && arm() && xdotool("key alt+f"));
        QTRY_VERIFY(QApplication::activePopupWidget());
        QVERIFY(realClick(stop) && console.reaches(Mode::Stopped));
    }
};

MAGPILOT_TEST(ConsoleStopTest)
#include "console_stop_test.moc"
