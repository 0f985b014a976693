#include "ui/input/operator_input.h"

#include <QApplication>
#include <QBoxLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QShortcut>
#include <QSignalSpy>
#include <QSpinBox>
#include <random>

#include "support/test.h"
#include "ui/input/drive_bar.h"
#include "ui/input/find_control.h"
#include "ui/input/gamepad_dialog.h"
#include "ui/input/virtual_gamepad.h"

using namespace magpilot;
using test::control;
using test::VirtualGamepad;

class OperatorInputTest : public QObject {
    Q_OBJECT

    struct Desk {
        QWidget window;
        OperatorInput input{window};
        DriveBar bar{input};
        QLineEdit text;
        QPushButton button{"Other"};
    };
    std::unique_ptr<Desk> desk_;
    quint64 clock_ms_ = 0;

    const Controls& controls() const { return desk_->input.controls(); }

    void send(QEvent::Type type, Qt::Key key, bool markedRepeat = false) {
        QKeyEvent event(type, key, {}, key == Qt::Key_Space ? " " : "", markedRepeat);
        event.setTimestamp(clock_ms_);
        QApplication::sendEvent(desk_->window.windowHandle(), &event);
    }
    void press(Qt::Key key) {
        clock_ms_ += 40;
        send(QEvent::KeyPress, key);
    }
    void release(Qt::Key key) {
        clock_ms_ += 40;
        send(QEvent::KeyRelease, key);
    }
    /// As X11 repeats a held key.
    void repeat(Qt::Key key, bool marked) {
        clock_ms_ += 40;
        send(QEvent::KeyRelease, key, marked);
        send(QEvent::KeyPress, key, marked);
    }

private slots:
    void init() {
        QSettings().clear();
        desk_ = std::make_unique<Desk>();
        auto* layout = new QVBoxLayout(&desk_->window);
        for (QWidget* part : std::initializer_list<QWidget*>{&desk_->button, &desk_->text, &desk_->bar})
            layout->addWidget(part);
        desk_->bar.setMode(Mode::Holding);
        desk_->window.show();
        desk_->window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&desk_->window));
        desk_->button.setFocus();
    }

    void cleanup() { desk_.reset(); }

    void spaceEnablesAndEnterPressesTheButton() {
        const QSignalSpy clicks(&desk_->button, &QPushButton::clicked);
        press(Qt::Key_Space);
        QVERIFY(controls().enable);
        release(Qt::Key_Space);
        QTRY_VERIFY(!controls().enable);
        QCOMPARE(clicks.size(), 0);
        press(Qt::Key_Return);
        QTRY_COMPARE(clicks.size(), 1);
    }

    void eachKeyMovesItsStick() {
        const std::vector<std::pair<Qt::Key, Sticks>> keys{
            {Qt::Key_W, {.forward = 1}}, {Qt::Key_S, {.forward = -1}}, {Qt::Key_A, {.left = 1}},
            {Qt::Key_D, {.left = -1}},   {Qt::Key_R, {.up = 1}},       {Qt::Key_F, {.up = -1}},
            {Qt::Key_Q, {.yaw = 1}},     {Qt::Key_E, {.yaw = -1}},     {Qt::Key_Z, {.pitch = 1}},
            {Qt::Key_X, {.pitch = -1}}};
        for (const auto& [key, sticks] : keys) {
            press(key);
            QCOMPARE(controls().sticks, sticks);
            release(key);
            QTRY_VERIFY(controls().sticks.centred());
        }
        QTest::keyPress(desk_->window.windowHandle(), Qt::Key_S, Qt::ControlModifier);
        QVERIFY(controls().sticks.centred());
        press(Qt::Key_Shift);
        QVERIFY(!controls().coarse);
        release(Qt::Key_Shift);
        QTRY_VERIFY(controls().coarse);
    }

    void autoRepeatNeitherReleasesNorEngages() {
        std::mt19937 random(1);
        press(Qt::Key_Space);
        const QSignalSpy changes(&desk_->input, &OperatorInput::changed);
        for (int i = 0; i < 200; ++i) repeat(Qt::Key_Space, random() % 3 != 0);
        QTest::qWait(120);
        QVERIFY(controls().enable);
        QCOMPARE(changes.size(), 0);

        desk_->input.release();
        for (int i = 0; i < 200; ++i) {
            repeat(Qt::Key_Space, random() % 3 != 0);
            QVERIFY(!controls().enable);
        }
    }

    void aRepeatThatComesTooLateDoesNotEngage() {
        press(Qt::Key_Space);
        release(Qt::Key_Space);
        QTRY_VERIFY(!controls().enable);
        send(QEvent::KeyPress, Qt::Key_Space);
        QVERIFY(!controls().enable);
    }

    void aTextFieldKeepsItsKeysButNotEsc() {
        const QSignalSpy stops(&desk_->input, &OperatorInput::stopPressed);
        desk_->text.setFocus();
        for (const char letter : {'w', ' ', 'a', ' '}) QTest::keyPress(desk_->window.windowHandle(), letter);
        QCOMPARE(desk_->text.text(), "w a ");
        QVERIFY(!controls().enable && controls().sticks.centred());
        desk_->button.setFocus();
        repeat(Qt::Key_Space, false);
        QVERIFY(!controls().enable);

        desk_->text.setFocus();
        const QShortcut rival(Qt::Key_Escape, &desk_->window);
        QTest::keyClick(desk_->window.windowHandle(), Qt::Key_Escape);
        QCOMPARE(stops.size(), 1);
    }

    void losingFocusReleasesEveryEnable() {
        VirtualGamepad pad;
        VirtualGamepad::settle();
        pad.setButton(VirtualGamepad::kEnable, true);
        QTRY_VERIFY(controls().enable);
        press(Qt::Key_Space);
        press(Qt::Key_W);

        QWidget other;
        other.show();
        other.activateWindow();
        QTRY_VERIFY(!controls().enable && controls().sticks.centred());
        for (const bool down : {false, true}) pad.setButton(VirtualGamepad::kEnable, down);
        QTest::keyPress(other.windowHandle(), Qt::Key_Space);
        QTest::qWait(50);
        QVERIFY(!controls().enable);

        desk_->window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&desk_->window));
        repeat(Qt::Key_Space, true);
        QTest::qWait(50);
        QVERIFY(!controls().enable);
    }

    void aPadButtonEnablesFirstAndSteersOnceMoving() {
        QAbstractButton* up = control(desk_->bar, "Raise the magnet");
        QVERIFY(!up->isEnabled());
        QTest::mouseClick(control(desk_->bar, "Jog magnet"), Qt::LeftButton);
        QCOMPARE(controls().level, Level::Jog);
        QTest::mousePress(up, Qt::LeftButton);
        QVERIFY(controls().enable && controls().sticks.centred());
        desk_->input.setEngineMoving(true);
        QCOMPARE(controls().sticks, Sticks{.up = 1});
        desk_->bar.setMode(Mode::Stopped);
        QVERIFY(!controls().enable && controls().sticks.centred());
    }

    void sticksHaveADeadZone() {
        VirtualGamepad pad;
        VirtualGamepad::settle();
        pad.setAxis(SDL_CONTROLLER_AXIS_LEFTY, -1);
        QTRY_COMPARE(controls().sticks, Sticks{.forward = 1});
        pad.setAxis(SDL_CONTROLLER_AXIS_LEFTY, -0.14);
        QTRY_VERIFY(controls().sticks.centred());
        pad.setAxis(SDL_CONTROLLER_AXIS_RIGHTX, 0.575);
        QTRY_VERIFY(controls().sticks.yaw != 0);
        VERIFY_NEAR(controls().sticks.yaw, -0.5, 1e-3);
    }

    void aButtonHeldAtPlugInDoesNotEnable() {
        VirtualGamepad pedal(false);
        pedal.setButton(0, true);
        pedal.setAxis(0, -1);
        VirtualGamepad::settle();
        QCOMPARE(desk_->input.gamepads().devices().size(), 1U);
        QVERIFY(!controls().enable && controls().sticks.centred());
        for (const bool down : {false, true}) pedal.setButton(0, down);
        QTRY_VERIFY(controls().enable);
    }

    void unpluggingReleasesEveryEnable() {
        {
            const VirtualGamepad pad;
            VirtualGamepad::settle();
            press(Qt::Key_Space);
            QVERIFY(controls().enable);
        }
        QTRY_VERIFY(!controls().enable);
        QVERIFY(desk_->input.gamepads().devices().empty());
    }

    void aRemappingMovesNothingAndIsRemembered() {
        constexpr int kNewEnable = SDL_CONTROLLER_BUTTON_X;
        const QSignalSpy stops(&desk_->input, &OperatorInput::stopPressed);
        {
            VirtualGamepad pad;
            GamepadDialog dialog(desk_->input.gamepads(), &desk_->window);
            dialog.open();
            VirtualGamepad::settle();
            QAbstractButton* binding = control(dialog, "Hold to move");
            binding->click();
            for (const bool down : {true, false, true}) pad.setButton(kNewEnable, down);
            QTRY_COMPARE(binding->text(), "Button 3");
            QVERIFY(!controls().enable);
            control<QSpinBox>(dialog, "Dead zone")->setValue(40);
            for (const bool down : {true, false})
                pad.setButton(VirtualGamepad::kStop, down); // within one poll
            QTRY_COMPARE(stops.size(), 1);
        }
        desk_->window.activateWindow();
        VirtualGamepad pad;
        VirtualGamepad::settle();
        pad.setButton(VirtualGamepad::kEnable, true);
        pad.setAxis(SDL_CONTROLLER_AXIS_LEFTX, 0.35);
        QTest::qWait(50);
        QVERIFY(!controls().enable && controls().sticks.centred());
        pad.setButton(kNewEnable, true);
        QTRY_VERIFY(controls().enable);
    }
};

MAGPILOT_TEST(OperatorInputTest)
#include "operator_input_test.moc"
