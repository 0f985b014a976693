#include "ui/scene/solid_view.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QVBoxLayout>
#include <Qt3DCore/QEntity>
#include <Qt3DExtras/Qt3DWindow>

#include "ui/scene/overlay.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

Qt3DExtras::Qt3DWindow* makeWindow3d() {
    // Qt 3D's other renderer crashes where OpenGL is missing.
    qputenv("QT3D_RENDERER", "opengl");
    auto* window = new Qt3DExtras::Qt3DWindow(nullptr, Qt3DRender::API::OpenGL);
    // Multisampling makes software OpenGL three times slower. The constructor has switched it on in both
    // places.
    QSurfaceFormat format = window->requestedFormat();
    format.setSamples(0);
    window->setFormat(format);
    QSurfaceFormat::setDefaultFormat(format);
    return window;
}

} // namespace

QString SolidView::whyUnavailable() {
    QSurfaceFormat format;
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QOffscreenSurface surface;
    surface.setFormat(format);
    surface.create();
    QOpenGLContext context;
    context.setFormat(format);
    if (!context.create() || !context.makeCurrent(&surface))
        return tr(
            "The 3D view is off, because this display has no OpenGL. Everything works in the flat views. "
            "For 3D, install a graphics driver or Mesa (libgl1-mesa-dri).");
    if (context.isOpenGLES() || context.format().version() < format.version())
        return tr(
            "The 3D view is off, because it needs desktop OpenGL 3.2. Everything works in the flat views. "
            "For 3D, update the graphics driver or start with LIBGL_ALWAYS_SOFTWARE=1.");
    return {};
}

SolidView::SolidView(const Scene& scene, ViewCamera& camera)
    : SceneView(scene, camera, Aspect::Free),
      window_(makeWindow3d()),
      container_(createWindowContainer(window_, this)),
      root_(new Qt3DCore::QEntity),
      stage_(*window_, root_),
      overlay_(stage_, root_) {
    container_->setAccessibleName(tr("3D view"));
    container_->setFocusPolicy(Qt::StrongFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(container_);
    listenTo(window_);
    listenTo(container_);

    // Changes that come together are drawn together.
    soon_.setSingleShot(true);
    soon_.setInterval(0);
    connect(&soon_, &QTimer::timeout, this, &SolidView::redraw);
    for (const auto signal : {&Scene::moved, &Scene::changed, &Scene::anatomyRestyled})
        connect(&scene, signal, &soon_, qOverload<>(&QTimer::start));
    connect(&camera, &ViewCamera::changed, &soon_, qOverload<>(&QTimer::start));
    connect(&scene, &Scene::anatomyRestyled, this, [this] { solids_->recolourWall(); });
    connect(&scene, &Scene::rebuilt, this, &SolidView::rebuild);
    rebuild();
    window_->setRootEntity(root_);
}

SolidView::~SolidView() {
    window_->removeEventFilter(this);
    container_->removeEventFilter(this);
    solids_.reset();
    // The window takes over the root only when it is first shown.
    if (root_->parent() == nullptr) delete root_;
}

QWindow* SolidView::window3d() const {
    return window_;
}

int SolidView::renderedFrames() const {
    return overlay_.fetches();
}

bool SolidView::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::Expose || type == QEvent::FocusIn ||
        type == QEvent::FocusOut)
        soon_.start();
    if (type == QEvent::KeyPress && watched == window_) {
        // A window of its own is outside the widgets' focus chain, and would keep the keyboard for good.
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Tab || key == Qt::Key_Backtab) {
            passFocusOn(key == Qt::Key_Tab);
            return true;
        }
    }
    return SceneView::eventFilter(watched, event);
}

void SolidView::showCursor(Qt::CursorShape shape) {
    window_->setCursor(shape);
}

void SolidView::passFocusOn(bool forward) {
    const auto step = forward ? &QWidget::nextInFocusChain : &QWidget::previousInFocusChain;
    for (QWidget* next = (container_->*step)(); next != container_; next = (next->*step)()) {
        if (next->isVisible() && next->isEnabled() && (next->focusPolicy() & Qt::TabFocus) &&
            next->focusProxy() == nullptr && next->window() == window()) {
            activateWindow();
            next->setFocus(forward ? Qt::TabFocusReason : Qt::BacktabFocusReason);
            return;
        }
    }
}

void SolidView::rebuild() {
    stage_.setBackground(Theme::instance().colours().sceneBackground);
    solids_.emplace(scene(), stage_, root_);
    soon_.start();
}

void SolidView::redraw() {
    if (!isVisible()) return;
    const Projection view = projection();
    stage_.setView(view, devicePixelRatioF(), scene().organBounds_m());
    solids_->update(view);
    overlay_.repaint(size() * devicePixelRatioF(), devicePixelRatioF(), [&](QPainter& painter) {
        const Sketch sketch(painter, view);
        paintOverlay(sketch, QGuiApplication::focusWindow() == window_);
        paintGuide(sketch, scene(), {});
    });
}

} // namespace magpilot
