#pragma once

#include <QObject>
#include <QPointer>
#include <functional>

#include "ui/console/next_step.h"

class QAction;
class QMessageBox;
class QWidget;

namespace magpilot {

class ConsoleSession;

/// The operator's requests to the engine, each enabled while it applies. Starting asks for confirmation;
/// stopping never does.
class ProcedureActions : public QObject {
    Q_OBJECT
public:
    /// `window` gets the shortcuts and the dialogs.
    ProcedureActions(ConsoleSession& session, QWidget* window);

    void take(NextStep::Offer offer) const;

    QAction* const arm;
    QAction* const disarm;
    QAction* const reset;
    QAction* const retract;
    QAction* const recapture;
    QAction* const stop;
    QAction* const acknowledge;
    QAction* const mute;

private:
    void refresh();
    void confirmArm();
    void confirmRetract();
    void startRecapture();
    void confirm(const QString& question, const QString& consequence, const QString& verb,
                 std::function<void()> go);

    ConsoleSession& session_;
    QWidget* window_;
    QPointer<QMessageBox> question_;
    Mode askedIn_ = Mode::Disarmed;
    bool armWhenReady_ = false;
};

} // namespace magpilot
