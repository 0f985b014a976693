#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QProcess>
#include <QSettings>
#include <QSplitter>

#include "support/test.h"
#include "ui/console/live_console.h"
#include "ui/console/work_area.h"
#include "ui/input/find_control.h"
#include "ui/theme/theme.h"

using namespace magpilot;
using test::control;
using test::LiveConsole;

/// The window as a piece of desktop software, and the program around it.
class ConsoleWindowTest : public QObject {
    Q_OBJECT

    static QAction* actionNamed(const QWidget& window, const QString& name) {
        for (QAction* action : window.actions())
            if (action->iconText().remove(u'…') == name) return action;
        qFatal("There is no action named %s", qPrintable(name));
    }

    static bool isControl(const QWidget* widget) {
        const QWidget* parent = widget->parentWidget();
        // Qt names the parts of its own widgets.
        if (widget->objectName().startsWith("qt_") || widget->inherits("QHeaderView") ||
            parent->inherits("QTabBar") || parent->inherits("QAbstractItemView") ||
            parent->inherits("QComboBoxPrivateContainer"))
            return false;
        return widget->inherits("QAbstractButton") ||
               (!widget->isWindow() && !widget->focusProxy() && !widget->inherits("QTabBar") &&
                (widget->focusPolicy() & Qt::TabFocus) != 0);
    }

    static QString textsIn(const QWidget& widget) {
        QString all;
        for (const QLabel* label : widget.findChildren<QLabel*>())
            if (label->isVisible()) all += label->text() + '\n';
        return all;
    }

private slots:
    void init() { QSettings().clear(); }

    void fitsASmallScreenAndNamesEverything() {
        QTest::failOnWarning(QRegularExpression("There is no icon|Could not parse"));
        LiveConsole console;
        ConsoleWindow& window = console.window;
        VERIFY_AT_MOST(window.minimumSizeHint().width(),
                       1366 - 70); // a desktop's dock and bars take the rest
        VERIFY_AT_MOST(window.minimumSizeHint().height(), 768 - 70);
        QVERIFY(textsIn(window).contains("SIMULATION") && window.windowTitle().contains("SIMULATION"));
        QVERIFY(textsIn(window).contains("not a certified medical device"));

        int controls = 0;
        QStringList faults;
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            if (!isControl(widget)) continue;
            ++controls;
            const QString name = test::spokenName(*widget);
            if (name.isEmpty())
                faults << QString("A %1 in a %2 has no name")
                              .arg(widget->metaObject()->className(),
                                   widget->parent()->metaObject()->className());
            if (widget->inherits("QAbstractButton") && widget->toolTip().isEmpty() &&
                !widget->parent()->inherits("QDialogButtonBox"))
                faults << name + " has no tooltip";
        }
        QCOMPARE(faults.join("; "), "");
        QVERIFY(controls > 30);

