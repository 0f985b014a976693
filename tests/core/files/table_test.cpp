#include "core/files/table.h"

#include <fmt/format.h>

#include "core/files/calibration_file.h"
#include "core/files/recording.h"
#include "core/geometry/random.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;
using test::replaced;

namespace {

const std::vector<Column> kPointColumns{{"x", Quantity::Length, 10}, {"b", Quantity::Field, 1}};

std::string recordingText(const std::vector<const char*>& starts) {
    std::string text =
        "trial,t_ms,src_x_mm,src_y_mm,src_z_mm,src_qw,src_qx,src_qy,src_qz,acc_x_g,acc_y_g,acc_z_g,"
        "gyr_x [°/s],gyr_y_degps,gyr_z_dps,hall1_mT,hall2_mT,hall3_mT,hall4_mT,hall5_mT,hall6_G\n";
    for (const char* start : starts)
        text += fmt::format("{},500,0,300,0,1,0,0,0,0,1,180,0,0,1,2,3,4,5,60\n", start);
    return text;
}

std::string calibrationText() {
    const std::vector<std::string> entries(6, R"({"gain": 1.05, "offset_T": 0.002, "axis": [0, 0.6, 0.8]})");
    return fmt::format("{{\"format_version\": 1,\n\"sensors\": [{}]}}", fmt::join(entries, ",\n"));
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT

    test::SampleFiles files_;

    Result<Table> read(std::string_view text, const std::vector<Column>& columns = kPointColumns) const {
        return readTable(files_.write("t.csv", text), columns);
    }
    Result<Recording> recording(const std::string& text,
                                LocalizationMethod method = LocalizationMethod::FieldMap) const {
        return readRecording(files_.write("r.csv", text), method);
    }
    Result<Sensing> calibration(const std::string& text) const {
        return applyCalibration(files_.write("c.json", text), {.hall = {}, .hallRange_T = 0.1});
    }

private slots:
    void readsWhatPeopleSave_data() {
        QTest::addColumn<QByteArray>("text");
        const auto add = [](const char* name, const char* text) { QTest::newRow(name) << QByteArray(text); };
        add("clean", "x_m,b_T\n0.5,0.002\n-1,0\n");
        add("order, case and extras", "Note,B_MT,X_mm\nhello,2,500\n\"a, \"\"b\"\"\nc\",0,-1000");
        add("brackets", "x (cm),B [µT]\n50,2000\n-100,0\n");
        add("semicolons and decimal commas", "sep=;\r\nx_m;b_G\r\n0,5;20\r\n-1;0,0\r\n");
        add("quoted decimal commas", "\"x_m\",\"b_T\"\n\"0,5\",\"2,0E-3\"\n\"-1\",\"0\"\n");
        add("tabs", "x_m\tnote\tb_T\n0.5\t\t0.002\n-1\tsome words\t0\n");
        add("aligned with spaces", "  x [m]   b [T]\n  0.5     0.002  \n −1      +0\n");
        add("title, comments and empty rows",
            "Run 4, \"bench\n\n# x is along\nx_m,b_T,,\n,,,\n0.5,0.002,,\n% no\n\n-1,0\n\n");
        add("header as a comment", "# x_m b_T\n5e-1 2e-3\n-1 0\n");
        add("two files joined", "\xEF\xBB\xBFx_m,b_T\n0.5,0.002\nx_m,b_T\n-1,0\n");
    }
    void readsWhatPeopleSave() {
        QFETCH(QByteArray, text);
        const Result<Table> table = read(text.toStdString());
        VERIFY_ACCEPTED(table);
        QCOMPARE(table->rows(), 2U);
        QCOMPARE(table->columns[0][0], 0.5);
        QCOMPARE(table->columns[0][1], -1.0);
        QCOMPARE(table->columns[1][0], 0.002);
        QVERIFY(table->warnings.empty());
    }

    void namesTheCauseAndTheLine() {
        VERIFY_REFUSED(read(" \n"), "is empty");
        VERIFY_REFUSED(read("1,2\n"), "names the columns x_m, b_T");
        VERIFY_REFUSED(read("x_m,b_T\n"), "no whole row");
        VERIFY_REFUSED(read("title\nx_m,b_furlong\n1,0\n"), ":2: the header has no column b_T");
        VERIFY_REFUSED(read("x,b_T\n1,0\n"), ":1: the column \"x\" gives no unit");
        VERIFY_REFUSED(read("x_m,x_mm,b_T\n1,1000,0\n"), "mean the same");
        VERIFY_REFUSED(read("x_m,b_T,note\n1,0,\"a\nb\"\n\n1,ovf,\n"), ":5: b_T is \"ovf\"");
        VERIFY_REFUSED(read("x_m,b_T\n1,0\n#DIV/0!,0\n"), ":3: x_m is \"#DIV/0!\"");
        VERIFY_REFUSED(read("x_m,b_T\nnan,0\n"), ":2: x_m is \"nan\"");
        VERIFY_REFUSED(read("x_m,b_T\n0,5,0,002\n"), "decimal commas need semicolons");
        VERIFY_REFUSED(read("x_m,b_T\n1\n1,0\n"), ":2: the row has 1 cells");
        VERIFY_REFUSED(read("x_mm;b_T\n1.5;0\n1,234;0\n"), ":3: x_mm is \"1,234\", but earlier");
        VERIFY_REFUSED(read("x_m,b_T\n150,0\n"), ":2: x_m is \"150\", but cannot be beyond 10");
        VERIFY_REFUSED(read("x_m,b_T\n1,0" + std::string(5000, ',')), "at most 1000 columns");
        VERIFY_REFUSED(read(std::string(200'000, 'x')), "longer than");
    }

    void warnsOfACutLastLineAndOfGaps() {
        for (const char* cut : {"0.3", "0.3,", "0.3,2e-", "0.3,2.5"}) {
            const Result<Table> table = read(std::string("x_m,b_T\n1,2.5e-3\n") + cut);
            VERIFY_ACCEPTED(table);
            QCOMPARE(table->rows(), 1U);
            QCOMPARE(table->warnings.at(0).line, 3);
        }
        const Result<Table> gaps = read("a,b\nnan,1\n,1\nOVF,1\n2,1\n", {{.stem = "a", .mayHaveGaps = true}});
        VERIFY_ACCEPTED(gaps);
        QCOMPARE(gaps->warnings.size(), 3U);
        QVERIFY(std::isnan(gaps->columns[0][2]));
        QCOMPARE(gaps->columns[0][3], 2.0);
    }

    void takesTheCallersUnitWhereTheFileHasNone() {
        const std::vector<Column> bare{{.stem = "x", .quantity = Quantity::Length, .bareUnit = 1e-3},
                                       {.stem = "y", .quantity = Quantity::Length, .bareUnit = 1e-3}};
        for (const char* text : {"y,x\n2.5,1\n", "1 2.5\n", "A title\n1;2,5\n", "x,y_m\n1,0.0025\n"}) {
            const Result<Table> table = read(text, bare);
            VERIFY_ACCEPTED(table);
            QCOMPARE(table->columns[1].at(0), 0.0025);
        }
    }

    void readsBackExactlyWhatItWrote() {
        Random random(1);
        const std::vector<std::string> labels{"plain", "with, comma", "with \"quotes\"", "#1", "two\nlines"};
        std::vector<double> values;
        TableWriter writer({"name", "value"});
        for (std::size_t row = 0; row < 500; ++row) {
            values.push_back(random.normal(1) * std::pow(10, random.uniform(-200, 200)));
            writer.add(labels[row % labels.size()]);
            writer.add(values.back());
        }
        QVERIFY(writer.save(files_.path("out.csv")));
        const Result<Table> table = readTable(files_.path("out.csv"), {{"name", Quantity::Label}, {"value"}});
        VERIFY_ACCEPTED(table);
        QVERIFY(table->columns[1] == values);
        QVERIFY(std::equal(labels.begin(), labels.end(), table->labels.begin()));
    }

    void damagedTextGivesAnErrorOrSoundValues() {
        Random random(2);
        const std::string_view marks = ",;\t \"\n#-e.5[";
        const auto pick = [&](std::size_t count) {
            return static_cast<std::size_t>(random.uniform(0, static_cast<double>(count)));
        };
        for (int round = 0; round < 1000; ++round) {
            std::string text = "x_m,b_T,n\n0.5,0.002,\"a\"\n-1,0,b\n";
            for (int edit = 0; edit < 3; ++edit) text[pick(text.size())] = marks[pick(marks.size())];
            const Result<Table> table = read(text);
            if (!table) continue;
            QCOMPARE(table->columns[0].size(), table->rows());
            for (const double x_m : table->columns[0]) VERIFY_AT_MOST(std::abs(x_m), 10);
        }
    }

    void aRecordingIsConvertedAndSplitIntoTrials() {
        const Result<Recording> found = recording(recordingText({"a,0", ",10", "b,0"}));
        VERIFY_ACCEPTED(found);
        QCOMPARE(found->trials.size(), 2U);
        QCOMPARE(found->trials[1].name, "b");
        const Observation& seen = found->trials[0].rows.at(1);
        QCOMPARE(seen.t_s, 0.01);
        VERIFY_AT_MOST((seen.X_WE * Vec3(0, 0, 0.1) - Vec3(0.5, 0, 0.2)).norm(), 1e-12);
        QCOMPARE(seen.acc_C_mps2.z(), 9.80665);
        QCOMPARE(seen.gyr_C_radps.x(), kPi);
        QCOMPARE(seen.hall_T[5], 0.006);
    }

    void aRecordingThatCannotBeRightIsRefused() {
        const std::string good = recordingText({"a,0", "a,10", "a,20"});
        VERIFY_REFUSED(recording(recordingText({"a,0", "a,20", "a,10"})), ":4: time runs backward");
        VERIFY_REFUSED(recording(replaced(good, "t_ms", "t_s")), "check the time's unit");
        VERIFY_REFUSED(recording(replaced(good, "acc_z_g", "acc_z_mps2")), "gravity gives 9.81");
        VERIFY_REFUSED(recording(replaced(good, "hall2_mT", "hall2_T")), ":2: hall2_T");
        VERIFY_REFUSED(recording(replaced(good, "300,0,1", "300,1,1")),
                       ":2: src_qw to src_qz have length 1.41");
        VERIFY_REFUSED(recording(good, LocalizationMethod::Hybrid), "no column coil1_T");
    }

    void aCalibrationIsAppliedOrRefusedByKey() {
        const std::string good = calibrationText();
        const Result<Sensing> sensing = calibration(good);
        VERIFY_ACCEPTED(sensing);
        QCOMPARE(sensing->hall[5].gain, 1.05);
        QCOMPARE(sensing->hall[5].offset_T, 0.002);
        QCOMPARE(sensing->hall[5].axis_C.z(), 0.8);
        VERIFY_REFUSED(calibration(replaced(good, ": 1,", ": 2,")), "format_version 2 needs a newer");
        VERIFY_REFUSED(calibration(replaced(good, "1.05", "1,05")), ":2: this is not valid JSON");
        VERIFY_REFUSED(calibration(replaced(good, "1.05", "0")), "sensors[0].gain");
        VERIFY_REFUSED(calibration(replaced(good, "1.05", "1e999")), "too large");
        VERIFY_REFUSED(calibration(replaced(good, "0.002", "2")), "sensors[0].offset_T");
        VERIFY_REFUSED(calibration(replaced(good, "0.6", "\"0.6\"")), "sensors[0].axis");
        VERIFY_REFUSED(calibration(replaced(good, "sensors", "Sensor")), "list of 6");
        VERIFY_REFUSED(calibration(std::string(400'000, '[') + std::string(400'000, ']')), "JSON object");
    }
};

MAGPILOT_TEST(TableTest)
#include "table_test.moc"
