#pragma once

#include <QDialog>

namespace magpilot {

class EventLog;

/// The event log in a window of its own, with a button that saves it.
class EventLogDialog : public QDialog {
    Q_OBJECT
public:
    /// Saving starts in `folder`.
    EventLogDialog(QString folder, bool simulated, QWidget* parent);

    [[nodiscard]] EventLog& log() const { return *log_; }
    void askToSave();

private:
    EventLog* log_;
    QString folder_;
    bool simulated_;
};

} // namespace magpilot
