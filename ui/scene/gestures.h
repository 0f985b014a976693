#pragma once

#include "ui/scene/handles.h"

class QMouseEvent;
class QWheelEvent;

namespace magpilot {

class ViewCamera;

/// The mouse in one view. No gesture both edits and moves the camera: a drag that starts on a handle moves
/// the handle, any other drag moves the camera, and only a click that did not drag places something.
class Gestures {
public:
    Gestures(const Scene& scene, ViewCamera& camera) : scene_(scene), camera_(camera) {}

    void press(const QMouseEvent& event, const Projection& view);
    void move(const QMouseEvent& event, const Projection& view);
    void release(const QMouseEvent& event, const Projection& view);
    void scroll(const QWheelEvent& event, const Projection& view);

    /// Tells what the mouse would do, or is doing, at a pixel.
    [[nodiscard]] Qt::CursorShape cursorAt(const QPointF& pixel, const Projection& view) const;

private:
    enum class Phase { Idle, Pressed, Camera, Edit };

    [[nodiscard]] bool draggable(const std::optional<Handle>& handle) const;
    void startDrag(const Projection& view);
    void finish();

    const Scene& scene_;
    ViewCamera& camera_;
    Phase phase_ = Phase::Idle;
    Qt::MouseButton button_ = Qt::NoButton;
    QPointF last_;
    std::optional<Handle> held_;
    QPointF heldOffset_;
};

} // namespace magpilot
