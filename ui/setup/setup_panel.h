#pragma once

#include <QWidget>

namespace magpilot {

class SetupDocument;

/// Two tabs for a side panel: the table of goals and obstacles, and the findings.
class SetupPanel : public QWidget {
    Q_OBJECT
public:
    explicit SetupPanel(SetupDocument& document, QWidget* parent = nullptr);

private:
    QWidget* makeRoutePage();
    QWidget* makeFindingsPage();

    SetupDocument& document_;
};

} // namespace magpilot
