#include "ui/console/alarm_banner.h"

#include <QHBoxLayout>
#include <QMessageBox>
#include <QPainter>
#include <QPushButton>

#include "core/engine/snapshot.h"
#include "ui/console/quantities.h"
#include "ui/theme/figures.h"
#include "ui/theme/theme.h"
#include "ui/theme/tinted_icon.h"

namespace magpilot {
namespace {

constexpr int kHighHalfPeriod_ms = 250;   // 2 Hz
constexpr int kMediumHalfPeriod_ms = 833; // 0.6 Hz

} // namespace

AlarmBanner::AlarmBanner(QWidget* parent)
    : QWidget(parent),
      more_(new QPushButton),
      acknowledge_(new QPushButton(Theme::icon("check2"), tr("Acknowledge"))),
      mute_(new QPushButton(Theme::icon("bell-slash"), tr("Muted %1").arg(clockText(0)))) {
    setAccessibleName(tr("Alarms"));
    setFixedHeight(2 * fontMetrics().height() + 14);
    more_->setAccessibleName(tr("Other alarms"));
    more_->setToolTip(tr("List the other alarms"));
    acknowledge_->setAccessibleName(tr("Acknowledge"));
    acknowledge_->setToolTip(
        tr("Say that you have seen the alarms. Those whose cause remains stay on show. (F8)"));
    mute_->setAccessibleName(tr("Mute"));
    mute_->setToolTip(
        tr("Silence alarms for two minutes, or end the silence. A higher priority still sounds. (F9)"));
    mute_->setFixedWidth(mute_->sizeHint().width() + 6); // the countdown must not move its neighbours

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 0, 8, 0);
    row->addStretch();
    for (QPushButton* button : {more_, acknowledge_, mute_}) row->addWidget(button);

    connect(more_, &QPushButton::clicked, this, &AlarmBanner::listOthers);
    connect(acknowledge_, &QPushButton::clicked, this, &AlarmBanner::acknowledgeClicked);
    connect(mute_, &QPushButton::clicked, this, &AlarmBanner::muteClicked);
    connect(&flash_, &QTimer::timeout, this, [this] {
        lit_ = !lit_;
        update(markBox());
    });
    present({});
}

void AlarmBanner::present(const Snapshot& snapshot) {
    const AlarmReport& report = snapshot.alarms;
    const std::optional<Alarm> top = report.top();
    Shown shown{.priority = std::nullopt, .acknowledged = true, .what = tr("No alarms"), .remedy = {}};
    others_.clear();
    for (const Alarm alarm : allOf<Alarm>()) {
        if (!report.states[alarm].shown) continue;
        const QString what = headlineOf(alarm, snapshot);
        const QString remedy = wordsOf(alarm, snapshot).remedy;
        if (alarm == top)
            shown = {priorityOf(alarm), report.states[alarm].acknowledged, what, remedy};
        else
            others_ << QString("%1 %2\n%3").arg(markOf(priorityOf(alarm)), what, remedy);
    }
    if (shown != shown_) display(shown);

    const bool muted = report.muteLeft_s > 0;
    more_->setVisible(!others_.isEmpty());
    more_->setText(tr("%n more", nullptr, static_cast<int>(others_.size())));
    acknowledge_->setEnabled(anyUnacknowledged(report));
    mute_->setEnabled(muted || top);
    mute_->setText(muted ? tr("Muted %1").arg(clockText(std::ceil(report.muteLeft_s))) : tr("Mute"));
}

void AlarmBanner::display(const Shown& shown) {
    if (shown.priority != shown_.priority || shown.acknowledged != shown_.acknowledged) {
        lit_ = true;
        if (shown.calm())
            flash_.stop();
        else
            flash_.start(shown.priority == Priority::High ? kHighHalfPeriod_ms : kMediumHalfPeriod_ms);
    }
    shown_ = shown;
    setAccessibleDescription((shown.what + '\n' + shown.remedy).trimmed());
    setToolTip(accessibleDescription());
    update();
}

void AlarmBanner::listOthers() {
    auto* box = new QMessageBox(QMessageBox::NoIcon, tr("Other alarms"), others_.join("\n\n"),
                                QMessageBox::Close, this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

QRect AlarmBanner::markBox() const {
    return {5, 5, 3 * height() / 2, height() - 10};
}

void AlarmBanner::paintEvent(QPaintEvent*) {
    const Colours& colours = Theme::instance().colours();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.panel);
    painter.drawRoundedRect(rect(), 6, 6);
    if (!shown_.priority) {
        Theme::icon("bell", colours.dimText).paint(&painter, {14, (height() - 16) / 2, 16, 16});
        painter.setPen(colours.dimText);
        painter.drawText(rect().adjusted(40, 0, 0, 0), Qt::AlignVCenter, shown_.what);
        return;
    }

    // Only the mark flashes, so the words can be read all the time.
    const QColor colour = colourOf(*shown_.priority);
    const QColor ink = shown_.priority == Priority::High ? Qt::white : Qt::black;
    painter.setBrush(shown_.calm() ? fadedColour(colour, 0.14F) : colour);
    painter.drawRoundedRect(rect(), 6, 6);
    const bool inverted = lit_ && !shown_.calm();
    painter.setBrush(inverted ? ink : colour);
    painter.drawRoundedRect(markBox(), 4, 4);
    QFont mark = font();
    mark.setWeight(QFont::Black);
    mark.setPointSizeF(1.8 * font().pointSizeF());
    painter.setFont(mark);
    painter.setPen(inverted ? colour : ink);
    painter.drawText(markBox(), Qt::AlignCenter, markOf(*shown_.priority));

    const int left = markBox().right() + 12;
    const int right = (more_->isVisible() ? more_ : acknowledge_)->x() - 8;
    const QRect line(left, 6, right - left, height() / 2 - 6);
    painter.setPen(shown_.calm() ? colours.text : ink);
    painter.setFont(font());
    painter.drawText(line.translated(0, line.height() + 1), Qt::AlignVCenter,
                     fontMetrics().elidedText(shown_.remedy, Qt::ElideRight, line.width()));
    QFont bold = font();
    bold.setWeight(QFont::Bold);
    bold.setPointSizeF(1.1 * font().pointSizeF());
    painter.setFont(bold);
    drawFigures(painter, line, Qt::AlignLeft, shown_.what);
}

} // namespace magpilot
