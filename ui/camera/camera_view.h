#pragma once

#include <QImage>
#include <QWidget>
#include <memory>

#include "core/session/picture.h"

class QCameraDevice;
class QMenu;
class QVideoSink;

namespace magpilot {

/// What the capsule's camera sees: the simulator's pictures, a video device or a video file.
class CameraView : public QWidget {
    Q_OBJECT
public:
    explicit CameraView(QWidget* parent = nullptr);
    ~CameraView() override;

    /// The simulator's newest picture, or null. Giving the same one again costs nothing.
    void setPicture(std::shared_ptr<const Picture> picture);
    /// The frame on show, marked if it is simulated or a recording. Null if there is none.
    [[nodiscard]] QImage image() const;
    /// What the view says while it has no frame, or else nothing.
    [[nodiscard]] QString notice() const;

    /// Makes `menu` offer the sources, listed afresh each time it opens. The view has them as its context
    /// menu.
    void populateMenu(QMenu* menu);
    void useSimulator();
    void useDevice(const QCameraDevice& device);
    /// Plays it in a loop, without sound.
    void useFile(const QString& path);

    [[nodiscard]] QSize sizeHint() const override { return {280, 260}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {140, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    enum class Feed { Simulator, Device, File };

    void listSources(QMenu* menu);
    void switchTo(Feed feed, const QString& notice);
    QVideoSink* startVideo(Feed feed);
    template <class Source, class Start>
    void run(Source* source, const QString& failure, Start start);
    void showFrame(const QImage& frame, const QString& notice = {});
    void showPicture();
    void drawMark(QPainter& painter, const QRect& area) const;

    Feed feed_ = Feed::Simulator;
    QByteArray deviceId_;
    std::shared_ptr<const Picture> picture_;
    std::unique_ptr<QObject> video_; ///< owns the Qt Multimedia objects, which exist only while in use
    bool mayRestart_ = false;
    QImage frame_;
    QString notice_;
};

} // namespace magpilot
