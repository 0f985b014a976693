#include "ui/scene/scene_view.h"

#include <QAction>
#include <QMouseEvent>

#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {

SceneView::SceneView(const Scene& scene, ViewCamera& camera, Aspect aspect)
    : scene_(scene), camera_(camera), aspect_(aspect), gestures_(scene, camera) {
    setMinimumSize(110, 110);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

bool SceneView::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseButtonDblClick:
            // A widget gets this in place of the second press, a window as well as it.
            if (watched->isWindowType()) return true;
            [[fallthrough]];
        case QEvent::MouseButtonPress:
            gestures_.press(*static_cast<QMouseEvent*>(event), projection());
            break;
        case QEvent::MouseMove: gestures_.move(*static_cast<QMouseEvent*>(event), projection()); break;
        case QEvent::MouseButtonRelease:
            gestures_.release(*static_cast<QMouseEvent*>(event), projection());
            break;
        case QEvent::Wheel: gestures_.scroll(*static_cast<QWheelEvent*>(event), projection()); break;
        case QEvent::KeyPress: return takeKey(*static_cast<QKeyEvent*>(event));
        default: return false;
    }
    showCursor(gestures_.cursorAt(static_cast<QSinglePointEvent*>(event)->position(), projection()));
    return true;
}

void SceneView::paintOverlay(const Sketch& sketch, bool focused) const {
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() - (sketch.roomy() ? 0.5 : 1.5));
    sketch.painter().setFont(small);
    paintField(sketch, scene_);
    paintPaths(sketch, scene_);
    paintCapsule(sketch, scene_);
    paintMarkers(sketch, scene_);
    paintBearings(sketch);
    if (!focused) return;
    sketch.painter().setPen(withAlpha(sketch.colours().accent, 0.6));
    sketch.painter().setBrush(Qt::NoBrush);
    sketch.painter().drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
}

bool SceneView::takeKey(const QKeyEvent& event) {
    // Shift and the keypad's flag are ignored: where "+" lies depends on the keyboard.
    const QKeySequence pressed(QKeyCombination(event.modifiers() & (Qt::ControlModifier | Qt::AltModifier),
                                               static_cast<Qt::Key>(event.key())));
    const auto action = std::ranges::find_if(
        keyActions_, [&](const QAction* each) { return each->shortcuts().contains(pressed); });
    if (action == keyActions_.end()) return false;
    emit keyTaken();
    (*action)->trigger();
    return true;
}

} // namespace magpilot
