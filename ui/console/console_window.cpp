#include "ui/console/console_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QInputDialog>
#include <QLabel>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/camera/camera_view.h"
#include "ui/console/alarm_banner.h"
#include "ui/console/event_log.h"
#include "ui/console/event_log_dialog.h"
#include "ui/console/failure_box.h"
#include "ui/console/header_bar.h"
#include "ui/console/help.h"
#include "ui/console/quantities.h"
#include "ui/console/status_panel.h"
#include "ui/console/work_area.h"
#include "ui/scene/scene_views.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr int kSettingsVersion = 1;
constexpr int kMessage_ms = 10000;
/// The window manager's frame is not known until the window is shown.
constexpr QSize kFrameAllowance_px(16, 48);
constexpr int kLowScreen_px = 780;

/// Once the capsule is located, says so if the simulator has put it well inside the lumen.
void explainStart(const ConsoleSession& session, double capsuleLength_m, QStatusBar* bar) {
    auto* waiting = new QObject(bar);
    QObject::connect(&session, &ConsoleSession::refresh, waiting, [&session, capsuleLength_m, bar, waiting] {
        const Snapshot& snapshot = session.snapshot();
        if (snapshot.localization.estimate.status != PoseStatus::Tracking) return;
        session.disconnect(waiting);
        waiting->deleteLater();
        const double distance_m = snapshot.lumenDistance_m.value_or(0);
        if (distance_m < 2 * capsuleLength_m) return;
        bar->showMessage(
            ConsoleWindow::tr("The capsule starts %1 from the entry, where the magnet can first reach it.")
                .arg(quantityText(distance_m, Unit::Millimetre)),
            2 * kMessage_ms);
    });
}

} // namespace

ConsoleWindow::ConsoleWindow(EngineLink& link, const QString& sessionFolder)
    : input_(*this),
      session_(link, input_),
      document_(link.rig(), link.anatomy()),
      setupActions_(document_, this),
      actions_(session_, this) {
    // A native dialog's keys would bypass KeyFilter, and Esc would not stop.
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    Theme::instance().apply(QSettings().value("window/dark", true).toBool());
    QApplication::setWindowIcon(Theme::icon("capsule", Theme::instance().colours().accent));
    setWindowTitle(link.simulated() ? tr("MagPilot – SIMULATION") : tr("MagPilot"));
    setupActions_.setFolder(sessionFolder);

    header_ = new HeaderBar(actions_, link.simulated());
    banner_ = new AlarmBanner;
    workArea_ = new WorkArea(session_, input_, document_);
    events_ = new EventLogDialog(sessionFolder, link.simulated(), this);
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(6, 6, 6, 0);
    column->setSpacing(6);
    column->addWidget(header_);
    column->addWidget(banner_);
    column->addWidget(workArea_, 1);

    makeMenus();
    makeStatusBar();
    wire();
    restoreSettings();
    workArea_->views().mainView()->setFocus();
}

ConsoleWindow::~ConsoleWindow() {
    workArea_ = nullptr;
    delete centralWidget(); // now, while the members that its widgets refer to still exist
}

void ConsoleWindow::makeStatusBar() {
    auto* lastEvent = new QToolButton;
    lastEvent->setIcon(Theme::icon("journal-text"));
    lastEvent->setText(tr("Event log"));
    lastEvent->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    lastEvent->setAccessibleName(tr("Event log"));
    lastEvent->setToolTip(tr("The newest event. Click for all of them."));
    connect(lastEvent, &QToolButton::clicked, events_, &QWidget::show);
    connect(&events_->log(), &EventLog::added, lastEvent, [this, lastEvent](const QString& text) {
        const QString line = clockText(session_.snapshot().t_s) + "  " + text;
        lastEvent->setText(fontMetrics().elidedText(line, Qt::ElideRight, width() / 3).replace('&', "&&"));
    });

    auto* silent = new QLabel(tr("No audio output: alarms are silent."));
    auto* notice = new QLabel(researchNotice());
    for (QLabel* label : {silent, notice}) {
        label->setProperty("role", "dim");
        label->setContentsMargins(8, 0, 8, 0);
        statusBar()->addPermanentWidget(label);
    }
    silent->hide();
    connect(&sound_, &AlarmSound::inaudible, silent, &QWidget::show);
    statusBar()->addWidget(lastEvent);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setContentsMargins(4, 0, 0, 0);
}

