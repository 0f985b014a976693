#include "core/files/text.h"

#include <QStringEncoder>

#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;
using namespace std::string_literals;

class TextTest : public QObject {
    Q_OBJECT
    test::SampleFiles files_;

private slots:
    void decodesEveryUsualEncodingAndLineEnd() {
        const std::string clean = "B (µT), 3 °\n\n1,2\n";
        for (const char* end : {"\n", "\r\n", "\r\r\n"}) {
            const QString text = QString::fromStdString(clean).replace("\n", end);
            for (const auto encoding :
                 {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE,
                  QStringEncoder::Utf32LE, QStringEncoder::Utf32BE, QStringEncoder::Latin1}) {
                for (const auto mark : {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom}) {
                    const QByteArray bytes = QStringEncoder(encoding, mark)(text);
                    QCOMPARE(*decodeText(bytes.toStdString(), "f"), clean);
                }
            }
        }
        QCOMPARE(*decodeText("a\r\rb \x80", "f"), "a\n\nb €"s);
    }

    void refusesWhatIsNotATextFile() {
        VERIFY_REFUSED(decodeText("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"s, "f"), "f: this is not text");
        VERIFY_REFUSED(decodeText("\xFF\xFEx\0y"s, "f"), "cut short");
        VERIFY_REFUSED(readText(files_.path(), 9), "folder");
        VERIFY_REFUSED(readText("/dev/null", 9), "device");
        VERIFY_REFUSED(readText(files_.path("absent"), 9), "no such file");
        VERIFY_REFUSED(readText(files_.write("ten", "0123456789"), 9), "larger than the limit");
        QCOMPARE(*readText(files_.path("ten"), 10), "0123456789"s);
    }

    void parsesWholeNumbersOnly() {
        QCOMPARE(parseNumber(" +1.5E-3\t"), 1.5e-3);
        QCOMPARE(parseNumber("\u22122,5\u00A0", ','), -2.5);
        for (const char* text : {"", "-", "+-1", "1,5", "1 5", "1.5mm", "0x10", "1e999"})
            QVERIFY2(!parseNumber(text), text);
        QVERIFY(!parseNumber("1.234,5", ','));
    }

    void writesWholeOrNotAtAll() {
        namespace fs = std::filesystem;
        const fs::path target = files_.write("out/target", "old");
        fs::permissions(target, fs::perms::owner_read | fs::perms::owner_write);
        fs::create_symlink(target, files_.path("out/link"));
        QVERIFY(writeFile(files_.path("out/link"), "new"));
        QCOMPARE(*readBytes(target, 9), "new"s);
        QCOMPARE(fs::status(target).permissions(), fs::perms::owner_read | fs::perms::owner_write);

        VERIFY_REFUSED(writeFile(files_.path("out"), "x"), "folder");
        VERIFY_REFUSED(writeFile(files_.path("out/absent/file"), "x"), "cannot write");
        QCOMPARE(std::distance(fs::directory_iterator(files_.path("out")), {}), 2);
    }
};

MAGPILOT_TEST(TextTest)
#include "text_test.moc"
