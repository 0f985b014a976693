#include "app/safety/random_run.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "support/test.h"

using namespace magpilot;

/// MAGPILOT_RUNS and MAGPILOT_FIRST_SEED choose the runs; `./dev campaign` asks for 10,000.
class SafetyCampaignTest : public QObject {
    Q_OBJECT
private slots:
    void rareCornersHold() {
        const Rig rig = *loadRig("colon");
        const auto colon = colonPhantom(rig.table_m);
        // An obstacle wedged between the coil and the wrist; a sideways jog after the patient rose.
        for (const std::uint64_t seed : {4836U, 9361U})
            QCOMPARE(test::randomRun(rig, colon, MeshQuery(colon->body), seed).violation, "");
    }

    void propertiesHoldUnderRandomInputAndFaults() {
        const auto setting = [](const char* name, int fallback) {
            return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : fallback;
        };
        const int runs = setting("MAGPILOT_RUNS", 150);
        const int first = setting("MAGPILOT_FIRST_SEED", 1);
        const Rig rig = *loadRig("colon");
        const std::array anatomies{colonPhantom(rig.table_m), platesPhantom(rig.table_m)};
        const std::array bodies{MeshQuery(anatomies[0]->body), MeshQuery(anatomies[1]->body)};

        int violations = 0;
        int moved = 0;
        int stopped = 0;
        EnumArray<Check, int> reached;
        for (int seed = first; seed < first + runs; ++seed) {
            const std::size_t which = seed % 5 == 0 ? 1 : 0;
            const test::RunOutcome outcome =
                test::randomRun(rig, anatomies.at(which), bodies.at(which), static_cast<std::uint64_t>(seed));
            if (!outcome.violation.empty()) qWarning("seed %d: %s", seed, outcome.violation.c_str());
            violations += !outcome.violation.empty();
            moved += outcome.moved;
            stopped += outcome.stopped;
            for (const Check check : allOf<Check>()) reached[check] += outcome.reached[check];
        }
        qInfo(
            "%d runs: %d moved, %d stopped; near a limit: force %d, clearance %d, obstacle %d, joint range "
            "%d",
            runs, moved, stopped, reached[Check::Force], reached[Check::Clearance],
            reached[Check::ObstacleClearance], reached[Check::JointRange]);
        QCOMPARE(violations, 0);

        // Runs that never came near a limit would prove nothing.
        QCOMPARE_GE(moved, runs * 8 / 10);
        QCOMPARE_GE(stopped, runs / 5);
        for (const Check check :
             {Check::Force, Check::Clearance, Check::ObstacleClearance, Check::JointRange})
            QCOMPARE_GE(reached[check], runs / 50);
    }
};

MAGPILOT_TEST(SafetyCampaignTest)
#include "safety_campaign_test.moc"
