#include <QApplication>
#include <QTemporaryDir>

#include "core/geometry/rotation.h"
#include "support/test.h"
#include "ui/console/event_log_dialog.h"
#include "ui/console/live_console.h"
#include "ui/console/work_area.h"
#include "ui/input/find_control.h"
#include "ui/input/virtual_gamepad.h"

using namespace magpilot;
using test::control;
using test::LiveConsole;
using test::VirtualGamepad;

/// The real window against the real engine and simulator, judged by the simulator's truth.
class ConsoleProcedureTest : public QObject {
    Q_OBJECT

    static double levelDistance_m(LiveConsole& console, const Vec3& p_W_m) {
        return horizontal(console.truePose().translation() - p_W_m).norm();
    }

    static double millimetresShown(const LiveConsole& console, const QString& readout) {
        return control<QWidget>(console.window, readout)
            ->accessibleDescription()
            .split(' ')
            .front()
            .toDouble();
    }

private slots:
    void fromStartToTargetAndBackToAFinding() {
        const QTemporaryDir folder;
        LiveConsole console(folder.path());
        QTRY_COMPARE(console.nextStep(), "Ready to arm");
        QVERIFY(console.arm());
        QTRY_COMPARE(console.nextStep(), "Click a target");

        const double start_m = *console.snapshot().lumenDistance_m;
        const Vec3 first_W_m = console.pointAlongColon(start_m + 0.05);
        QVERIFY(console.clickTarget(first_W_m));
        const Vec3 target_W_m = console.window.document().setup().target->p_W_m;
        VERIFY_AT_MOST((target_W_m - first_W_m).norm(), 0.025);
        VERIFY_AT_MOST(0.025, levelDistance_m(console, target_W_m));
        QTRY_COMPARE(console.nextStep(), "Hold Space to move");
        QVERIFY(console.followToTarget());
        VERIFY_AT_MOST(levelDistance_m(console, target_W_m), 0.005);
        QTRY_COMPARE(console.nextStep(), "Arrived");
        const double true_m =
            console.link.anatomy()->lumen->centreline.project(console.truePose().translation());
        VERIFY_NEAR(millimetresShown(console, "From the entry"), 1000 * true_m, 5);
        QVERIFY(millimetresShown(console, "Wall seen") > 0);

        const Vec3 seen_W_m = console.truePose().translation();
        QTest::keyClick(console.window.windowHandle(), Qt::Key_M);
        QTRY_VERIFY(QApplication::activeModalWidget());
        QVERIFY(QTest::qWaitForWindowActive(QApplication::activeModalWidget()));
        for (const char letter : std::string("a <b>red</b> spot"))
            QTest::keyClick(QApplication::activeModalWidget()->windowHandle(), letter);
        QVERIFY(console.answer("Add note"));
        const Finding finding = console.window.document().setup().findings.at(0);
        QCOMPARE(finding.note, "a <b>red</b> spot");
        QVERIFY(!finding.picture.isNull());
        VERIFY_AT_MOST((finding.X_WC.translation() - seen_W_m).norm(), 0.004);

        console.window.document().setTarget({console.pointAlongColon(true_m + 0.04)});
        QVERIFY(console.followToTarget());
        VERIFY_AT_MOST(0.03, levelDistance_m(console, seen_W_m));
        console.window.document().returnToFinding(0);
        QVERIFY(console.followToTarget());
        VERIFY_AT_MOST(levelDistance_m(console, seen_W_m), 0.006);
        for (const TickRecord& tick : console.link.history())
            VERIFY_AT_MOST(tick.truth->wrench_W.force_N.norm(), 1);

        console.window.findChild<EventLogDialog*>()->askToSave();
        QVERIFY(console.answer("Save"));
        QFile log(folder.filePath(QDir(folder.path()).entryList({"events-*.csv"}).value(0)));
        QVERIFY(log.open(QIODevice::ReadOnly));
        const QByteArray text = log.readAll();
        for (const char* word : {"simulated", "Holding", "Moving", "Arrived", "Finding 1"})
            QVERIFY2(text.contains(word), word);
        QVERIFY(!text.contains("spot"));

        // Closing stops at once, and only then asks about the unsaved finding.
        bool asked = false;
        QTimer::singleShot(0, this,
                           [&] { asked = console.reaches(Mode::Stopped) && console.answer("Cancel"); });
        QVERIFY(!console.window.close());
        QVERIFY(asked);
    }

