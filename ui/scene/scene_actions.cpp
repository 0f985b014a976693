#include "ui/scene/scene_actions.h"

#include <QActionGroup>
#include <QMenu>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

#include "ui/theme/theme.h"

namespace magpilot {

SceneActions::SceneActions(Scene& scene)
    : organ_(make("organ", "house", tr("Frame the organ"), tr("Show the whole organ"), Qt::Key_Home)),
      rig_(make("rig", "arrows-fullscreen", tr("Frame the arm"), tr("Show the arm and the patient"),
                Qt::Key_End)),
      follow_(make("follow", "record-circle", tr("Follow the capsule"),
                   tr("Keep the capsule in the middle of every view"), Qt::Key_0)) {
    organ_->setIconText(tr("Organ"));
    rig_->setIconText(tr("Rig"));
    follow_->setIconText(tr("Track"));
    follow_->setCheckable(true);
    connect(organ_, &QAction::triggered, this, &SceneActions::organWanted);
    connect(rig_, &QAction::triggered, this, &SceneActions::rigWanted);
    makeTools(scene);
    makeLayers(scene);
    makeKeys(scene.document());
}

QWidget* SceneActions::makeToolStrip() const {
    auto* strip = new QToolBar;
    strip->setAccessibleName(tr("Scene tools"));
    strip->setOrientation(Qt::Vertical);
    strip->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    strip->setIconSize({16, 16});
    strip->setStyleSheet("QToolButton { font-size: 8pt; min-width: 50px; padding: 1px 1px 0 1px; }");
    strip->addActions(tools_);
    strip->addSeparator();
    strip->addActions(views());

    auto* menu = new QMenu(tr("Layers"), strip);
    menu->setAccessibleName(menu->title());
    menu->setIcon(Theme::icon("layers"));
    menu->setToolTipsVisible(true);
    menu->addActions(layers_);
    menu->menuAction()->setToolTip(tr("Choose what the views show"));
    strip->addAction(menu->menuAction());

    for (QToolButton* button : strip->findChildren<QToolButton*>()) {
        const QAction* action = button->defaultAction();
        // The one without an action opens the buttons that a low window has no room for.
        button->setAccessibleName(action != nullptr ? action->text() : tr("More tools"));
        if (action == nullptr) {
            button->setToolTip(button->accessibleName());
            button->setIcon(Theme::icon("three-dots"));
        }
        button->setFocusPolicy(Qt::TabFocus);
        button->setPopupMode(QToolButton::InstantPopup);
    }
    return strip;
}

void SceneActions::saveSettings(QSettings& settings) const {
    for (const QAction* action : layers_ + QList{follow_})
        settings.setValue("scene/" + action->objectName(), action->isChecked());
}

void SceneActions::restoreSettings(const QSettings& settings) {
    for (QAction* action : layers_ + QList{follow_})
        action->setChecked(settings.value("scene/" + action->objectName(), action->isChecked()).toBool());
}

QAction* SceneActions::make(const QString& name, const QString& icon, const QString& text, const QString& tip,
                            const QKeySequence& shortcut) {
    auto* action = new QAction(icon.isEmpty() ? QIcon() : Theme::icon(icon), text, this);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    action->setToolTip(
        shortcut.isEmpty() ? tip : tr("%1 (%2)").arg(tip, shortcut.toString(QKeySequence::NativeText)));
    return action;
}

void SceneActions::makeTools(Scene& scene) {
    auto* group = new QActionGroup(this);
    const auto add = [&](Tool tool, const char* name, const char* icon, const QString& text,
                         const QString& tip) {
        QAction* action = group->addAction(make(name, icon, text, tip, Qt::Key_1 + static_cast<int>(tool)));
        action->setCheckable(true);
        action->setChecked(tool == scene.tool());
        connect(action, &QAction::triggered, &scene, [&scene, tool] { scene.setTool(tool); });
    };
    add(Tool::Look, "look", "arrows-move", tr("Look"), tr("Move the view, with no risk of editing"));
    add(Tool::Target, "target", "bullseye", tr("Target"), tr("Click the organ to place the target"));
    add(Tool::Waypoint, "waypoint", "geo-alt", tr("Waypoint"),
        tr("Click the organ to add a stop on the way"));
    add(Tool::Heading, "heading", "compass", tr("Heading"), tr("Click the point for the capsule to look at"));
    add(Tool::Obstacle, "obstacle", "slash-circle", tr("Obstacle"),
        tr("Click to add a sphere that capsule and arm keep out of"));
    tools_ = group->actions();
}

void SceneActions::makeLayers(Scene& scene) {
    const auto add = [&](Layer layer, const char* name, bool shown, const QString& text, const QString& tip) {
        QAction* action = make(name, {}, text, tip);
        action->setCheckable(true);
        connect(action, &QAction::toggled, &scene, [&scene, layer](bool on) { scene.setLayer(layer, on); });
        action->setChecked(shown);
        layers_ << action;
    };
    add(Layer::Body, "body", true, tr("Body"), tr("The surface that the arm keeps clear of"));
    add(Layer::Arm, "arm", true, tr("Arm and magnet"),
        tr("The arm, the magnet, its coil and its planned path"));
    add(Layer::SeenWall, "seenWall", true, tr("Seen wall"),
        tr("The part of the wall that the camera has seen"));
    add(Layer::BeyondReach, "beyondReach", true, tr("Beyond reach"),
        tr("Hatches the stretches where the magnet cannot hold the capsule"));
    add(Layer::Trail, "trail", true, tr("Trail"), tr("Where the capsule has been"));
    add(Layer::Uncertainty, "uncertainty", true, tr("Uncertainty"),
        tr("The outline that holds the capsule's centre with 95% probability"));
    add(Layer::Wrench, "wrench", false, tr("Force and torque"), tr("What the magnet exerts on the capsule"));
    add(Layer::Particles, "particles", false, tr("Particle cloud"),
        tr("A sample of the localizer's guesses"));
    add(Layer::FieldLines, "fieldLines", false, tr("Field lines"),
        tr("The magnet's field in the plane through the capsule"));
    add(Layer::SingularPlane, "singularPlane", false, tr("Singular plane"),
        tr("The magnet's equator, where its field alone cannot locate the capsule"));
    add(Layer::Fringe, "fringe", false, tr("0.5 mT line"),
        tr("Within it the field may disturb pacemakers and other implants. Zoom out to see it."));
}

void SceneActions::makeKeys(SetupDocument& document) {
    const auto add = [&](const QString& text, const QKeySequence& key, auto act) {
        QAction* action = make({}, {}, text, text, key);
        // Elsewhere these keys belong to tables and sliders.
        action->setShortcutContext(Qt::WidgetShortcut);
        connect(action, &QAction::triggered, this, act);
        keys_ << action;
    };
    const auto addArrow = [&](Qt::Key key, const QPointF& pixels, const QString& turn, const QString& pan) {
        add(turn, key, [this, pixels] { emit turnWanted(pixels); });
        add(pan, Qt::CTRL | key, [this, pixels] { emit panWanted(pixels); });
    };
    constexpr double kStep_px = 20;
    addArrow(Qt::Key_Left, {kStep_px, 0}, tr("Turn the view left"), tr("Pan the view left"));
    addArrow(Qt::Key_Right, {-kStep_px, 0}, tr("Turn the view right"), tr("Pan the view right"));
    addArrow(Qt::Key_Up, {0, kStep_px}, tr("Turn the view up"), tr("Pan the view up"));
    addArrow(Qt::Key_Down, {0, -kStep_px}, tr("Turn the view down"), tr("Pan the view down"));
    add(tr("Zoom in"), {}, [this] { emit zoomWanted(1); });
    keys_.back()->setShortcuts({Qt::Key_Plus, Qt::Key_Equal});
    add(tr("Zoom out"), Qt::Key_Minus, [this] { emit zoomWanted(-1); });
    add(tr("Delete the selected marker"), Qt::Key_Delete, [&document] {
        if (document.selection()) document.remove(*document.selection());
    });
}

} // namespace magpilot
