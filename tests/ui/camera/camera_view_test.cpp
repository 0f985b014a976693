#include "ui/camera/camera_view.h"

#include <QBuffer>
#include <QMenu>
#include <QtEndian>

#include "support/sample_files.h"
#include "support/test.h"
#include "ui/theme/theme.h"

using namespace magpilot;

namespace {

QByteArray words(std::initializer_list<quint32> values) {
    QByteArray bytes(static_cast<qsizetype>(4 * values.size()), '\0');
    qToLittleEndian<quint32>(values.begin(), std::ssize(values), bytes.data());
    return bytes;
}

QByteArray riffChunk(const char* name, const QByteArray& data) {
    return name + words({static_cast<quint32>(data.size())}) + data + QByteArray(data.size() % 2, '\0');
}

/// Motion JPEG, 160 by 120 at 20 frames a second: half a second of green, then of blue.
std::string greenThenBlueAvi() {
    QByteArray frames = "movi";
    QByteArray index;
    for (int i = 0; i < 20; ++i) {
        QImage frame(160, 120, QImage::Format_RGB32);
        frame.fill(i < 10 ? Qt::green : Qt::blue);
        QBuffer jpeg;
        frame.save(&jpeg, "JPEG");
        index += "00dc" + words({16, static_cast<quint32>(frames.size()), static_cast<quint32>(jpeg.size())});
        frames += riffChunk("00dc", jpeg.data());
    }
    const QByteArray stream =
        "strl" + riffChunk("strh", "vidsMJPG" + words({0, 0, 0, 1, 20, 0, 20, 0, 0, 0, 0, 0})) +
        riffChunk("strf", words({40, 160, 120, 1 | 24 << 16}) + "MJPG" + words({0, 0, 0, 0, 0}));
    const QByteArray header =
        "hdrl" + riffChunk("avih", words({50'000, 0, 0, 16, 20, 0, 1, 0, 160, 120, 0, 0, 0, 0})) +
        riffChunk("LIST", stream);
    return riffChunk("RIFF", "AVI " + riffChunk("LIST", header) + riffChunk("LIST", frames) +
                                 riffChunk("idx1", index))
        .toStdString();
}

QColor centreOf(const QImage& image) {
    return image.isNull() ? QColor(Qt::black) : image.pixelColor(image.rect().center());
}

} // namespace

class CameraViewTest : public QObject {
    Q_OBJECT
    test::SampleFiles files_;
    const std::shared_ptr<const Picture> red_ =
        std::make_shared<Picture>(Picture{128, 128, std::vector(128 * 128UL, 0xffff0000)});

private slots:
    void initTestCase() { Theme::instance().apply(true); }

    void marksSimulatedPicturesAndSaysWhenThereIsNone() {
        CameraView view;
        QVERIFY(view.notice().startsWith("No camera"));
        view.setPicture(red_);
        QVERIFY(view.notice().isEmpty());
        for (const QImage& image : {view.image(), view.grab().toImage()})
            QCOMPARE(centreOf(image), QColor(Qt::red));
        QCOMPARE_LT(view.image().pixelColor(1, 1).red(), 128); // under the mark
        view.setPicture(nullptr);
        QVERIFY(view.image().isNull() && !view.notice().isEmpty());
    }

    void loopsAVideoFileThenReturnsToTheSimulator() {
        CameraView view;
        view.useFile(files_.write("clip #1.avi", greenThenBlueAvi()).c_str());
        view.setPicture(red_);
        QVERIFY(view.image().isNull());
        QTRY_VERIFY2_WITH_TIMEOUT(centreOf(view.image()).blue() > 200, qPrintable(view.notice()), 10'000);
        QCOMPARE(view.image().size(), QSize(160, 120));
        QTRY_VERIFY_WITH_TIMEOUT(centreOf(view.image()).green() > 200, 10'000);
        QTest::qSleep(700); // as a long redraw would
        QTRY_VERIFY2_WITH_TIMEOUT(centreOf(view.image()).blue() > 200, qPrintable(view.notice()), 10'000);

        QMenu menu;
        view.populateMenu(&menu);
        menu.popup({});
        QVERIFY(menu.actions().back()->isChecked());
        menu.actions().front()->trigger();
        QTest::qWait(200);
        QCOMPARE(centreOf(view.image()), QColor(Qt::red));
    }

    void saysWhyAFileDoesNotPlay() {
        CameraView view;
        for (const auto& path :
             {files_.write("notes.avi", "not a video at all\n"), files_.path("absent.avi")}) {
            view.useFile(path.c_str());
            QTRY_VERIFY2_WITH_TIMEOUT(view.notice().contains("cannot be played"), qPrintable(view.notice()),
                                      10'000);
            QVERIFY(view.image().isNull());
        }
    }
};

MAGPILOT_TEST(CameraViewTest)
#include "camera_view_test.moc"
