#pragma once

#include <QWidget>

#include "core/safety/mode.h"

class QLabel;
class QMenuBar;
class QToolButton;

namespace magpilot {

class ProcedureActions;

/// The window's top row: the menus, whether this is a simulation, the mode, and the buttons that change it.
/// STOP is always in the same place and never turns into anything else.
class HeaderBar : public QWidget {
    Q_OBJECT
public:
    HeaderBar(const ProcedureActions& actions, bool simulated, QWidget* parent = nullptr);

    [[nodiscard]] QMenuBar& menus() const { return *menus_; }
    void setMode(Mode mode);

private:
    void showMode();

    const ProcedureActions& actions_;
    Mode mode_ = Mode::Disarmed;
    QMenuBar* menus_;
    QLabel* modeChip_;
    QToolButton* power_;
};

} // namespace magpilot
