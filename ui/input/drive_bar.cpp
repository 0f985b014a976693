#include "ui/input/drive_bar.h"

#include <QActionGroup>
#include <QGridLayout>
#include <QPushButton>
#include <QToolButton>

#include "ui/theme/theme.h"

namespace magpilot {
namespace {

struct Choice {
    const char* icon;
    QString text;
    Qt::Key key;
    QString tip;
};

QAction* addChoice(QActionGroup* group, QLayout* row, const Choice& choice) {
    QAction* action = group->addAction(Theme::icon(choice.icon), choice.text);
    action->setCheckable(true);
    action->setShortcut(choice.key);
    action->setToolTip(
        QString("%1 (%2)").arg(choice.tip, action->shortcut().toString(QKeySequence::NativeText)));
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    button->setIconSize({20, 20});
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    row->addWidget(button);
    row->setSpacing(2);
    return action;
}

} // namespace

DriveBar::DriveBar(OperatorInput& input, QWidget* parent)
    : QFrame(parent),
      input_(input),
      levels_(new QActionGroup(this)),
      speeds_(new QActionGroup(this)),
      hold_(new QPushButton(tr("Hold to move\n%1").arg(keyNameOf(HandAction::Enable)))) {
    setProperty("role", "panel");
    hold_->setProperty("role", "primary");
    hold_->setAccessibleName(infoOf(HandAction::Enable).name);
    hold_->setToolTip(tr("Motion lasts only while you hold this button, Space, or the gamepad's enable."));
    hold_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    hold_->setMinimumWidth(170);
    holdWith(hold_, HandAction::Enable);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 5, 6, 5);
    for (QLayout* part : {makeLevels(), makeSpeeds(), makePad()}) {
        row->addLayout(part);
        row->addStretch();
    }
    row->addWidget(hold_);
    connect(&input_, &OperatorInput::changed, this, &DriveBar::showInput);
    showInput();
}

QLayout* DriveBar::makeLevels() {
    auto* row = new QHBoxLayout;
    const auto add = [&](Level level, const Choice& choice) {
        QAction* action = addChoice(levels_, row, choice);
        action->setData(static_cast<int>(level));
        connect(action, &QAction::triggered, this, [this, level] { input_.setLevel(level); });
    };
    add(Level::Follow, {"signpost-split", tr("Follow path"), Qt::Key_F5,
                        tr("The capsule follows the planned path by itself while you hold the enable")});
    add(Level::Steer,
        {"joystick", tr("Steer capsule"), Qt::Key_F6, tr("You steer the capsule, as its camera sees it")});
    add(Level::Jog, {"magnet", tr("Jog magnet"), Qt::Key_F7,
                     tr("You move the magnet itself; forward is toward the patient's head")});
    return row;
}

QLayout* DriveBar::makeSpeeds() {
    auto* row = new QHBoxLayout;
    const auto add = [&](bool coarse, const Choice& choice) {
        QAction* action = addChoice(speeds_, row, choice);
        action->setData(coarse);
        connect(action, &QAction::triggered, this, [this, coarse] { input_.setCoarse(coarse); });
    };
    add(false, {"chevron-right", tr("Fine"), Qt::Key_Comma, tr("Move slowly; holding Shift does the same")});
    add(true, {"chevron-double-right", tr("Coarse"), Qt::Key_Period, tr("Move at the rig's full speed")});
    return row;
}

QLayout* DriveBar::makePad() {
    // Five columns, which lie as their keys do.
    const std::initializer_list<std::pair<HandAction, const char*>> buttons{
        {HandAction::YawLeft, "arrow-counterclockwise"},
        {HandAction::Left, "arrow-left"},
        {HandAction::Forward, "arrow-up"},
        {HandAction::Back, "arrow-down"},
        {HandAction::YawRight, "arrow-clockwise"},
        {HandAction::Right, "arrow-right"},
        {HandAction::Up, "arrow-bar-up"},
        {HandAction::Down, "arrow-bar-down"},
        {HandAction::PitchUp, "arrow-90deg-up"},
        {HandAction::PitchDown, "arrow-90deg-down"}};
    auto* grid = new QGridLayout;
    grid->setSpacing(2);
    int cell = 0;
    for (const auto& [action, icon] : buttons) {
        auto* button = pad_[action] = new QPushButton(Theme::icon(icon), keyNameOf(action));
        button->setProperty("role", "key");
        button->setAccessibleName(infoOf(action).name);
        button->setToolTip(
            tr("%1: hold this button, or Space and then %2").arg(infoOf(action).name, keyNameOf(action)));
        holdWith(button, action);
        grid->addWidget(button, cell % 2, cell / 2);
        ++cell;
    }
    return grid;
}

void DriveBar::holdWith(QAbstractButton* button, HandAction action) {
    button->setFocusPolicy(Qt::NoFocus); // each has a key of its own
    connect(button, &QAbstractButton::pressed, this, [this, action] { input_.setPadButton(action); });
    connect(button, &QAbstractButton::released, this, [this] { input_.setPadButton(std::nullopt); });
}

void DriveBar::setMode(Mode mode) {
    if (std::exchange(mode_, mode) != mode) showInput();
}

QList<QAction*> DriveBar::levelActions() const {
    return levels_->actions();
}

QList<QAction*> DriveBar::speedActions() const {
    return speeds_->actions();
}

void DriveBar::showInput() {
    const Controls controls = input_.controls();
    for (QAction* action : levelActions())
        action->setChecked(action->data() == static_cast<int>(controls.level));
    for (QAction* action : speedActions()) action->setChecked(action->data() == controls.coarse);

    const bool armed = mode_ == Mode::Holding || mode_ == Mode::Moving;
    hold_->setEnabled(armed);
    for (const HandAction action : allOf<HandAction>()) {
        const bool vertical = action == HandAction::Up || action == HandAction::Down;
        const bool used = controls.level == Level::Jog || (controls.level == Level::Steer && !vertical);
        if (pad_[action]) pad_[action]->setEnabled(armed && used);
    }
}

} // namespace magpilot
