#include <fmt/format.h>

#include "core/files/rig_file.h"
#include "core/files/table.h"
#include "core/files/text.h"
#include "core/geometry/random.h"
#include "program.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;

namespace {

constexpr std::size_t kRowsPerTrial = 50;

Vec3 capsuleOfTrial(int trial) {
    return {trial == 1 ? 0.52 : 0.48, 0.03, 0.15};
}

/// Two trials of a still, level capsule under a source whose coil faces down.
std::string stillRecording(bool withCoil, double gain = 1) {
    const Rig rig = *loadRig("colon");
    const Pose X_WE = Eigen::Translation3d(0.5, 0, 0.3) * Eigen::AngleAxisd(kPi / 2, Vec3::UnitY());
    std::string text =
        "trial,t_s,src_x_m,src_y_m,src_z_m,src_qw,src_qx,src_qy,src_qz,acc_x_mps2,acc_y_mps2,acc_z_mps2,"
        "gyr_x_radps,gyr_y_radps,gyr_z_radps,hall1_T,hall2_T,hall3_T,hall4_T,hall5_T,hall6_T";
    std::vector emitters{rig.source.magnet};
    if (withCoil) {
        text += ",coil1_T,coil2_T,coil3_T,coil4_T,coil5_T,coil6_T";
        emitters.push_back(rig.source.coil.value_or(Coil{}).winding);
    }
    Random random(1);
    for (std::size_t row = 0; row < 2 * kRowsPerTrial; ++row) {
        const int trial = row < kRowsPerTrial ? 1 : 2;
        text += fmt::format("\nrun {},{}e-2,0.5,0,0.3,0.7071068,0,0.7071068,0,0,0,9.81,0,0,0", trial,
                            row % kRowsPerTrial);
        for (const Cylinder& emitter : emitters) {
            for (const HallSensor& sensor : rig.sensing.hall) {
                const Vec3 B_T =
                    X_WE.linear() * emitter.fieldAt(X_WE.inverse() * (capsuleOfTrial(trial) + sensor.p_CS_m));
                text += fmt::format(",{}", gain * B_T.dot(sensor.axis_C) + random.normal(1e-5));
            }
        }
    }
    return text + "\n";
}

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

    test::SampleFiles files_;

    test::Ended run(const QString& line) const {
        return test::runCli(files_.path(), QProcess::splitCommand(line));
    }
    std::string contentOf(const char* name) const { return *readText(files_.path(name), kMebibyte); }

    void verifyFound(const test::Ended& ended, double within_m,
                     const std::string& status = "tracking") const {
        QVERIFY2(ended.status == 0, qPrintable(ended.err));
        QCOMPARE(ended.out, "");
        const auto length = [](const char* stem) { return Column{stem, Quantity::Length, 1, true, true}; };
        const Result<Table> poses = readTable(
            files_.path("poses.csv"), {length("x"), length("y"), length("z"), {"status", Quantity::Label}});
        VERIFY_ACCEPTED(poses);
        QCOMPARE(poses->rows(), 2 * kRowsPerTrial);
        QCOMPARE(poses->labels.front(), "searching");
        QCOMPARE(std::ranges::count(poses->labels, "searching"), 2);
        for (const int trial : {1, 2}) {
            const std::size_t row = static_cast<std::size_t>(trial) * kRowsPerTrial - 1;
            const Vec3 p_m(poses->columns[0][row], poses->columns[1][row], poses->columns[2][row]);
            QCOMPARE(poses->labels.at(static_cast<std::size_t>(poses->columns[3][row])), status);
            VERIFY_AT_MOST((p_m - capsuleOfTrial(trial)).norm(), within_m);
        }
    }

    void verifyRefused(const QString& line, const char* words) const {
        const test::Ended ended = run(line);
        QCOMPARE(ended.status, 2);
        QCOMPARE(ended.out, "");
        QVERIFY2(ended.err.contains(words), qPrintable(ended.err));
    }

private slots:
    void explainsItself() {
        QVERIFY(run("--version").out.startsWith("magpilot-cli 0."));
        QCOMPARE(run("localize --help").status, 0);
        verifyRefused("", "localize");
        verifyRefused("locate", "locate");
        verifyRefused("field points.csv --rig colon --out f.csv", "--source");
        verifyRefused("localize r.csv --rig colon --method guess --out f.csv", "field-map");
    }

