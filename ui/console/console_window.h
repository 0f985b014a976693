#pragma once

#include <QMainWindow>

#include "ui/console/alarm_sound.h"
#include "ui/console/console_session.h"
#include "ui/console/procedure_actions.h"
#include "ui/input/operator_input.h"
#include "ui/setup/setup_actions.h"
#include "ui/setup/setup_document.h"

namespace magpilot {

class AlarmBanner;
class EventLogDialog;
class HeaderBar;
class WorkArea;

/// The console. It reaches the engine only through `link`, which must outlive it.
class ConsoleWindow : public QMainWindow {
    Q_OBJECT
public:
    /// Event logs and set-ups are saved to `sessionFolder` unless the operator chooses another.
    ConsoleWindow(EngineLink& link, const QString& sessionFolder);
    ~ConsoleWindow() override;

    [[nodiscard]] const ConsoleSession& session() const { return session_; }
    [[nodiscard]] SetupDocument& document() { return document_; }
    [[nodiscard]] WorkArea& workArea() const { return *workArea_; }
    [[nodiscard]] const AlarmSound& sound() const { return sound_; }

protected:
    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void makeStatusBar();
    void wire();
    void refresh();
    void markFinding();
    void loadAnatomy(std::shared_ptr<const Anatomy> anatomy);
    [[nodiscard]] bool findingsAreSafe();
    void restoreSettings();
    void saveSettings() const;

    // In console_menus.cpp
    void makeMenus();
    [[nodiscard]] QList<QAction*> makeFileActions();
    [[nodiscard]] QList<QAction*> makeWindowActions();
    void makeAnatomyMenu();

    OperatorInput input_;
    ConsoleSession session_;
    SetupDocument document_;
    SetupActions setupActions_;
    ProcedureActions actions_;
    AlarmSound sound_;
    HeaderBar* header_ = nullptr;
    AlarmBanner* banner_ = nullptr;
    WorkArea* workArea_ = nullptr;
    EventLogDialog* events_ = nullptr;
};

} // namespace magpilot