    void eachLevelByKeyboardPadAndGamepad() {
        LiveConsole console;
        VirtualGamepad gamepad;
        VirtualGamepad::settle();
        QVERIFY(console.arm());
        const auto mouse = [&](const QString& name) -> LiveConsole::Hand {
            return [button = control(console.window, name)](bool down) {
                QTest::mouseEvent(down ? QTest::MousePress : QTest::MouseRelease, button, Qt::LeftButton, {},
                                  {});
            };
        };
        const auto button = [&](int which) {
            return [&gamepad, which](bool down) { gamepad.setButton(which, down); };
        };
        const auto forward = [&](bool down) { gamepad.setAxis(SDL_CONTROLLER_AXIS_LEFTY, down ? -1 : 0); };
        const LiveConsole::Hand space = console.key(Qt::Key_Space);
        const LiveConsole::Hand shoulder = button(VirtualGamepad::kEnable);
        using Hands = std::vector<std::pair<LiveConsole::Hand, LiveConsole::Hand>>;

        const auto advances = [&](const Hands& hands) {
            return std::ranges::all_of(hands, [&](const auto& hand) {
                const Pose X_WC = console.truePose();
                return console.drive(hand.first, hand.second, [&] {
                    return (X_WC.inverse() * console.truePose().translation()).x() > 0.008;
                });
            });
        };
        console.window.document().setTarget({console.pointAlongColon(0.3)});
        QVERIFY(advances({{space, {}}, {mouse("Hold to move"), {}}, {shoulder, {}}}));

        QVERIFY(console.click("Steer capsule"));
        QVERIFY(advances({{space, console.key(Qt::Key_W)}, {mouse("Forward"), {}}, {shoulder, forward}}));
        const Pose X_WC = console.truePose();
        QVERIFY(console.drive(space, console.key(Qt::Key_Q), [&] {
            return (X_WC.inverse() * console.truePose()).linear()(1, 0) > std::sin(0.15);
        }));

        QTest::keyClick(console.window.windowHandle(), Qt::Key_F7);
        for (const auto& hand : Hands{{space, console.key(Qt::Key_R)},
                                      {mouse("Raise the magnet"), {}},
                                      {shoulder, button(SDL_CONTROLLER_BUTTON_DPAD_UP)}}) {
            const double height_m = console.snapshot().X_WE.translation().z();
            QVERIFY(console.drive(hand.first, hand.second, [&] {
                return console.snapshot().X_WE.translation().z() > height_m + 0.005;
            }));
        }
    }

    void retractsAfterAStopAndRecaptures() {
        LiveConsole console;
        QVERIFY(console.arm());
        QVERIFY(console.click("Stop"));
        QVERIFY(console.reaches(Mode::Stopped));
        QVERIFY(console.click("Retract") && console.answer("Reset and retract"));
        QVERIFY(console.reaches(Mode::Retracting) && console.reaches(Mode::Disarmed, 60000));
        const auto pull_N = [&] { return console.link.history().back().truth->wrench_W.force_N.norm(); };
        VERIFY_AT_MOST(pull_N(), console.link.rig().capsule.mass_kg * kGravity_mps2 / 2);

        QTRY_COMPARE(console.nextStep(), "Recapture the capsule");
        QVERIFY(console.click("Recapture") && console.answer("Arm") && console.reaches(Mode::Holding));
        QTRY_COMPARE(console.nextStep(), "Hold Space to recapture");
        QVERIFY(console.drive(console.key(Qt::Key_Space), {}, [&] {
            return console.snapshot().controls.level == Level::Follow ||
                   console.snapshot().guidance.progress == Progress::Arrived;
        }));
        QTRY_COMPARE(console.snapshot().controls.level, Level::Follow);
        QTRY_COMPARE(console.nextStep(), "Click a target");
        VERIFY_AT_MOST(console.link.rig().limits.coupling_N.warn, pull_N());
    }

    void aHighAlarmSoundsLatchesAndBlocksArming() {
        LiveConsole console;
        const auto* banner = control<QWidget>(console.window, "Alarms");
        const QRect calm = console.window.workArea().geometry();
        QCOMPARE(banner->accessibleDescription(), "No alarms");
        console.window.document().addObstacle({console.snapshot().X_WE.translation(), 0.02});
        QTRY_VERIFY(banner->accessibleDescription().startsWith("Too near"));
        QCOMPARE(console.window.sound().sounding(), Priority::High);
        QCOMPARE(console.window.workArea().geometry(), calm);

        QVERIFY(console.click("Mute"));
        QTRY_VERIFY(!console.window.sound().sounding());
        QTRY_VERIFY(control(*banner, "Mute")->text().startsWith("Muted 01:5"));
        console.window.document().undo();
        QTRY_VERIFY(banner->accessibleDescription().contains("no longer present"));
        QCOMPARE(console.nextStep(), "Not ready to arm");
        QVERIFY(!control(console.window, "Arm")->isEnabled());
        QTest::keyClick(console.window.windowHandle(), Qt::Key_F8);
        QTRY_COMPARE(banner->accessibleDescription(), "No alarms");
        QVERIFY(console.arm());
    }
};

MAGPILOT_TEST(ConsoleProcedureTest)
#include "console_procedure_test.moc"
