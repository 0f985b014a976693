#include "ui/camera/camera_view.h"

#include <QActionGroup>
#include <QCamera>
#include <QCameraDevice>
#include <QContextMenuEvent>
#include <QFileDialog>
#include <QMediaCaptureSession>
#include <QMediaDevices>
#include <QMediaPlayer>
#include <QMenu>
#include <QPainter>
#include <QTimer>
#include <QVideoFrame>
#include <QVideoSink>

#include "ui/theme/theme.h"

namespace magpilot {

CameraView::CameraView(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Capsule camera"));
    setToolTip(tr("What the capsule's camera sees. Right-click to choose the source."));
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&Theme::instance(), &Theme::changed, this, qOverload<>(&QWidget::update));
    useSimulator();
}

CameraView::~CameraView() = default;

void CameraView::setPicture(std::shared_ptr<const Picture> picture) {
    if (picture == picture_) return;
    picture_ = std::move(picture);
    if (feed_ == Feed::Simulator) showPicture();
}

QImage CameraView::image() const {
    if (frame_.isNull()) return {};
    QImage marked = frame_.convertToFormat(QImage::Format_RGB32);
    QPainter painter(&marked);
    drawMark(painter, marked.rect());
    painter.end();
    return marked;
}

QString CameraView::notice() const {
    return notice_;
}

void CameraView::populateMenu(QMenu* menu) {
    // Asking for the devices starts Qt Multimedia, so it waits until someone looks.
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { listSources(menu); });
}

void CameraView::listSources(QMenu* menu) {
    menu->clear();
    delete menu->findChild<QActionGroup*>();
    auto* group = new QActionGroup(menu);
    const auto offer = [&](const QString& text, bool inUse, auto use) {
        QAction* action = group->addAction(menu->addAction(text, this, use));
        action->setCheckable(true);
        action->setChecked(inUse);
    };
    offer(tr("&Simulator"), feed_ == Feed::Simulator, [this] { useSimulator(); });
    const QList<QCameraDevice> devices = QMediaDevices::videoInputs();
    for (const QCameraDevice& device : devices)
        offer(device.description().replace('&', "&&"), feed_ == Feed::Device && device.id() == deviceId_,
              [this, device] { useDevice(device); });
    if (devices.isEmpty()) menu->addAction(tr("No video device is connected"))->setEnabled(false);
    offer(tr("Video &file…"), feed_ == Feed::File, [this] {
        const QString path = QFileDialog::getOpenFileName(
            this, tr("Play a video file"), {}, tr("Videos (*.avi *.mkv *.mov *.mp4 *.webm);;All files (*)"));
        if (!path.isEmpty()) useFile(path);
    });
}

void CameraView::useSimulator() {
    switchTo(Feed::Simulator, {});
    showPicture();
}

void CameraView::useDevice(const QCameraDevice& device) {
    QVideoSink* sink = startVideo(Feed::Device);
    deviceId_ = device.id();
    auto* session = new QMediaCaptureSession(sink);
    auto* camera = new QCamera(device, session);
    session->setCamera(camera);
    session->setVideoSink(sink);
    run(camera, tr("The video device failed: %1"), [camera] {
        camera->stop();
        camera->start();
    });
}

void CameraView::useFile(const QString& path) {
    QVideoSink* sink = startVideo(Feed::File);
    auto* player = new QMediaPlayer(sink);
    player->setVideoSink(sink);
    player->setLoops(QMediaPlayer::Infinite);
    run(player, tr("The video file cannot be played: %1"), [player, path] {
        player->setSource({});
        player->setSource(QUrl::fromLocalFile(path));
        player->play();
    });
}

// Qt 6.4's GStreamer back end gives up whenever this thread is too busy to take a frame in time.
// So only a failure that repeats, with no frame between, is a real one.
template <class Source, class Start>
void CameraView::run(Source* source, const QString& failure, Start start) {
    const auto recover = [this, failure, start](typename Source::Error, const QString& why) {
        if (std::exchange(mayRestart_, false))
            start();
        else
            showFrame({}, failure.arg(why));
    };
    connect(source, &Source::errorOccurred, source, recover, Qt::QueuedConnection);
    mayRestart_ = true;
    start();
}

void CameraView::switchTo(Feed feed, const QString& notice) {
    video_.reset();
    feed_ = feed;
    showFrame({}, notice);
}

QVideoSink* CameraView::startVideo(Feed feed) {
    constexpr std::chrono::seconds kStale{2};
    const QString waiting = tr("Waiting for video…");
    switchTo(feed, waiting);
    video_ = std::make_unique<QObject>();
    auto* sink = new QVideoSink(video_.get());
    // A frozen frame must not pass for a live one.
    auto* silence = new QTimer(sink);
    silence->setSingleShot(true);
    connect(silence, &QTimer::timeout, sink, [this, waiting] {
        if (notice_.isEmpty() || notice_ == waiting)
            showFrame({}, tr("No video is arriving from this source."));
    });
    connect(sink, &QVideoSink::videoFrameChanged, silence, [this, silence, kStale](const QVideoFrame& frame) {
        const QImage decoded = frame.toImage();
        if (decoded.isNull()) return;
        showFrame(decoded);
        mayRestart_ = true;
        silence->start(kStale);
    });
    silence->start(3 * kStale);
    return sink;
}

void CameraView::showFrame(const QImage& frame, const QString& notice) {
    frame_ = frame;
    notice_ = notice;
    setAccessibleDescription(notice);
    update();
}

void CameraView::showPicture() {
    if (!picture_ || picture_->pixels.empty()) {
        showFrame({}, tr("No camera. Right-click to choose a video device or a file."));
        return;
    }
    const auto* bytes = reinterpret_cast<const uchar*>(picture_->pixels.data());
    showFrame(QImage(bytes, picture_->width, picture_->height, QImage::Format_RGB32).copy());
}

void CameraView::drawMark(QPainter& painter, const QRect& area) const {
    if (feed_ == Feed::Device) return;
    const QString mark = feed_ == Feed::Simulator ? tr("SIMULATED") : tr("RECORDING");
    QFont small = font();
    small.setPixelSize(std::max(10, area.height() / 32));
    small.setBold(true);
    painter.setFont(small);
    const QRect plate = QRect(area.topLeft(), painter.fontMetrics().size(0, mark) + QSize(10, 6));
    painter.fillRect(plate, QColor(0, 0, 0, 170));
    painter.setPen(Qt::white);
    painter.drawText(plate, Qt::AlignCenter, mark);
}

void CameraView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    if (frame_.isNull()) {
        const Colours& colours = Theme::instance().colours();
        painter.fillRect(rect(), colours.sceneBackground);
        const int middle = height() * 2 / 5;
        Theme::icon("camera-video-off", colours.dimText)
            .paint(&painter, width() / 2 - 16, middle - 36, 32, 32);
        painter.setPen(colours.dimText);
        painter.drawText(rect().adjusted(12, middle + 4, -12, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                         notice_);
        return;
    }
    painter.fillRect(rect(), Qt::black);
    QRect area({}, frame_.size().scaled(size(), Qt::KeepAspectRatio));
    area.moveCenter(rect().center());
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(area, frame_);
    drawMark(painter, rect());
}

void CameraView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    listSources(menu);
    menu->exec(event->globalPos());
    menu->deleteLater();
}

} // namespace magpilot
