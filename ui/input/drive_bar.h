#pragma once

#include <QFrame>

#include "core/safety/mode.h"
#include "ui/input/operator_input.h"

class QAbstractButton;
class QAction;
class QActionGroup;
class QPushButton;

namespace magpilot {

/// The level and speed selectors, the on-screen pad and the hold-to-move button.
class DriveBar : public QFrame {
    Q_OBJECT
public:
    explicit DriveBar(OperatorInput& input, QWidget* parent = nullptr);

    void setMode(Mode mode);
    /// For a menu, which also gives their shortcuts to the window.
    [[nodiscard]] QList<QAction*> levelActions() const;
    [[nodiscard]] QList<QAction*> speedActions() const;

private:
    [[nodiscard]] QLayout* makeLevels();
    [[nodiscard]] QLayout* makeSpeeds();
    [[nodiscard]] QLayout* makePad();
    void holdWith(QAbstractButton* button, HandAction action);
    void showInput();

    OperatorInput& input_;
    Mode mode_ = Mode::Disarmed;
    QActionGroup* levels_;
    QActionGroup* speeds_;
    QPushButton* hold_;
    EnumArray<HandAction, QAbstractButton*> pad_;
};

} // namespace magpilot
