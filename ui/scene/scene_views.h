#pragma once

#include <QObject>
#include <QPoint>
#include <memory>

#include "core/geometry/types.h"

class QAction;
class QSettings;
class QWindow;

namespace magpilot {

class Coverage;
class SetupDocument;
struct Anatomy;
struct Rig;
struct Snapshot;

/// The 3D view, the linked top and side views, and the tools and layers that they share.
class SceneViews : public QObject {
    Q_OBJECT
public:
    /// Shows the document's anatomy. `rig` and `document` must outlive it. Put the four widgets into
    /// layouts; they are deleted with this object at the latest.
    SceneViews(const Rig& rig, SetupDocument& document, QObject* parent = nullptr);
    ~SceneViews() override;

    /// In 3D. Without OpenGL it is a large top view that says why.
    [[nodiscard]] QWidget* mainView() const;
    [[nodiscard]] QWidget* topView() const;
    [[nodiscard]] QWidget* sideView() const;
    /// Vertical: the tools, the standard views and a menu of the layers.
    [[nodiscard]] QWidget* toolStrip() const;

    // For menus and the shortcut sheet. Their shortcuts work without either.
    [[nodiscard]] QList<QAction*> toolActions() const;
    [[nodiscard]] QList<QAction*> viewActions() const;
    [[nodiscard]] QList<QAction*> layerActions() const;
    /// Arrows, zoom and Delete, which apply while one of the views has the keyboard.
    [[nodiscard]] QList<QAction*> keyActions() const;

    void setAnatomy(std::shared_ptr<const Anatomy> anatomy);
    /// Meant for 30 calls a second. Draws only if something has visibly changed.
    void present(const Snapshot& snapshot);
    /// Of the present anatomy's organ. Cheap while nothing new has been seen.
    void setCoverage(const Coverage& coverage);

    void saveSettings(QSettings& settings) const;
    void restoreSettings(const QSettings& settings);

    /// The window that takes the 3D view's mouse and keys. Null without OpenGL.
    [[nodiscard]] QWindow* window3d() const;
    /// Where a point appears in one of the three views.
    [[nodiscard]] QPoint pixelOf(const QWidget* view, const Vec3& p_W_m) const;
    /// How many frames the main view has drawn.
    [[nodiscard]] int renderedFrames() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace magpilot
