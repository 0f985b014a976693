#pragma once

#include <QWidget>

#include "core/safety/status.h"

class QLabel;
class QToolButton;

namespace magpilot {

class GaugeRow;
struct Snapshot;

/// What the guard is limiting, and a gauge for each check. The main ones are always on show; the others
/// appear while they warn, or on request.
class GaugePanel : public QWidget {
    Q_OBJECT
public:
    explicit GaugePanel(QWidget* parent = nullptr);

    void present(const Snapshot& snapshot);
    [[nodiscard]] bool showsAll() const;
    void setShowsAll(bool all);

private:
    [[nodiscard]] static QString verdictOf(const Snapshot& snapshot);
    void showRows();

    QLabel* verdict_;
    QToolButton* all_;
    EnumArray<Check, GaugeRow*> rows_;
    EnumArray<Check, double> surfacedUntil_s_;
    double t_s_ = 0;
};

} // namespace magpilot
