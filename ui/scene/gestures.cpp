#include "ui/scene/gestures.h"

#include <QMouseEvent>

#include "ui/scene/pointer_edits.h"
#include "ui/scene/scene.h"
#include "ui/scene/view_camera.h"

namespace magpilot {

void Gestures::press(const QMouseEvent& event, const Projection& view) {
    finish();
    // A second button calls the gesture off.
    if (event.buttons() != event.button()) return;
    phase_ = Phase::Pressed;
    button_ = event.button();
    last_ = event.position();
    held_ = button_ == Qt::LeftButton ? handleAt(scene_, view, last_) : std::nullopt;
}

void Gestures::move(const QMouseEvent& event, const Projection& view) {
    constexpr double kClickSlack_px = 5;
    if (!(event.buttons() & button_)) finish();
    const QPointF step = event.position() - last_;
    if (phase_ == Phase::Pressed && step.manhattanLength() > kClickSlack_px) startDrag(view);

    if (phase_ == Phase::Camera) {
        if (button_ == Qt::LeftButton && !(event.modifiers() & Qt::ControlModifier))
            camera_.turn(view, step);
        else
            camera_.pan(view, step);
        last_ = event.position();
    } else if (phase_ == Phase::Edit && scene_.document().dragging()) {
        // The document ends the drag itself when motion starts, or on undo or delete.
        PointerEdits(scene_, view).drag(*held_, event.position() + heldOffset_);
    }
}

void Gestures::release(const QMouseEvent& event, const Projection& view) {
    const bool clicked = phase_ == Phase::Pressed && event.button() == Qt::LeftButton;
    finish();
    if (!clicked) return;
    if (held_ && held_->grip == Grip::Body)
        scene_.document().select(held_->item);
    else
        PointerEdits(scene_, view).click(last_);
}

void Gestures::scroll(const QWheelEvent& event, const Projection& view) {
    if (phase_ == Phase::Idle)
        camera_.zoom(event.angleDelta().y() / double{QWheelEvent::DefaultDeltasPerStep},
                     view.pointAt(event.position()));
}

Qt::CursorShape Gestures::cursorAt(const QPointF& pixel, const Projection& view) const {
    if (phase_ == Phase::Camera) return Qt::ClosedHandCursor;
    if (phase_ == Phase::Edit || draggable(handleAt(scene_, view, pixel))) return Qt::SizeAllCursor;
    if (scene_.tool() == Tool::Look || scene_.document().locked()) return Qt::OpenHandCursor;
    const bool needsOrgan = scene_.tool() == Tool::Target || scene_.tool() == Tool::Waypoint;
    return needsOrgan && !PointerEdits(scene_, view).organAt(pixel) ? Qt::OpenHandCursor : Qt::CrossCursor;
}

bool Gestures::draggable(const std::optional<Handle>& handle) const {
    return handle && handle->item.kind != ItemKind::Finding && scene_.tool() != Tool::Look &&
           !scene_.document().locked() && scene_.document().setup().contains(handle->item);
}

void Gestures::startDrag(const Projection& view) {
    phase_ = draggable(held_) ? Phase::Edit : Phase::Camera;
    if (phase_ == Phase::Camera) return;
    SetupDocument& document = scene_.document();
    heldOffset_ =
        held_->grip == Grip::Body ? view.pixelOf(document.setup().position(held_->item)) - last_ : QPointF();
    document.beginDrag();
}

void Gestures::finish() {
    if (phase_ == Phase::Edit) scene_.document().endDrag();
    phase_ = Phase::Idle;
}

} // namespace magpilot