void ConsoleWindow::wire() {
    EngineLink& link = session_.link();
    EventLog& log = events_->log();
    connect(&document_, &SetupDocument::routeChanged, this,
            [&link](std::shared_ptr<const Route> route) { link.setRoute(std::move(route)); });
    connect(&document_, &SetupDocument::obstaclesChanged, this,
            [&link](const Obstacles& obstacles) { link.setObstacles(obstacles); });
    connect(&document_, &SetupDocument::message, this,
            [this](const QString& text) { statusBar()->showMessage(text, kMessage_ms); });

    connect(&session_, &ConsoleSession::frame, this, [this, &log] {
        for (const TickRecord& tick : session_.ticks()) log.follow(tick.snapshot);
    });
    connect(&session_, &ConsoleSession::refresh, this, &ConsoleWindow::refresh);
    connect(banner_, &AlarmBanner::acknowledgeClicked, actions_.acknowledge, &QAction::trigger);
    connect(banner_, &AlarmBanner::muteClicked, actions_.mute, &QAction::trigger);
    connect(&workArea_->status(), &StatusPanel::offerTaken, &actions_, &ProcedureActions::take);
    connect(&input_.gamepads(), &Gamepads::plugged, this, [&log](const QString& name) {
        log.add(EventLog::Kind::Console, tr("Plugged in: %1").arg(name));
    });
    connect(&input_.gamepads(), &Gamepads::unplugged, this,
            [&log](const QString& name) { log.add(EventLog::Kind::Console, tr("Unplugged: %1").arg(name)); });
}

void ConsoleWindow::refresh() {
    const Snapshot& snapshot = session_.snapshot();
    header_->setMode(snapshot.mode);
    banner_->present(snapshot);
    sound_.setSounding(snapshot.alarms.sounding);
}

void ConsoleWindow::markFinding() {
    if (!document_.addFinding(workArea_->camera().image())) return;
    const int number = static_cast<int>(document_.setup().findings.size());
    const std::optional<double> distance_m = document_.setup().findings.back().lumenDistance_m;
    events_->log().add(EventLog::Kind::Finding, distance_m
                                                    ? tr("Finding %1 marked, %2 from the entry")
                                                          .arg(number)
                                                          .arg(quantityText(*distance_m, Unit::Millimetre))
                                                    : tr("Finding %1 marked").arg(number));
    if (input_.controls().enable) { // a dialog would end the motion, and fill with spaces
        statusBar()->showMessage(tr("Finding %1 marked. Add its note under Findings.").arg(number),
                                 kMessage_ms);
        return;
    }
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Finding %1").arg(number));
    dialog->setLabelText(tr("Its place and picture are marked. What did you see?"));
    dialog->setOkButtonText(tr("Add note"));
    dialog->setCancelButtonText(tr("No note"));
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this, number](const QString& note) { document_.setNote(number - 1, note); });
    dialog->open();
}

void ConsoleWindow::loadAnatomy(std::shared_ptr<const Anatomy> anatomy) {
    if (const Result<> loaded = session_.loadAnatomy(std::move(anatomy)); !loaded) {
        showFailure(this, tr("The anatomy was not loaded"), loaded.error());
        return;
    }
    workArea_->showNewAnatomy();
    events_->log().add(EventLog::Kind::Console, tr("Anatomy changed"));
    if (session_.link().simulated())
        explainStart(session_, session_.link().rig().capsule.length_m, statusBar());
}

bool ConsoleWindow::findingsAreSafe() {
    if (!document_.hasUnsavedFindings()) return true;
    QMessageBox box(QMessageBox::NoIcon, tr("Unsaved findings"), tr("Save the findings first?"),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, this);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && setupActions_.save());
}

bool ConsoleWindow::event(QEvent* event) {
    if (workArea_ == nullptr) return QMainWindow::event(event);
    // A bare X server, as on a kiosk, does not hand the keyboard back after a dialog.
    if (event->type() == QEvent::WindowUnblocked && QApplication::applicationState() == Qt::ApplicationActive)
        activateWindow();
    // An Enter too many after a dialog must not press a button that changes the mode. While the 3D view has
    // the keyboard no widget has the focus, and Qt would hand it to the first button of the header.
    const QWidget* focus = focusWidget();
    const bool onModeButton = event->type() == QEvent::WindowUnblocked && focus != nullptr &&
                              (header_->isAncestorOf(focus) || workArea_->status().isAncestorOf(focus));
    if (onModeButton || (event->type() == QEvent::WindowActivate && focus == nullptr))
        workArea_->views().mainView()->setFocus();
    return QMainWindow::event(event);
}

void ConsoleWindow::closeEvent(QCloseEvent* event) {
    session_.stop();
    event->setAccepted(findingsAreSafe());
    if (event->isAccepted()) saveSettings();
}

void ConsoleWindow::restoreSettings() {
    QSettings settings;
    const QSize room = screen()->availableSize() - kFrameAllowance_px;
    resize(QSize(1600, 900).expandedTo(room * 0.8).boundedTo(room));
    if (room.height() < kLowScreen_px) setWindowState(Qt::WindowMaximized);
    if (settings.value("window/version").toInt() != kSettingsVersion) return;
    restoreGeometry(settings.value("window/geometry").toByteArray());
    input_.setCoarse(settings.value("window/coarse", true).toBool());
    workArea_->restoreSettings(settings);
}

void ConsoleWindow::saveSettings() const {
    QSettings settings;
    settings.setValue("window/version", kSettingsVersion);
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/dark", Theme::instance().dark());
    settings.setValue("window/coarse", input_.coarse());
    workArea_->saveSettings(settings);
}

} // namespace magpilot
