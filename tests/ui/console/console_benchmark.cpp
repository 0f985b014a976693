#include <QElapsedTimer>
#include <QEventLoop>
#include <ctime>

#include "support/test.h"
#include "ui/console/live_console.h"
#include "ui/console/work_area.h"
#include "ui/scene/scene_views.h"

using namespace magpilot;
using test::LiveConsole;

/// Prints the window's frame rate and load. It asserts no figure, and CTest does not run it.
class ConsoleBenchmark : public QObject {
    Q_OBJECT

    static double cpuTime_s(clockid_t clock) {
        timespec time{};
        clock_gettime(clock, &time);
        return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
    }

    static void runFor(int duration_ms) {
        QEventLoop loop;
        QTimer::singleShot(duration_ms, &loop, &QEventLoop::quit);
        loop.exec();
    }

    static void measure(LiveConsole& console, const char* state) {
        runFor(3000); // until the capsule and the view have settled
        const SceneViews& views = console.window.workArea().views();
        const int frames = views.renderedFrames();
        const double gui_s = cpuTime_s(CLOCK_THREAD_CPUTIME_ID);
        const double all_s = cpuTime_s(CLOCK_PROCESS_CPUTIME_ID);
        QElapsedTimer wall;
        wall.start();
        runFor(10000);
        const double wall_s = 1e-3 * static_cast<double>(wall.elapsed());
        qInfo("%-8s %4.1f frames/s, GUI thread %4.1f%% of a core, whole program %3.0f%%", state,
              (views.renderedFrames() - frames) / wall_s,
              100 * (cpuTime_s(CLOCK_THREAD_CPUTIME_ID) - gui_s) / wall_s,
              100 * (cpuTime_s(CLOCK_PROCESS_CPUTIME_ID) - all_s) / wall_s);
    }

private slots:
    void framesAndLoad() {
        LiveConsole console;
        qInfo("%d x %d", console.window.width(), console.window.height());
        measure(console, "Disarmed");
        QVERIFY(console.arm());
        measure(console, "Holding");
        console.window.document().setTarget({console.pointAlongColon(0.6)});
        QVERIFY(console.engage(console.key(Qt::Key_Space)));
        measure(console, "Moving");
        QVERIFY2(console.snapshot().mode == Mode::Moving,
                 "motion was interrupted; measure on a quieter machine");
    }
};

MAGPILOT_TEST(ConsoleBenchmark)
#include "console_benchmark.moc"
