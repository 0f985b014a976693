#include "ui/console/event_log.h"

#include <QDateTime>
#include <QHeaderView>
#include <QScrollBar>

#include "core/files/text.h"
#include "ui/console/alarm_words.h"
#include "ui/console/next_step.h"
#include "ui/console/quantities.h"
#include "ui/theme/theme.h"

namespace magpilot {

EventLog::EventLog(QWidget* parent) : QTreeWidget(parent) {
    setAccessibleName(tr("Event log"));
    setToolTip(tr("Modes, alarms and findings, with their times"));
    setHeaderLabels({tr("Time"), tr("Elapsed"), tr("Event")});
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    for (const int column : {0, 1})
        header()->resizeSection(column, 10 * fontMetrics().horizontalAdvance(u'0'));
}

void EventLog::showEvent(QShowEvent* event) {
    QTreeWidget::showEvent(event);
    scrollToBottom();
}

void EventLog::follow(const Snapshot& snapshot) {
    t_s_ = snapshot.t_s;
    followAlarms(snapshot);
    const Progress progress = snapshot.guidance.progress;
    if (std::exchange(progress_, progress) != progress && progress == Progress::Arrived)
        add(Kind::Route, snapshot.controls.level == Level::Recapture ? tr("Capsule recaptured")
                                                                     : tr("Arrived at the target"));
    if (std::exchange(mode_, snapshot.mode) != snapshot.mode) add(Kind::Mode, modeName(mode_));
}

void EventLog::followAlarms(const Snapshot& snapshot) {
    const AlarmReport before = std::exchange(alarms_, snapshot.alarms);
    for (const Alarm alarm : allOf<Alarm>()) {
        const AlarmState& was = before.states[alarm];
        const AlarmState& is = alarms_.states[alarm];
        if (was == is) continue;
        const AlarmWords words = wordsOf(alarm, snapshot);
        if (is.present && !was.present) add(Kind::Alarm, headlineOf(alarm, snapshot), priorityOf(alarm));
        const bool unlatched = was.shown && !was.present && !is.shown;
        if (unlatched || (is.shown && is.acknowledged && !was.acknowledged))
            add(Kind::Alarm, tr("Acknowledged: %1").arg(words.what));
        if (was.present && !is.present) add(Kind::Alarm, tr("Ended: %1").arg(words.what));
    }
    const bool muted = alarms_.muteLeft_s > 0;
    if (muted != (before.muteLeft_s > 0))
        add(Kind::Alarm, muted ? tr("Alarms muted") : tr("Alarms sound again"));
}

void EventLog::add(Kind kind, const QString& text, std::optional<Priority> priority) {
    // In the order of Kind: the word in the file, and the icon.
    constexpr std::array<std::pair<const char*, const char*>, 5> kKinds{{{"mode", "toggles"},
                                                                         {"alarm", "bell"},
                                                                         {"route", "signpost-split"},
                                                                         {"finding", "flag"},
                                                                         {"console", "info-circle"}}};
    const auto [word, icon] = kKinds[static_cast<std::size_t>(kind)];
    const QDateTime now = QDateTime::currentDateTime();
    const QString marked = priority ? markOf(*priority) + ' ' + text : text;

    const bool atEnd = verticalScrollBar()->value() == verticalScrollBar()->maximum();
    auto* item = new QTreeWidgetItem(this, {now.toString("HH:mm:ss"), clockText(t_s_), marked});
    item->setIcon(2, priority ? Theme::icon("bell-fill", colourOf(*priority)) : Theme::icon(icon));
    if (atEnd) scrollToBottom();

    csvRows_ += QString("%1,%2,%3,%4,\"%5\"\n")
                    .arg(now.toOffsetFromUtc(now.offsetFromUtc()).toString(Qt::ISODate),
                         QString::number(t_s_, 'f', 2), word,
                         priority ? QString::fromStdString(std::string(nameOf(*priority))) : QString(),
                         QString(text).replace('"', "\"\""));
    emit added(marked);
}

Result<> EventLog::save(const QString& path, bool simulated) const {
    const QString head = QString("# MagPilot event log, format_version 1, %1\ntime,t_s,kind,priority,event\n")
                             .arg(simulated ? "simulated" : "live");
    return writeFile(path.toStdString(), (head + csvRows_).toStdString());
}

} // namespace magpilot
