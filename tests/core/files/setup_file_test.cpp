#include "core/files/setup_file.h"

#include <QTemporaryDir>

#include "core/files/text.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/test.h"

namespace magpilot {

class SetupFileTest : public QObject {
    Q_OBJECT
    QTemporaryDir folder_;
    std::filesystem::path path_ = folder_.filePath("set-up.json").toStdString();

    Result<StoredSetup> read(const QByteArray& bytes) {
        if (Result<> written = writeFile(path_, bytes.toStdString()); !written) return written.error();
        return readSetup(path_);
    }
    static QByteArray withHeader(const QByteArray& members) {
        return R"({"format": "magpilot-setup", "format_version": 1,)" + ("\n" + members) + "}";
    }

private slots:
    void theFullestSetupComesBackAsItWas() {
        Random random(1);
        StoredSetup setup{"Kolon ü", {}, Goal{random.normal3(1)}, {}, {}};
        while (setup.waypoints.size() < kMaxWaypoints)
            setup.waypoints.push_back({random.normal3(1), random.direction()});
        while (setup.obstacles.size() < Obstacles::kCapacity)
            setup.obstacles.push_back({random.normal3(1), random.uniform(0.01, 0.1)});
        while (setup.findings.size() < kMaxFindings)
            setup.findings.push_back({makePose(random.rotation(), random.normal3(1)), random.uniform(0, 2),
                                      random.uniform(0, 900), "息肉 \"5 mm\"\n<b>", "AAAA"});
        QVERIFY(writeSetup(path_, setup));

        const Result<StoredSetup> back = readSetup(path_);
        QVERIFY(back);
        QCOMPARE(back->anatomy, setup.anatomy);
        QVERIFY(back->target->p_W_m == setup.target->p_W_m && !back->target->heading_W);
        QVERIFY(back->waypoints.at(kMaxWaypoints - 1).heading_W->isApprox(*setup.waypoints.back().heading_W));
        QCOMPARE(back->obstacles.at(7).radius_m, setup.obstacles[7].radius_m);
        for (std::size_t i = 0; i < kMaxFindings; ++i) {
            const StoredFinding& finding = back->findings.at(i);
            QVERIFY(finding.X_WC.isApprox(setup.findings[i].X_WC, 1e-12));
            QCOMPARE(finding.lumenDistance_m, setup.findings[i].lumenDistance_m);
            QCOMPARE(finding.note, setup.findings[i].note);
        }
    }

    void readsWhatNotepadSaves() {
        const QString text =
            QString(withHeader(R"("anatomy": "Dünndarm", "target": {"position_m": [0.5, 0, 2e-1]})"))
                .replace("\n", "\r\n");
        const QByteArray utf16("\xff\xfe" +
                               QByteArray(reinterpret_cast<const char*>(text.utf16()), 2 * text.size()));
        for (const QByteArray& bytes : {QByteArray("\xef\xbb\xbf" + text.toUtf8()), utf16}) {
            const Result<StoredSetup> setup = read(bytes);
            QVERIFY(setup);
            QCOMPARE(setup->anatomy, "Dünndarm");
            QVERIFY(setup->target->p_W_m == Vec3(0.5, 0, 0.2));
        }
    }

    void refusesWithTheCause_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const QByteArray& bytes, const QString& cause) {
            QTest::newRow(name) << bytes << cause;
        };
        row("empty", "", "not valid JSON");
        row("truncated", withHeader("\n\"target\": {\"posi"), "set-up.json:3: this is not valid JSON");
        row("code page", withHeader("\"anatomy\": \"D\xfcnn\""), "save it as UTF-8");
        row("another format", "[1, 2]", "not a MagPilot set-up");
        row("newer", R"({"format": "magpilot-setup", "format_version": 2, "new": 1})",
            "format_version 2 needs");
        row("misspelt", withHeader(R"("waypoint": [])"), "waypoint is not a known key");
        row("millimetres", withHeader(R"("target": {"position_m": [550, 0, 170]})"),
            "target.position_m takes");
        row("decimal comma", withHeader(R"("target": {"position_m": [0,5, 0, 0,2]})"), "list of 3 numbers");
        row("no heading", withHeader(R"("waypoints": [{"position_m": [0,0,0], "heading": [0,0,0]}])"),
            "waypoints[0].heading must not be all zeros");
        row("no radius", withHeader(R"("obstacles": [{"centre_m": [0,0,0]}])"),
            "obstacles[0].radius_m is missing");
        row("overflow", withHeader(R"("target": {"position_m": [1e999, 0, 0]})"), "too large");
        row("too many", withHeader("\"obstacles\": [" + QByteArray("{},").repeated(32) + "{}]"),
            "at most 32");
        row("nested", QByteArray(100'000, '['), "too deeply nested");
        row("endless", "[" + QByteArray("{},").repeated(1'000'000), "too long");
    }

    void refusesWithTheCause() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, cause);
        const Result<StoredSetup> setup = read(bytes);
        QVERIFY(!setup);
        QVERIFY2(QString::fromStdString(setup.error().text()).contains(cause), setup.error().text().c_str());
    }
};

MAGPILOT_TEST(SetupFileTest)

} // namespace magpilot

#include "setup_file_test.moc"
