#include "ui/console/work_area.h"

#include <QBoxLayout>
#include <QSettings>
#include <QSplitter>

#include "core/anatomy/anatomy.h"
#include "core/anatomy/coverage.h"
#include "ui/camera/camera_view.h"
#include "ui/console/console_session.h"
#include "ui/console/gauge_panel.h"
#include "ui/console/menu_action.h"
#include "ui/console/status_panel.h"
#include "ui/input/drive_bar.h"
#include "ui/plots/plot_panel.h"
#include "ui/scene/scene_views.h"
#include "ui/setup/setup_document.h"
#include "ui/setup/setup_panel.h"

namespace magpilot {
namespace {

constexpr int kGap = 6;

QWidget* inPanel(QWidget* content, int margin) {
    auto* panel = new QFrame;
    panel->setProperty("role", "panel");
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->addWidget(content);
    return panel;
}

/// Coverage counts vertices, so it says nothing where most of the wall lies in triangles as long as the view.
bool tooCoarseForCoverage(const Mesh& organ, double cameraRange_m) {
    double coarseLessFine = 0;
    for (const auto& corners : organ.triangles) {
        const Vec3 u_m = organ.vertices_m[corners[1]] - organ.vertices_m[corners[0]];
        const Vec3 v_m = organ.vertices_m[corners[2]] - organ.vertices_m[corners[0]];
        const bool coarse = std::max({u_m.norm(), v_m.norm(), (u_m - v_m).norm()}) > cameraRange_m;
        coarseLessFine += (coarse ? 1 : -1) * u_m.cross(v_m).norm();
    }
    return coarseLessFine > 0;
}

} // namespace

WorkArea::WorkArea(ConsoleSession& session, OperatorInput& input, SetupDocument& document, QWidget* parent)
    : QWidget(parent),
      session_(session),
      document_(document),
      views_(std::make_unique<SceneViews>(session.link().rig(), document)),
      camera_(new CameraView),
      driveBar_(new DriveBar(input)),
      status_(new StatusPanel),
      plots_(new PlotPanel(session.link().rig())),
      plotsAction_(makeAction(this, "graph-up", tr("&Plots"), Qt::CTRL | Qt::Key_B)) {
    QWidget* plotPanel = inPanel(plots_, 4);
    plotsAction_->setCheckable(true);
    plotsAction_->setChecked(true);
    connect(plotsAction_, &QAction::toggled, plotPanel, &QWidget::setVisible);

    // The side panel runs the full height: on a screen of 768 lines its gauges and table need all of it.
    QSplitter* main = split("main", Qt::Vertical, {makeViews(), plotPanel}, {76, 24});
    QSplitter* side = split("side", Qt::Vertical, {status_, inPanel(new SetupPanel(document), 4)}, {66, 34});
    side->setMinimumWidth(37 * fontMetrics().horizontalAdvance(u'0'));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(split("columns", Qt::Horizontal, {main, side}, {77, 23}));
    resetLayout();

    startCoverage();
    connect(&session_, &ConsoleSession::frame, this, &WorkArea::showFrame);
    connect(&session_, &ConsoleSession::refresh, this, &WorkArea::refresh);
}

WorkArea::~WorkArea() = default;

QWidget* WorkArea::makeViews() {
    QSplitter* flat = split("flat", Qt::Horizontal, {views_->topView(), views_->sideView()}, {50, 50});
    QSplitter* small = split("small", Qt::Vertical, {camera_, flat}, {56, 44});
    auto* row = new QHBoxLayout;
    row->addWidget(inPanel(views_->toolStrip(), 2));
    row->addWidget(split("views", Qt::Horizontal, {views_->mainView(), small}, {64, 36}), 1);

    auto* area = new QWidget;
    auto* column = new QVBoxLayout(area);
    column->setContentsMargins({});
    column->setSpacing(kGap);
    column->addLayout(row, 1);
    column->addWidget(driveBar_);
    return area;
}

QSplitter* WorkArea::split(const char* name, Qt::Orientation orientation, const QList<QWidget*>& parts,
                           const QList<int>& shares) {
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setHandleWidth(kGap);
    splitter->setChildrenCollapsible(false); // no drag may hide the gauges or the views
    for (QWidget* part : parts) splitter->addWidget(part);
    splits_ << Split{splitter, shares};
    return splitter;
}

void WorkArea::resetLayout() {
    plotsAction_->setChecked(true);
    // Sizes beyond any screen, which the splitter scales down in proportion.
    for (const Split& each : splits_) each.splitter->setSizes({100 * each.shares[0], 100 * each.shares[1]});
}

void WorkArea::saveSettings(QSettings& settings) const {
    for (const Split& each : splits_)
        settings.setValue("layout/" + each.splitter->objectName(), each.splitter->saveState());
    settings.setValue("layout/plots", plotsAction_->isChecked());
    settings.setValue("layout/allChecks", status_->gauges().showsAll());
    views_->saveSettings(settings);
    plots_->saveSettings(settings);
}

void WorkArea::restoreSettings(QSettings& settings) {
    for (const Split& each : splits_)
        each.splitter->restoreState(settings.value("layout/" + each.splitter->objectName()).toByteArray());
    plotsAction_->setChecked(settings.value("layout/plots", true).toBool());
    status_->gauges().setShowsAll(settings.value("layout/allChecks").toBool());
    views_->restoreSettings(settings);
    plots_->restoreSettings(settings);
}

void WorkArea::showNewAnatomy() {
    document_.setAnatomy(session_.link().anatomy());
    views_->setAnatomy(session_.link().anatomy());
    plots_->clear();
    startCoverage();
}

void WorkArea::startCoverage() {
    const Capsule& capsule = session_.link().rig().capsule;
    coverage_ = std::make_unique<Coverage>(session_.link().anatomy(), capsule.cameraFieldOfView_rad,
                                           capsule.cameraRange_m);
    views_->setCoverage(*coverage_);
    if (tooCoarseForCoverage(session_.link().anatomy()->organ, capsule.cameraRange_m)) coverage_.reset();
}

void WorkArea::showFrame() {
    document_.present(session_.snapshot());
    views_->present(session_.snapshot());
    camera_->setPicture(session_.link().cameraPicture());
    plots_->append(session_.ticks());
}

void WorkArea::refresh() {
    const Snapshot& snapshot = session_.snapshot();
    // Five looks a second leave no gap: the capsule moves a few millimetres and degrees between two.
    const Estimate& estimate = snapshot.localization.estimate;
    if (coverage_ && estimate.status == PoseStatus::Tracking && coverage_->look(estimate.X_WC))
        views_->setCoverage(*coverage_);

    driveBar_->setMode(snapshot.mode);
    const ConsoleState state{.hasRoute = document_.route() != nullptr,
                             .refusal = document_.refusalText(),
                             .needsRecapture = session_.needsRecapture()};
    status_->present(snapshot, state, coverage_ ? coverage_->share() : qQNaN());
}

} // namespace magpilot
