#pragma once

#include <QDeadlineTimer>
#include <QThread>
#include <QTimer>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/safety/alarms.h"

namespace magpilot {

inline constexpr int kAlarmSampleRate_Hz = 22050;

/// One burst, in mono, after IEC 60601-1-8's patterns: ten pulses for high, three for medium, one for low.
[[nodiscard]] std::vector<std::int16_t> alarmBurst(Priority priority);

/// Plays the burst of the sounding priority, and repeats it unless that is low. The sound system is first
/// touched when an alarm sounds, and on a thread of its own: starting it can take long enough to count as a
/// stalled console.
class AlarmSound : public QObject {
    Q_OBJECT
public:
    explicit AlarmSound(QObject* parent = nullptr);
    ~AlarmSound() override;

    void setSounding(std::optional<Priority> priority);
    [[nodiscard]] std::optional<Priority> sounding() const { return sounding_; }

signals:
    /// A burst was due, and there is no output to play it on.
    void inaudible();

private:
    class Player;

    void playBurst();

    std::optional<Priority> sounding_;
    QTimer repeat_;
    QDeadlineTimer lowToneDue_;
    QThread thread_;
    Player* player_;
};

} // namespace magpilot
