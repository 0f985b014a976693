#include "ui/plots/plot_gestures.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QWheelEvent>

#include "ui/plots/plot_canvas.h"

namespace magpilot {

PlotGestures::PlotGestures(PlotCanvas& canvas, PlotView& view)
    : QObject(&canvas), canvas_(canvas), view_(view) {
    canvas.setMouseTracking(true);
    canvas.setFocusPolicy(Qt::StrongFocus);
    canvas.setCursor(Qt::CrossCursor);
    canvas.installEventFilter(this);
}

bool PlotGestures::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
        case QEvent::KeyPress: return press(*static_cast<QKeyEvent*>(event));
        case QEvent::MouseButtonPress:
            dragFrom_px_ = static_cast<QMouseEvent*>(event)->pos().x();
            return true;
        case QEvent::MouseMove: move(*static_cast<QMouseEvent*>(event)); return true;
        case QEvent::MouseButtonDblClick: view_.setPaused(false); return true;
        case QEvent::Wheel:
            wheel_ += static_cast<QWheelEvent*>(event)->angleDelta().y();
            view_.zoom(wheel_ / QWheelEvent::DefaultDeltasPerStep);
            wheel_ %= QWheelEvent::DefaultDeltasPerStep;
            return true;
        case QEvent::Leave:
            if (!view_.paused()) view_.pointAt(std::nullopt);
            return false;
        case QEvent::FocusIn:
        case QEvent::FocusOut: emit view_.changed(); return false;
        default: return false;
    }
}

void PlotGestures::move(const QMouseEvent& event) {
    const int x = event.pos().x();
    const QRect area = canvas_.areaNear(x);
    const double width = std::max(area.width(), 1);
    // A click with an unsteady hand must not pause.
    if (event.buttons() == Qt::LeftButton && (view_.paused() || std::abs(x - dragFrom_px_) > 4)) {
        view_.pan((dragFrom_px_ - x) / width * view_.span_s());
        dragFrom_px_ = x;
    }
    view_.pointAt(std::clamp((x - area.left()) / width, 0.0, 1.0));
}

bool PlotGestures::press(const QKeyEvent& event) {
    const int stride = event.modifiers().testFlag(Qt::ControlModifier) ? 25 : 1;
    switch (event.key()) {
        case Qt::Key_Left: view_.stepCursor(-stride); break;
        case Qt::Key_Right: view_.stepCursor(stride); break;
        case Qt::Key_PageUp: view_.pan(-view_.span_s() / 2); break;
        case Qt::Key_PageDown: view_.pan(view_.span_s() / 2); break;
        case Qt::Key_Home: view_.pan(view_.history().oldest_s() - view_.start_s()); break;
        case Qt::Key_End: view_.setPaused(false); break;
        case Qt::Key_P: view_.setPaused(!view_.paused()); break;
        case Qt::Key_Plus:
        case Qt::Key_Equal: view_.zoom(1); break;
        case Qt::Key_Minus: view_.zoom(-1); break;
        default: return false;
    }
    return true;
}

} // namespace magpilot
