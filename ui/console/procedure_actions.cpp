#include "ui/console/procedure_actions.h"

#include <QMessageBox>
#include <QPushButton>
#include <QStyle>

#include "ui/console/alarm_words.h"
#include "ui/console/console_session.h"
#include "ui/console/menu_action.h"

namespace magpilot {

ProcedureActions::ProcedureActions(ConsoleSession& session, QWidget* window)
    : arm(makeAction(window, "power", tr("&Arm…"), Qt::Key_F3,
                     tr("Let the arm move, once every readiness check passes"))),
      disarm(makeAction(window, "power", tr("&Disarm"), Qt::Key_F4, tr("Keep the arm still"))),
      reset(makeAction(window, "arrow-repeat", tr("R&eset"), Qt::Key_F4,
                       tr("Go from Stopped to Disarmed; nothing moves"))),
      retract(makeAction(window, "box-arrow-up", tr("&Retract…"), Qt::CTRL | Qt::Key_R,
                         tr("Lift the magnet away from the patient"))),
      recapture(makeAction(window, "box-arrow-in-down", tr("Re&capture"), Qt::CTRL | Qt::Key_E,
                           tr("Bring the magnet back over the capsule"))),
      // Esc is no shortcut: those do not fire in menus and dialogs. KeyFilter handles it.
      stop(makeAction(window, "stop-fill", tr("&Stop\tEsc"))),
      acknowledge(makeAction(window, "check2", tr("Ac&knowledge alarms"), Qt::Key_F8)),
      mute(makeAction(window, "bell-slash", tr("&Mute alarms"), Qt::Key_F9)),
      session_(session),
      window_(window) {
    const std::initializer_list<std::pair<QAction*, Request>> direct{{disarm, Request::Disarm},
                                                                     {reset, Request::Reset},
                                                                     {acknowledge, Request::Acknowledge},
                                                                     {mute, Request::Mute}};
    for (const auto& each : direct)
        connect(each.first, &QAction::triggered, this,
                [this, request = each.second] { session_.link().request(request); });
    connect(arm, &QAction::triggered, this, &ProcedureActions::confirmArm);
    connect(retract, &QAction::triggered, this, &ProcedureActions::confirmRetract);
    connect(recapture, &QAction::triggered, this, &ProcedureActions::startRecapture);
    connect(stop, &QAction::triggered, &session_, &ConsoleSession::stop);
    connect(&session_, &ConsoleSession::refresh, this, &ProcedureActions::refresh);
    refresh();
}

void ProcedureActions::take(NextStep::Offer offer) const {
    switch (offer) {
        case NextStep::Offer::Arm: return arm->trigger();
        case NextStep::Offer::Reset: return reset->trigger();
        case NextStep::Offer::Acknowledge: return acknowledge->trigger();
        case NextStep::Offer::Recapture: return recapture->trigger();
        case NextStep::Offer::None: return;
    }
}

void ProcedureActions::refresh() {
    const Snapshot& snapshot = session_.snapshot();
    const Mode mode = snapshot.mode;
    arm->setEnabled(readyToArm(snapshot));
    disarm->setEnabled(mayMove(mode));
    reset->setEnabled(mode == Mode::Stopped);
    retract->setEnabled(mode != Mode::Retracting && snapshot.readiness[Readiness::ArmConnected]);
    const bool adrift =
        session_.needsRecapture() || snapshot.localization.estimate.status == PoseStatus::Lost;
    recapture->setEnabled(adrift && (mode == Mode::Disarmed || mode == Mode::Holding));
    acknowledge->setEnabled(anyUnacknowledged(snapshot.alarms));
    mute->setEnabled(snapshot.alarms.top() || snapshot.alarms.muteLeft_s > 0);

    // An answer given after a stop would be to a question about another state.
    if (question_ && (mode == Mode::Stopped) != (askedIn_ == Mode::Stopped)) question_->reject();
    // Readiness depends on the level, so it is judged once the engine has heard of the new one.
    if (snapshot.controls.level == Level::Recapture && std::exchange(armWhenReady_, false)) arm->trigger();
}

void ProcedureActions::confirmArm() {
    confirm(tr("Arm the robot?"),
            tr("Arming moves nothing. Once armed, the arm moves while you hold Space, and may also move by "
               "itself to keep the capsule in place, mostly just after you let go. Make sure that everyone "
               "is clear of it."),
            tr("Arm"), [this] { session_.link().request(Request::Arm); });
}

void ProcedureActions::confirmRetract() {
    const QString consequence =
        tr("The arm lifts the magnet away by itself, and the capsule is let go. Esc stops it.");
    if (session_.snapshot().mode == Mode::Stopped)
        confirm(tr("Reset the stop, and retract the magnet?"), consequence, tr("Reset and retract"),
                [this] { session_.resetAndRetract(); });
    else
        confirm(tr("Retract the magnet?"), consequence, tr("Retract"),
                [this] { session_.link().request(Request::Retract); });
}

void ProcedureActions::startRecapture() {
    armWhenReady_ = session_.snapshot().mode == Mode::Disarmed;
    session_.recapture();
}

void ProcedureActions::confirm(const QString& question, const QString& consequence, const QString& verb,
                               std::function<void()> go) {
    if (question_ && question_->isVisible()) return;
    askedIn_ = session_.snapshot().mode;
    question_ = new QMessageBox(QMessageBox::NoIcon, verb, question, QMessageBox::Cancel, window_);
    question_->setAttribute(Qt::WA_DeleteOnClose);
    question_->setProperty("role", "titled");
    question_->setInformativeText(consequence);
    QPushButton* yes = question_->addButton(verb, QMessageBox::AcceptRole);
    yes->setProperty("role", "primary");
    yes->style()->polish(yes);
    question_->setDefaultButton(yes);
    connect(yes, &QPushButton::clicked, this, std::move(go));
    question_->open();
}

} // namespace magpilot
