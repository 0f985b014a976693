#pragma once

#include <QTreeWidget>

#include "core/engine/snapshot.h"
#include "core/support/result.h"

namespace magpilot {

/// What happened and when, oldest first. It holds no notes and no file names, which may name a patient.
class EventLog : public QTreeWidget {
    Q_OBJECT
public:
    enum class Kind { Mode, Alarm, Route, Finding, Console };

    explicit EventLog(QWidget* parent = nullptr);

    /// Logs what has changed since the last tick. Give it every tick, or brief alarms are missed.
    void follow(const Snapshot& snapshot);
    /// At the time of the last tick.
    void add(Kind kind, const QString& text, std::optional<Priority> priority = std::nullopt);

    /// As CSV, under a comment line that gives the format's version and says whether the run was simulated.
    Result<> save(const QString& path, bool simulated) const;

signals:
    void added(const QString& text);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void followAlarms(const Snapshot& snapshot);

    double t_s_ = 0;
    Mode mode_ = Mode::Disarmed;
    Progress progress_ = Progress::Idle;
    AlarmReport alarms_;
    QString csvRows_;
};

} // namespace magpilot