        // The sheet has every key, and no key has two meanings at once.
        QString sheet;
        QTimer::singleShot(0, this, [&] {
            QWidget* dialog = QApplication::activeModalWidget();
            if (dialog->width() <= 1366 && dialog->height() <= 768 - 70) sheet = '\n' + textsIn(*dialog);
            dialog->close();
        });
        actionNamed(window, "Keys")->trigger();
        QSet<QString> keys;
        for (const QAction* action : window.findChildren<QAction*>()) {
            const QString key = action->shortcut().toString(QKeySequence::NativeText);
            if (key.isEmpty()) continue;
            QVERIFY2(sheet.contains('\n' + key + '\n'), qPrintable(key));
            if (!action->isEnabled()) continue;
            QVERIFY2(!keys.contains(key), qPrintable(key));
            keys << key;
        }
        actionNamed(window, "About MagPilot")->trigger();
        QVERIFY(textsIn(*QApplication::activeModalWidget()).contains("not a certified medical device"));
    }

    void tabReachesEveryPanel() {
        const LiveConsole console;
        QStringList reached;
        for (int press = 0; press < 80; ++press) {
            QTRY_VERIFY(QGuiApplication::focusWindow());
            QTest::keyClick(QGuiApplication::focusWindow(), Qt::Key_Tab);
            QTest::qWait(5);
            if (const QWidget* focus = QApplication::focusWidget()) reached << test::spokenName(*focus);
        }
        for (const char* name :
             {"Arm", "Retract", "Stop", "Steer capsule", "Fine", "Show all checks", "Event log"})
            QVERIFY2(reached.contains(name),
                     qPrintable(QString(name) + " is not among " + reached.join(", ")));
    }

    void remembersLayoutAndSettings() {
        QList<int> sizes;
        {
            LiveConsole console;
            console.window.resize(1400, 760);
            for (const char* name : {"Fine", "Show all checks", "Jog magnet"}) QVERIFY(console.click(name));
            QTest::keyClick(console.window.windowHandle(), Qt::Key_T, Qt::ControlModifier);
            QTest::keyClick(console.window.windowHandle(), Qt::Key_B, Qt::ControlModifier);
            auto* columns = console.window.findChild<QSplitter*>("columns");
            columns->setSizes({900, 480});
            sizes = columns->sizes();
            QVERIFY(console.window.close());
        }
        Theme::instance().apply(true);
        const LiveConsole console;
        QVERIFY(!Theme::instance().dark());
        QCOMPARE(console.window.size(), QSize(1400, 760));
        QCOMPARE(console.window.findChild<QSplitter*>("columns")->sizes(), sizes);
        QVERIFY(control(console.window, "Show all checks")->isChecked());
        QVERIFY(!console.window.workArea().plotsAction()->isChecked());
        QTRY_VERIFY(!console.snapshot().controls.coarse);
        QCOMPARE(console.snapshot().controls.level, Level::Follow); // the safest, whatever it was
    }

    void changesTheAnatomyOnlyWhileDisarmed() {
        LiveConsole console;
        QVERIFY(console.clickTarget(console.pointAlongColon(0.1)));
        const auto colon = console.link.anatomy();
        QAction* plates = actionNamed(console.window, "Two plates");
        plates->trigger();
        QVERIFY(console.link.anatomy() != colon);
        QCOMPARE(console.window.document().anatomy(), console.link.anatomy());
        QVERIFY(!console.window.document().route());
        QTRY_COMPARE(control<QWidget>(console.window, "From the entry")->accessibleDescription(), "–");
        QCOMPARE(control<QWidget>(console.window, "Wall seen")->accessibleDescription(), "–");
        control(console.window, "Retract")->setFocus();
        QVERIFY(console.arm());
        for (const char* name : {"Disarm", "Retract"}) QVERIFY(!control(console.window, name)->hasFocus());
        QVERIFY(!plates->isEnabled());
    }

    void theProgramExplainsBadUsage_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("says");
        QTest::newRow("version") << "--version" << 0 << "magpilot 0.";
        QTest::newRow("help") << "--help" << 0 << "--session-dir";
        QTest::newRow("unknown option") << "--fast" << 2 << "fast";
        QTest::newRow("no value") << "--rig" << 2 << "--rig";
        QTest::newRow("bad rig") << "--rig nowhere.toml" << 2 << "nowhere.toml";
        QTest::newRow("bad seed") << "--seed -1" << 2 << "--seed";
        QTest::newRow("bad language") << "--lang 42" << 2 << "--lang";
        QTest::newRow("bad folder") << "--session-dir /dev/null/x" << 2 << "--session-dir";
        QTest::newRow("session") << "run.mpsession" << 2 << "no review";
        QTest::newRow("no display") << "--seed 3" << 1 << "no display";
    }

    void theProgramExplainsBadUsage() {
        QFETCH(QString, arguments);
        QFETCH(int, status);
        QFETCH(QString, says);
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
        QProcess program;
        program.setProcessEnvironment(environment);
        program.start(QCoreApplication::applicationDirPath() + "/magpilot", arguments.split(' '));
        QVERIFY(program.waitForFinished());
        QCOMPARE(program.exitCode(), status);
        const QString said = status == 0 ? program.readAllStandardOutput() : program.readAllStandardError();
        QVERIFY2(said.contains(says), qPrintable(said));
    }

    void theProgramSaysThatItFallsBackToEnglish() {
        QProcess program;
        program.start(QCoreApplication::applicationDirPath() + "/magpilot", {"--lang", "is"});
        QString said;
        QTRY_VERIFY_WITH_TIMEOUT((said += program.readAllStandardError()).contains("falls back to English"),
                                 20000);
        QVERIFY(!program.waitForFinished(1500));
        program.terminate();
        QVERIFY(program.waitForFinished());
    }
};

MAGPILOT_TEST(ConsoleWindowTest)
#include "console_window_test.moc"
