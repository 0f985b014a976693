#pragma once

#include <QTimer>

#include "ui/scene/overlay_sheet.h"
#include "ui/scene/scene_view.h"
#include "ui/scene/solids.h"

namespace magpilot {

/// The scene in 3D, drawn by Qt 3D only when something has changed.
class SolidView : public SceneView {
    Q_OBJECT
public:
    /// Why it cannot run on this display, as a sentence for the operator. Empty if it can.
    [[nodiscard]] static QString whyUnavailable();

    SolidView(const Scene& scene, ViewCamera& camera);
    ~SolidView() override;

    [[nodiscard]] QWindow* window3d() const;
    [[nodiscard]] int renderedFrames() const override;
    [[nodiscard]] QSize sizeHint() const override { return {800, 560}; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showCursor(Qt::CursorShape shape) override;

private:
    void passFocusOn(bool forward);
    void rebuild();
    void redraw();

    Qt3DExtras::Qt3DWindow* window_;
    QWidget* container_;
    Qt3DCore::QEntity* root_;
    Stage stage_;
    OverlaySheet overlay_;
    std::optional<Solids> solids_;
    QTimer soon_;
};

} // namespace magpilot
