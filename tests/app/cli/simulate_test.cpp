#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/support/resources.h"
#include "program.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;

class SimulateTest : public QObject {
    Q_OBJECT

    test::SampleFiles files_;
    const std::string straight_{*bundledText("scenarios/colon-straight.toml")};

    test::Ended simulate(const QString& line) const {
        return test::runCli(files_.path(), QProcess::splitCommand("simulate " + line));
    }
    test::Ended simulateChanged(std::string_view from, std::string_view to, const QString& flags = "") const {
        files_.write("mine.toml", test::replaced(straight_, from, to));
        return simulate("mine.toml " + flags);
    }
    static QJsonObject parsed(const test::Ended& ended) {
        return QJsonDocument::fromJson(ended.out.toUtf8()).object();
    }

private slots:
    void scenariosMeetTheirTargets_data() {
        QTest::addColumn<QString>("scenario");
        QTest::addColumn<QList<double>>("limits");
        // Stated here too, so that a scenario file cannot lower its own bar unnoticed.
        QTest::newRow("straight") << "colon-straight" << QList<double>{2, 3, 0.05};
        QTest::newRow("sine") << "colon-sine" << QList<double>{3, 6};
        QTest::newRow("offset") << "colon-offset" << QList<double>{3};
        QTest::newRow("disturbance") << "colon-disturbance" << QList<double>{3};
        QTest::newRow("phantom") << "colon-phantom" << QList<double>{1};
    }

    void scenariosMeetTheirTargets() {
        QFETCH(QString, scenario);
        QFETCH(QList<double>, limits);
        QVERIFY(simulate("--list").out.split('\n').contains(scenario));
        for (const int seed : {1, 2, 3}) {
            const test::Ended ended = simulate(QString("%1 --seed %2 --json").arg(scenario).arg(seed));
            QVERIFY2(ended.status == 0, qPrintable(ended.out + ended.err));
            const QJsonObject result = parsed(ended);
            QVERIFY(result["completed"].toBool() && result["simulated"].toBool());
            VERIFY_AT_MOST(result["duration_s"].toDouble(1e9), 300);
            VERIFY_AT_MOST(result["max_force_N"].toDouble(1e9), 1);
            QCOMPARE_GE(result["min_source_clearance_mm"].toDouble(), 20.0);
            for (const char* error : {"localization_error_mm", "tracking_error_mm", "heading_error_deg"})
                for (const char* figure : {"mean", "std", "max"})
                    QCOMPARE_GT(result[error][figure].toDouble(), 0.0);
            const QJsonArray targets = result["targets"].toArray();
            QCOMPARE(targets.size(), limits.size());
            for (qsizetype i = 0; i < limits.size(); ++i)
                VERIFY_AT_MOST(targets[i]["value"].toDouble(1e9), limits[i]);
        }
    }

    void theSeedDecidesTheRun() {
        const auto run = [&](const char* seed) {
            return simulateChanged("length_m = 0.2", "length_m = 0.02", seed).out;
        };
        QCOMPARE(run("--json --seed 5"), run("--json --seed 5"));
        QVERIFY(run("--seed 5").section('\n', 1) != run("--seed 6").section('\n', 1));
    }

    void aMissOrAStopEndsWithOne() {
        const test::Ended late = simulateChanged("time_limit_s = 60", "time_limit_s = 1", "--json");
        QCOMPARE(late.status, 1);
        QVERIFY(!parsed(late)["completed"].toBool(true));

        const test::Ended missed = simulateChanged("error_m = 0.002", "error_m = 0.00001");
        QCOMPARE(missed.status, 1);
        QVERIFY(missed.out.contains("MISS mean_tracking_error_mm"));

        const test::Ended stopped = simulateChanged(
            "[targets]", "[[faults]]\nkind = 'arm-faulted'\nstart_s = 2\n[targets]", "--json");
        QCOMPARE(stopped.status, 1);
        const QJsonValue alarm = parsed(stopped)["alarms"].toArray().at(0);
        QCOMPARE(alarm["id"].toString() + " " + alarm["priority"].toString(), "arm_fault high");
        VERIFY_NEAR(alarm["t_s"].toDouble(), 2.3, 0.3);
    }

    void badInputNamesFileLineAndKey() {
        const std::vector<std::array<const char*, 3>> cases{
            {"length_m = 0.2", "lenght_m = 0.2", "mine.toml:10: unknown key route.lenght_m"},
            {"length_m = 0.2", "length_m = 0.9", "mine.toml:10: route.length_m"},
            {"length_m = 0.2", "length_m = nan", "mine.toml:10: route.length_m"},
            {"rig = \"colon\"", "rig = \"missing.toml\"", "mine.toml:5: rig"},
            {"name = \"colon-straight\"", "name = \"\xcf\xe5\xe2\xf3\"",
             "mine.toml:3: name has letters in a legacy encoding"},
            {"anatomy = \"plates\"", "anatomy = \"liver\"", "mine.toml:6: anatomy"},
            {"format_version = 1", "format_version = 2", "mine.toml:2: "}};
        for (const auto& [from, to, words] : cases) {
            const test::Ended ended = simulateChanged(from, to, "--json");
            QCOMPARE(ended.status, 2);
            QVERIFY2(ended.out.isEmpty() && ended.err.contains(words), qPrintable(ended.err));
        }
        for (const char* line :
             {"", "nothing", "colon-sine --seed -1", "colon-sine --seed x", "colon-sine --rig none"})
            QCOMPARE(simulate(line).status, 2);
    }
};

MAGPILOT_TEST(SimulateTest)
#include "simulate_test.moc"
