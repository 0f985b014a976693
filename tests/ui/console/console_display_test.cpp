#include <QLabel>
#include <QSet>
#include <QTemporaryDir>

#include "support/test.h"
#include "ui/console/alarm_banner.h"
#include "ui/console/alarm_sound.h"
#include "ui/console/event_log.h"
#include "ui/console/gauge_panel.h"
#include "ui/console/gauge_row.h"
#include "ui/console/next_step.h"
#include "ui/input/find_control.h"
#include "ui/theme/theme.h"

using namespace magpilot;
using test::control;

/// What the console shows and sounds for a given snapshot.
class ConsoleDisplayTest : public QObject {
    Q_OBJECT

    static Snapshot withAlarm(Alarm alarm, bool acknowledged = false) {
        Snapshot snapshot;
        snapshot.alarms.states[alarm] = {true, true, acknowledged};
        return snapshot;
    }

    static int pulsesIn(const std::vector<std::int16_t>& burst) {
        int pulses = 0;
        int silence = kAlarmSampleRate_Hz;
        for (const std::int16_t sample : burst) {
            if (sample != 0 && silence > kAlarmSampleRate_Hz / 20) ++pulses;
            silence = sample == 0 ? silence + 1 : 0;
        }
        return pulses;
    }

    static double contrast(const QColor& a, const QColor& b) {
        const auto luminance = [](const QColor& colour) {
            const auto linear = [](double c) {
                return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
            };
            return 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
                   0.0722 * linear(colour.blueF()) + 0.05;
        };
        return std::max(luminance(a) / luminance(b), luminance(b) / luminance(a));
    }

private slots:
    void textMeetsWcagContrastInBothThemes() {
        for (const bool dark : {false, true}) {
            Theme::instance().apply(dark);
            const Colours& colours = Theme::instance().colours();
            for (const QColor& ground : {colours.window, colours.panel, colours.raised})
                for (const QColor& ink : {colours.text, colours.dimText})
                    VERIFY_AT_MOST(4.5, contrast(ink, ground));
            for (const QColor& ground : {colours.accent, colours.good})
                VERIFY_AT_MOST(4.5, contrast(colours.onAccent, ground));
            VERIFY_AT_MOST(4.5, contrast(Qt::white, colours.alarmHigh));
        }
    }

    void everyAlarmAndCheckHasWordsOfItsOwn() {
        QSet<QString> names;
        for (const Alarm alarm : allOf<Alarm>()) {
            const AlarmWords words = wordsOf(alarm, withAlarm(alarm));
            QVERIFY(words.remedy.endsWith('.'));
            names << words.what;
        }
        for (const Check check : allOf<Check>()) names << wordsOf(check).name;
        QCOMPARE(static_cast<std::size_t>(names.size()), allOf<Alarm>().size() + allOf<Check>().size());
    }

    void theBannerGivesTheFigureAndTheWayOut() {
        Snapshot snapshot = withAlarm(Alarm::ForceHigh);
        snapshot.guard.gauges[Check::Force] = {true, 0.8249, 0.7, 1};
        snapshot.alarms.states[Alarm::ClearanceLow] = {true, true, false};
        AlarmBanner banner;
        banner.present(snapshot);
        QVERIFY(banner.accessibleDescription().startsWith("Force near its limit: 0.82 N"));
        QVERIFY(banner.accessibleDescription().contains("Raise the magnet"));
        QCOMPARE(control(banner, "Other alarms")->text(), "1 more");

        QLocale::setDefault(QLocale::German);
        QCOMPARE(headlineOf(Alarm::ForceHigh, snapshot), "Force near its limit: 0,82 N");
        QLocale::setDefault(QLocale::c());
    }

    void eachPriorityHasItsColourFlashAndSound() {
        const Colours& colours = Theme::instance().colours();
        const std::vector<std::tuple<Alarm, QColor, bool, int>> cases{
            {Alarm::ForceLimit, colours.alarmHigh, true, 10},
            {Alarm::ForceHigh, colours.alarmMedium, true, 3},
            {Alarm::ClearanceLow, colours.alarmLow, false, 1}};
        for (const auto& [alarm, colour, flashes, pulses] : cases) {
            AlarmBanner banner;
            banner.resize(900, banner.height());
            const auto changes = [&banner](int within_ms) {
                const QImage first = banner.grab().toImage();
                return QTest::qWaitFor([&] { return banner.grab().toImage() != first; }, within_ms);
            };
            banner.present(withAlarm(alarm));
            QCOMPARE(banner.grab().toImage().pixelColor(flashes ? QPoint(450, 2) : QPoint(12, 12)), colour);
            QCOMPARE(changes(flashes ? 10000 : 1000), flashes);
            banner.present(withAlarm(alarm, true));
            QVERIFY(!changes(1000));
            QCOMPARE(pulsesIn(alarmBurst(priorityOf(alarm))), pulses);
        }
    }

