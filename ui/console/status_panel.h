#pragma once

#include <QFrame>

#include "ui/console/next_step.h"

class QLabel;
class QPushButton;

namespace magpilot {

class GaugePanel;
class Readout;

/// What to do next, the readiness checks while Disarmed, the procedure's figures and the gauges.
class StatusPanel : public QFrame {
    Q_OBJECT
public:
    explicit StatusPanel(QWidget* parent = nullptr);

    /// `seenShare` is NaN where it cannot be measured.
    void present(const Snapshot& snapshot, const ConsoleState& state, double seenShare);
    [[nodiscard]] GaugePanel& gauges() const { return *gauges_; }

signals:
    void offerTaken(magpilot::NextStep::Offer offer);

private:
    struct ReadinessRow {
        QLabel* mark = nullptr;
        QLabel* text = nullptr;
    };

    [[nodiscard]] QWidget* makeDetails();
    [[nodiscard]] QWidget* makeReadiness();
    void showStep(const NextStep& step);
    void showReadiness(const Snapshot& snapshot);

    QLabel* title_;
    QLabel* detail_;
    QPushButton* offerButton_;
    NextStep::Offer offer_ = NextStep::Offer::None;
    QWidget* readiness_ = nullptr;
    EnumArray<Readiness, ReadinessRow> readinessRows_; ///< each shown only while its check fails
    QLabel* allReady_;
    Readout* travelled_;
    Readout* remaining_;
    Readout* seen_;
    GaugePanel* gauges_;
};

} // namespace magpilot
