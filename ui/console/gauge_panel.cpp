#include "ui/console/gauge_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "core/engine/snapshot.h"
#include "ui/console/alarm_words.h"
#include "ui/console/gauge_row.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr std::array kMainChecks{Check::PoseSigma, Check::Force,        Check::Torque,
                                 Check::Clearance, Check::ArmCondition, Check::JointRange};
constexpr double kLinger_s = 5; // long enough to read, and no flicker at the threshold

bool isMainCheck(Check check) {
    return std::ranges::find(kMainChecks, check) != kMainChecks.end();
}

} // namespace

GaugePanel::GaugePanel(QWidget* parent) : QWidget(parent), verdict_(new QLabel), all_(new QToolButton) {
    verdict_->setProperty("role", "heading");
    verdict_->setAccessibleName(tr("Guard"));
    verdict_->setToolTip(
        tr("Each check slows the arm from its thin mark on, and refuses at its thick mark.\n"
           "Motion that improves the margin is always allowed."));
    verdict_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    all_->setText(tr("All"));
    all_->setAccessibleName(tr("Show all checks"));
    all_->setToolTip(tr("Show every check, also those that are far from their limits"));
    all_->setIcon(Theme::icon("chevron-expand"));
    all_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    all_->setCheckable(true);
    connect(all_, &QToolButton::toggled, this, &GaugePanel::showRows);

    auto* heading = new QHBoxLayout;
    heading->addWidget(verdict_, 1);
    heading->addWidget(all_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(heading);
    for (const Check check : allOf<Check>()) rows_[check] = new GaugeRow(check, this);
    for (const Check check : kMainChecks) column->addWidget(rows_[check]);
    for (const Check check : allOf<Check>())
        if (!isMainCheck(check)) column->addWidget(rows_[check]);
    present({});
}

void GaugePanel::present(const Snapshot& snapshot) {
    const GuardReport& guard = snapshot.guard;
    EnumArray<Check, std::optional<Priority>> alarms;
    for (const Alarm alarm : allOf<Alarm>())
        if (const auto check = checkOf(alarm, guard); check && snapshot.alarms.states[alarm].present)
            alarms[*check] = std::max(alarms[*check], std::optional(priorityOf(alarm)));

    t_s_ = snapshot.t_s;
    for (const Check check : allOf<Check>()) {
        const Gauge& gauge = guard.gauges[check];
        const bool limiting = guard.limitedBy == check;
        rows_[check]->present(gauge, alarms[check], limiting);
        // Every start and halt uses the full acceleration, which is no news.
        const bool warns = gauge.applies && gauge.margin() < 1 && check != Check::JointAcceleration;
        if (limiting || warns) surfacedUntil_s_[check] = t_s_ + kLinger_s;
    }
    showRows();

    verdict_->setText(verdictOf(snapshot));
}

QString GaugePanel::verdictOf(const Snapshot& snapshot) {
    const GuardReport& guard = snapshot.guard;
    // Controllers slide along a clearance by themselves, so the guard may have had nothing to slow.
    const bool blocked = snapshot.alarms.states[Alarm::Blocked].present && !guard.limitedBy;
    const std::optional<Check> check = blocked ? checkOf(Alarm::Blocked, guard) : guard.limitedBy;
    if (!check) return tr("Guard: not limiting");
    const QString cause = wordsOf(*check).name;
    if (blocked || guard.speedFactor < 0.005) return tr("Guard: %1 holds the arm back").arg(cause);
    return tr("Guard: %1 slows to %2").arg(cause, quantityText(guard.speedFactor, Unit::Percent));
}

bool GaugePanel::showsAll() const {
    return all_->isChecked();
}

void GaugePanel::setShowsAll(bool all) {
    all_->setChecked(all);
}

void GaugePanel::showRows() {
    for (const Check check : allOf<Check>())
        rows_[check]->setVisible(showsAll() || isMainCheck(check) || t_s_ < surfacedUntil_s_[check]);
}

} // namespace magpilot
