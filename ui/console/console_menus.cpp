// ConsoleWindow's menus.

#include <QMenuBar>

#include "core/anatomy/phantoms.h"
#include "ui/anatomy/import_dialog.h"
#include "ui/camera/camera_view.h"
#include "ui/console/console_window.h"
#include "ui/console/event_log_dialog.h"
#include "ui/console/header_bar.h"
#include "ui/console/help.h"
#include "ui/console/menu_action.h"
#include "ui/console/work_area.h"
#include "ui/input/drive_bar.h"
#include "ui/input/gamepad_dialog.h"
#include "ui/scene/scene_views.h"

namespace magpilot {
namespace {

QMenu* addSections(QMenu* menu, const QList<QList<QAction*>>& sections) {
    for (const QList<QAction*>& section : sections) {
        menu->addSeparator();
        menu->addActions(section);
    }
    return menu;
}

} // namespace

void ConsoleWindow::makeMenus() {
    QAction* mark = makeAction(this, "flag", tr("&Mark a finding"), Qt::Key_M);
    connect(mark, &QAction::triggered, this, &ConsoleWindow::markFinding);
    QAction* gamepad = makeAction(this, "controller", tr("&Gamepad and pedal…"));
    connect(gamepad, &QAction::triggered, this, [this] { GamepadDialog(input_.gamepads(), this).exec(); });
    QAction* keys = makeAction(this, "keyboard", tr("&Keys"), Qt::Key_F1);
    QAction* about = makeAction(this, "info-circle", tr("&About MagPilot"));
    connect(about, &QAction::triggered, this, [this] { showAbout(this); });

    const SceneViews& views = workArea_->views();
    const DriveBar& drive = workArea_->driveBar();
    const QList<QAction*> files = makeFileActions();
    const QList<QAction*> windows = makeWindowActions();
    const QList<QAction*> modes{actions_.arm,     actions_.disarm,    actions_.reset,
                                actions_.retract, actions_.recapture, actions_.stop};
    const QList<QAction*> alarms{actions_.acknowledge, actions_.mute};

    QMenuBar& bar = header_->menus();
    addSections(bar.addMenu(tr("&File")), {setupActions_.fileActions(), files});
    addSections(bar.addMenu(tr("&Edit")), {setupActions_.editActions(), views.toolActions(), {mark}});
    QMenu* view = addSections(bar.addMenu(tr("&View")), {views.viewActions()});
    view->addMenu(Theme::icon("layers"), tr("&Layers"))->addActions(views.layerActions());
    workArea_->camera().populateMenu(view->addMenu(Theme::icon("camera-video"), tr("&Camera source")));
    addSections(view, {windows});
    addSections(bar.addMenu(tr("&Drive")),
                {modes, drive.levelActions(), drive.speedActions(), alarms, {gamepad}});
    makeAnatomyMenu();
    addSections(bar.addMenu(tr("&Help")), {{keys, about}});

    const QList<KeyGroup> groups{
        {tr("Procedure"), modes + alarms + QList<QAction*>{mark}},
        {tr("Level and speed"), drive.levelActions() + drive.speedActions()},
        {tr("Tools"), views.toolActions()},
        {tr("Views"), views.viewActions() + views.layerActions() + views.keyActions()},
        {tr("Set-up"), setupActions_.fileActions() + setupActions_.editActions()},
        {tr("Window"), windows + files + QList<QAction*>{keys}}};
    connect(keys, &QAction::triggered, this, [this, groups] { ShortcutSheet(groups, this).exec(); });
}

QList<QAction*> ConsoleWindow::makeFileActions() {
    QAction* saveLog = makeAction(this, "journal-arrow-down", tr("Save the event &log…"));
    connect(saveLog, &QAction::triggered, events_, &EventLogDialog::askToSave);
    QAction* quit = makeAction(this, "box-arrow-right", tr("&Quit"), Qt::CTRL | Qt::Key_Q);
    connect(quit, &QAction::triggered, this, &QWidget::close);
    return {saveLog, quit};
}

QList<QAction*> ConsoleWindow::makeWindowActions() {
    QAction* log = makeAction(this, "journal-text", tr("&Event log"), Qt::CTRL | Qt::Key_L);
    connect(log, &QAction::triggered, this, [this] {
        events_->show();
        events_->activateWindow();
    });
    QAction* light = makeAction(this, "sun", tr("Light &theme"), Qt::CTRL | Qt::Key_T);
    light->setCheckable(true);
    light->setChecked(!Theme::instance().dark());
    connect(light, &QAction::toggled, this, [](bool on) { Theme::instance().apply(!on); });
    QAction* fullScreen = makeAction(this, "fullscreen", tr("Full &screen"), Qt::Key_F11);
    connect(fullScreen, &QAction::triggered, this,
            [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    QAction* layout = makeAction(this, "grid-1x2", tr("&Reset the layout"));
    connect(layout, &QAction::triggered, workArea_, &WorkArea::resetLayout);
    return {workArea_->plotsAction(), log, light, fullScreen, layout};
}

void ConsoleWindow::makeAnatomyMenu() {
    const Rig& rig = session_.link().rig();
    QMenu* menu = header_->menus().addMenu(tr("&Anatomy"));
    QList<QAction*> choices;
    const auto offer = [&](QAction* action, const std::function<std::shared_ptr<const Anatomy>()>& make) {
        choices << action;
        connect(action, &QAction::triggered, this, [this, make] {
            if (!findingsAreSafe()) return;
            if (auto anatomy = make()) loadAnatomy(std::move(anatomy));
        });
    };
    offer(makeAction(this, "person", tr("&Colon phantom")), [&rig] { return colonPhantom(rig.table_m); });
    offer(makeAction(this, "distribute-vertical", tr("Two &plates")),
          [&rig] { return platesPhantom(rig.table_m); });
    offer(makeAction(this, "folder2-open", tr("&Import…")), [this, &rig] {
        ImportDialog dialog(rig, this);
        return dialog.exec() == QDialog::Accepted ? dialog.anatomy() : nullptr;
    });
    menu->addActions(choices);
    QAction* why = menu->addAction(tr("The anatomy can be changed only while Disarmed."));
    why->setEnabled(false);
    connect(&session_, &ConsoleSession::refresh, menu, [this, choices, why] {
        const bool disarmed = session_.snapshot().mode == Mode::Disarmed;
        for (QAction* choice : choices) choice->setEnabled(disarmed);
        why->setVisible(!disarmed);
    });
}

} // namespace magpilot