    void fieldOnTheAxisMatchesTheClosedForm() {
        files_.write("points.csv", "z (mm);y (mm);x (mm)\n200,0;0;0\n");
        QCOMPARE(run("field points.csv --rig colon --source magnet --out field.csv").status, 0);
        QVERIFY(contentOf("field.csv").starts_with("x_m,y_m,z_m,bx_T,by_T,bz_T\n0,0,0.2,"));
        const auto cosine = [](double z_m) { return z_m / std::hypot(z_m, 0.0508); };
        const Result<Table> field = readTable(files_.path("field.csv"), {{"bz", Quantity::Field}});
        VERIFY_NEAR(field->columns[0][0], 1.48 / 2 * (cosine(0.2508) - cosine(0.1492)), 1e-12);
    }

    void badInputLeavesTheOutputAlone() {
        files_.write("kept.csv", "precious");
        files_.write("bad.csv", "x_m,y_m,z_m\n0.2,0,0\n0.0508,0,0.0508\n");
        verifyRefused("field bad.csv --rig colon --source magnet --out kept.csv",
                      "bad.csv:3: the point lies on");
        verifyRefused("field absent.csv --rig colon --source coil --out kept.csv", "absent.csv");
        verifyRefused("field bad.csv --rig nowhere --source coil --out kept.csv", "nowhere");
        verifyRefused("field kept.csv --rig colon --source coil --out ./kept.csv", "is an input too");
        verifyRefused("field bad.csv --rig colon --source coil --out no/such.csv", "folder does not exist");
        verifyRefused("localize bad.csv --rig colon --out kept.csv", "t_s");
        QCOMPARE(contentOf("kept.csv"), "precious");
    }

    void localizesEachTrialAfreshAndFromNoLaterRow() {
        const std::string whole = stillRecording(true);
        files_.write("whole.csv", whole);
        verifyFound(run("localize whole.csv --rig colon --out poses.csv"), 0.001);
        QVERIFY(contentOf("poses.csv")
                    .starts_with(
                        "trial,t_s,x_m,y_m,z_m,qw,qx,qy,qz,sigma_m,status\nrun 1,0,,,,,,,,,searching\n"));

        files_.write("cut.csv", whole.substr(0, whole.find("run 1,30e-2") + 40));
        QVERIFY(run("localize cut.csv --rig colon --out early.csv")
                    .err.contains("cut.csv:32: the last line is cut"));
        QVERIFY(contentOf("poses.csv").starts_with(contentOf("early.csv")));
    }

    void aRowWithAGapIsReportedAndStillWritten() {
        files_.write("gap.csv", test::replaced(stillRecording(true), "40e-2,0.5", "40e-2,nan"));
        const test::Ended ended = run("localize gap.csv --rig colon --out poses.csv");
        QCOMPARE(ended.status, 0);
        QVERIFY(ended.err.contains("gap.csv:42: src_x_m is \"nan\""));
        const std::string poses = contentOf("poses.csv");
        QVERIFY(split(poses, '\n').at(41).ends_with("degraded"));
        QVERIFY(split(poses, '\n').at(42).ends_with("tracking"));
    }

    void theFieldMapNeedsNoCoilAndIsDegradedNearItsPlane() {
        files_.write("plain.csv", stillRecording(false));
        verifyRefused("localize plain.csv --rig colon --out poses.csv", "--method field-map needs no coil");
        verifyFound(run("localize plain.csv --rig colon --method field-map --out poses.csv"), 0.003,
                    "degraded");
    }

    void aCalibrationIsApplied() {
        std::vector<std::string> sensors;
        sensors.reserve(kHallCount);
        for (int i = 0; i < kHallCount; ++i)
            sensors.push_back(fmt::format(R"({{"gain": 1.3, "offset_T": 0, "axis": [{:d}, {:d}, {:d}]}})",
                                          i % 3 == 0, i % 3 == 1, i % 3 == 2));
        files_.write("hall.json", fmt::format(R"({{"sensors": [{}]}})", fmt::join(sensors, ",")));
        files_.write("strong.csv", stillRecording(true, 1.3));
        verifyFound(run("localize strong.csv --rig colon --calibration hall.json --out poses.csv"), 0.001);
    }
};

MAGPILOT_TEST(CommandsTest)
#include "commands_test.moc"
