#include "ui/console/header_bar.h"

#include <QGuiApplication>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenuBar>
#include <QStyle>
#include <QToolButton>

#include "ui/console/procedure_actions.h"
#include "ui/input/stop_button.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

QToolButton* headerButton(QAction* action) {
    auto* button = new QToolButton;
    button->setProperty("role", "large");
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setDefaultAction(action);
    return button;
}

} // namespace

HeaderBar::HeaderBar(const ProcedureActions& actions, bool simulated, QWidget* parent)
    : QWidget(parent),
      actions_(actions),
      menus_(new QMenuBar),
      modeChip_(new QLabel),
      power_(headerButton(actions.arm)) {
    auto* logo = new QLabel;
    logo->setPixmap(QGuiApplication::windowIcon().pixmap(22));
    auto* name = new QLabel("MagPilot");
    name->setProperty("role", "title");
    menus_->setNativeMenuBar(false);
    menus_->setAccessibleName(tr("Menus"));
    menus_->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    modeChip_->setAccessibleName(tr("Mode"));
    modeChip_->setAlignment(Qt::AlignCenter);
    modeChip_->setToolTip(
        tr("Disarmed: the arm is still.\nHolding: it moves only to keep the capsule in place.\n"
           "Moving: it follows you, or the path.\nRetracting: it lifts the magnet away.\n"
           "Stopped: it has braked, and waits for Reset."));
    auto* stop = new StopButton;
    connect(stop, &QPushButton::pressed, actions.stop, &QAction::trigger);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 0, 0);
    row->addWidget(logo);
    row->addWidget(name);
    row->addSpacing(8);
    row->addWidget(menus_, 0, Qt::AlignVCenter);
    row->addStretch();
    if (simulated) {
        auto* badge = new QLabel(tr("SIMULATION"));
        badge->setProperty("role", "simulation");
        badge->setToolTip(tr("No patient and no device: everything shown here is simulated."));
        row->addWidget(badge, 0, Qt::AlignVCenter);
        row->addStretch();
    }
    for (QWidget* part :
         std::initializer_list<QWidget*>{modeChip_, power_, headerButton(actions.retract), stop}) {
        part->setFixedHeight(2 * fontMetrics().height() + 4);
        if (part == stop) row->addSpacing(10);
        row->addWidget(part);
    }
    showMode();
}

void HeaderBar::setMode(Mode mode) {
    if (std::exchange(mode_, mode) != mode) showMode();
}

void HeaderBar::showMode() {
    constexpr std::array kRoles{"modeStill", "modeHolding", "modeMoving", "modeMoving", "modeStopped"};
    modeChip_->setText(modeName(mode_));
    modeChip_->setProperty("role", kRoles[static_cast<std::size_t>(mode_)]);
    modeChip_->style()->polish(modeChip_);

    QAction* toDisarmed = mode_ == Mode::Stopped ? actions_.reset : actions_.disarm;
    power_->removeAction(power_->defaultAction());
    power_->setDefaultAction(mode_ == Mode::Disarmed ? actions_.arm : toDisarmed);
}

} // namespace magpilot
