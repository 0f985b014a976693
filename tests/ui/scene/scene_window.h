#pragma once

#include <QAction>
#include <QGridLayout>
#include <QScreen>
#include <QTest>
#include <QWindow>

#include "../setup/colon_bench.h"
#include "ui/scene/scene_views.h"
#include "ui/setup/setup_document.h"

namespace magpilot::test {

/// The three views in a window, with the capsule tracked near the entry, and a mouse to work them.
struct SceneWindow {
    const ColonBench& bench = ColonBench::instance();
    SetupDocument document{bench.rig, bench.anatomy};
    QWidget window;
    SceneViews views{bench.rig, document};
    QWidget* view = views.mainView(); ///< the one that the mouse is in

    SceneWindow() {
        auto* grid = new QGridLayout(&window);
        grid->addWidget(views.toolStrip(), 0, 0, 2, 1);
        grid->addWidget(views.mainView(), 0, 1, 2, 1);
        grid->addWidget(views.topView(), 0, 2);
        grid->addWidget(views.sideView(), 1, 2);
        grid->setColumnStretch(1, 2);
        grid->setColumnStretch(2, 1);
        window.setGeometry(0, 0, 1300, 720);
        window.show();
        window.activateWindow();
        present(bench.snapshotAt(0.03, 1));
    }

    void present(const Snapshot& snapshot) {
        document.present(snapshot);
        views.present(snapshot);
    }
    void trigger(const char* name) const {
        const QList<QAction*> all = views.toolActions() + views.viewActions() + views.layerActions();
        (*std::ranges::find(all, name, &QObject::objectName))->trigger();
    }

    [[nodiscard]] QPoint pixelOf(const Vec3& p_W_m) const { return views.pixelOf(view, p_W_m); }
    /// The window that the display would send a pixel's events to, and the pixel in it.
    [[nodiscard]] std::pair<QWindow*, QPoint> spot(const QPoint& pixel) const {
        if (view == views.mainView() && views.window3d() != nullptr) return {views.window3d(), pixel};
        return {window.windowHandle(), view->mapTo(&window, pixel)};
    }
    void mouse(QTest::MouseAction action, const QPoint& pixel,
               Qt::MouseButton button = Qt::LeftButton) const {
        QTest::mouseEvent(action, spot(pixel).first, action == QTest::MouseMove ? Qt::NoButton : button, {},
                          spot(pixel).second);
    }
    void click(const QPoint& pixel) const { mouse(QTest::MouseClick, pixel); }
    void drag(const QPoint& from, const QPoint& to, Qt::MouseButton button = Qt::LeftButton) const {
        mouse(QTest::MousePress, from, button);
        for (int step = 1; step <= 4; ++step) mouse(QTest::MouseMove, from + (to - from) * step / 4);
        mouse(QTest::MouseRelease, to, button);
    }
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
        if (spot({}).first != views.window3d()) view->setFocus();
        QTest::keyClick(spot({}).first, key, modifiers);
    }

    /// What the display shows of the view.
    [[nodiscard]] QImage screenshot() const {
        return window.screen()->grabWindow(window.winId()).toImage().copy(view->geometry());
    }
};

} // namespace magpilot::test
