#pragma once

#include <QPixmap>
#include <QTimer>

#include "ui/scene/anatomy_picture.h"
#include "ui/scene/scene_view.h"

namespace magpilot {

/// The scene from above or from the side, without OpenGL.
class FlatView : public SceneView {
    Q_OBJECT
public:
    /// With a `notice` it stands in for the main view, and shows that.
    FlatView(const Scene& scene, ViewCamera& camera, Aspect aspect, QString notice = {});

    [[nodiscard]] int renderedFrames() const override { return frames_; }
    [[nodiscard]] QSize sizeHint() const override { return {200, 200}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void dropBackdrop();
    void paintBackdrop();
    void paintRig(const Sketch& sketch) const;

    QString notice_;
    std::optional<AnatomyPicture> picture_;
    QPixmap backdrop_;
    QTimer pause_;
    int frames_ = 0;
};

} // namespace magpilot
