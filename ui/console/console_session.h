#pragma once

#include <QObject>
#include <QTimer>

#include "core/session/engine_link.h"

namespace magpilot {

class OperatorInput;

/// The console's end of the engine link: it sends the controls, takes the ticks, and sees the sequences of
/// several steps (retract after a stop, recapture) through.
class ConsoleSession : public QObject {
    Q_OBJECT
public:
    /// Both must outlive it.
    ConsoleSession(EngineLink& link, OperatorInput& input);

    [[nodiscard]] EngineLink& link() const { return link_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    /// Those of the present frame.
    [[nodiscard]] const std::vector<TickRecord>& ticks() const { return ticks_; }
    /// After lost coupling or a retraction, until the magnet holds the capsule again.
    [[nodiscard]] bool needsRecapture() const;

    void stop();
    /// Resets first, and retracts once the engine is Disarmed, unless a Stop comes in between.
    void resetAndRetract();
    /// Chooses the Recapture level, which gives way to Follow once the capsule is held.
    void recapture();
    Result<> loadAnatomy(std::shared_ptr<const Anatomy> anatomy);

signals:
    /// About 30 times a second, when there are new ticks.
    void frame();
    /// When the state has changed, and five times a second for the figures.
    void refresh();

private:
    void sendControls();
    void takeFrame();
    void follow(const Snapshot& tick);

    EngineLink& link_;
    OperatorInput& input_;
    QTimer frames_;
    QTimer heartbeat_;
    std::vector<TickRecord> ticks_;
    Snapshot snapshot_;
    double refreshedAt_s_ = -kInfinity;
    std::optional<double> retractBy_s_;
    bool retracted_ = false;
};

} // namespace magpilot