    void aGaugeFillsTowardItsLimitWhicheverWayItRuns() {
        for (const Gauge& band : {Gauge{true, 0, 0.7, 1}, Gauge{true, 0, 0.05, 0.02}}) {
            const auto fill = [&](double value) {
                return GaugeRow::fillOf({true, value, band.warn, band.limit});
            };
            VERIFY_NEAR(fill(band.warn), GaugeRow::kWarnsAt, 1e-9);
            VERIFY_NEAR(fill(band.limit), GaugeRow::kRefusesAt, 1e-9);
            for (int step = -20; step < 12; ++step)
                QVERIFY(fill(std::lerp(band.warn, band.limit, step / 10.0)) <
                        fill(std::lerp(band.warn, band.limit, (step + 1) / 10.0)));
            QCOMPARE(fill(band.limit > band.warn ? kInfinity : -1), 1.0);
            QCOMPARE(fill(NAN), 0.0);
        }
    }

    void aHiddenGaugeSurfacesWhileItWarns() {
        GaugePanel panel;
        const auto* lag = control<GaugeRow>(panel, "Arm lag");
        QVERIFY(control<GaugeRow>(panel, "Force")->isVisibleTo(&panel) && !lag->isVisibleTo(&panel));
        Snapshot snapshot;
        snapshot.guard.gauges[Check::FollowingError] = {true, 0.04, 0.03, 0.045};
        snapshot.guard.limitedBy = Check::FollowingError;
        snapshot.guard.speedFactor = 0.4;
        panel.present(snapshot);
        QVERIFY(lag->isVisibleTo(&panel));
        QCOMPARE(lag->accessibleDescription(), "40 mm");
        QCOMPARE(control<QLabel>(panel, "Guard")->text(), "Guard: Arm lag slows to 40 %");

        snapshot = {};
        snapshot.t_s = 10;
        panel.present(snapshot);
        QVERIFY(!lag->isVisibleTo(&panel));
        control(panel, "Show all checks")->click();
        for (const Check check : allOf<Check>())
            QVERIFY(control<GaugeRow>(panel, wordsOf(check).name)->isVisibleTo(&panel));
    }

    void theNextStepExplainsAHeldEnableThatMovesNothing() {
        Snapshot snapshot;
        snapshot.mode = Mode::Holding;
        snapshot.localization.estimate.status = PoseStatus::Tracking;
        QSet<QString> titles;
        for (const Hindrance hindrance :
             {Hindrance::None, Hindrance::NeedsFreshEnable, Hindrance::SticksOffCentre, Hindrance::NoRoute,
              Hindrance::RouteVoid, Hindrance::NoPose, Hindrance::CouplingLost}) {
            snapshot.hindrance = hindrance;
            titles << nextStep(snapshot, {.hasRoute = hindrance != Hindrance::NoRoute}).title;
        }
        QCOMPARE(titles.size(), 7);
        QCOMPARE(nextStep(snapshot, {}).offer, NextStep::Offer::Recapture);
        snapshot.hindrance = Hindrance::NoRoute;
        QCOMPARE(nextStep(snapshot, {.refusal = "Too deep."}).detail, "Too deep.");

        snapshot.hindrance = Hindrance::None;
        snapshot.controls.level = Level::Jog;
        QCOMPARE(nextStep(snapshot, {}).offer, NextStep::Offer::None);
        QCOMPARE(nextStep(snapshot, {.needsRecapture = true}).offer, NextStep::Offer::Recapture);
    }

    void theLogFollowsAnAlarmThroughItsLife() {
        EventLog log;
        AlarmBoard board;
        Snapshot snapshot;
        const auto tick = [&](double t_s, bool cause) {
            EnumArray<Alarm, bool> causes;
            causes[Alarm::ArmFault] = cause;
            board.update(snapshot.t_s = t_s, causes);
            snapshot.alarms = board.report();
            log.follow(snapshot);
        };
        tick(0, false);
        snapshot.mode = Mode::Stopped;
        for (const double t_s : {61.0, 62.0}) tick(t_s, true);
        tick(70, false);
        board.acknowledge();
        tick(75, false);
        log.add(EventLog::Kind::Console, "Plugged in: \"Pad\", blue");

        const QTemporaryDir folder;
        QVERIFY(!log.save(folder.filePath("no/such/folder.csv"), true));
        QVERIFY(log.save(folder.filePath("log.csv"), true));
        QFile file(folder.filePath("log.csv"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        QCOMPARE(file.readLine(), "# MagPilot event log, format_version 1, simulated\n");
        QStringList rows;
        while (!file.atEnd()) rows << QString(file.readLine()).trimmed().section(',', 1);
        QCOMPARE(rows,
                 QStringList({"t_s,kind,priority,event", R"(61.00,alarm,high,"The arm reports a fault")",
                              R"(61.00,mode,,"Stopped")", R"(70.00,alarm,,"Ended: The arm reports a fault")",
                              R"(75.00,alarm,,"Acknowledged: The arm reports a fault")",
                              R"(75.00,console,,"Plugged in: ""Pad"", blue")"}));
        QCOMPARE(log.topLevelItem(0)->text(1), "01:01");
    }
};

MAGPILOT_TEST(ConsoleDisplayTest)
#include "console_display_test.moc"
