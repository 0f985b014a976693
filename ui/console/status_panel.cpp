#include "ui/console/status_panel.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "ui/console/gauge_panel.h"
#include "ui/console/quantities.h"
#include "ui/console/readout.h"

namespace magpilot {
namespace {

QLabel* wrappingLabel() {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignTop);
    return label;
}

} // namespace

StatusPanel::StatusPanel(QWidget* parent)
    : QFrame(parent),
      title_(wrappingLabel()),
      detail_(wrappingLabel()),
      offerButton_(new QPushButton),
      allReady_(wrappingLabel()),
      travelled_(
          new Readout(tr("From the entry"), tr("The capsule's distance from the entry, along the lumen"))),
      remaining_(new Readout(tr("To the target"), tr("The length of the path that is left"))),
      seen_(
          new Readout(tr("Wall seen"), tr("The share of the organ's wall that the camera has had in view.\nA "
                                          "dash means that the organ's mesh is too coarse to measure it."))),
      gauges_(new GaugePanel) {
    setProperty("role", "panel");
    title_->setProperty("role", "title");
    title_->setAlignment(Qt::AlignVCenter);
    title_->setAccessibleName(tr("Next step"));
    offerButton_->setProperty("role", "primary");
    offerButton_->setAccessibleName(tr("Take the next step"));
    offerButton_->setToolTip(tr("Take the step that is described here"));
    connect(offerButton_, &QPushButton::clicked, this, [this] { emit offerTaken(offer_); });
    // Room for the button and for three lines, so that the gauges stand still as the advice changes.
    title_->setMinimumHeight(2 * fontMetrics().height());
    detail_->setMinimumHeight(3 * fontMetrics().lineSpacing() + 6);

    auto* heading = new QHBoxLayout;
    heading->addWidget(title_, 1);
    heading->addWidget(offerButton_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 8, 12, 6);
    column->setSpacing(4);
    column->addLayout(heading);
    column->addWidget(detail_);
    column->addWidget(makeDetails(), 1);
}

QWidget* StatusPanel::makeDetails() {
    readiness_ = makeReadiness();
    auto* readouts = new QHBoxLayout;
    for (Readout* readout : {travelled_, remaining_, seen_}) readouts->addWidget(readout);
    auto* details = new QWidget;
    auto* column = new QVBoxLayout(details);
    column->setContentsMargins({});
    column->addWidget(readiness_);
    column->addLayout(readouts);
    column->addWidget(gauges_);
    column->addStretch();

    auto* scroll = new QScrollArea;
    scroll->setAccessibleName(tr("Readiness, figures and gauges"));
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(details);
    scroll->setMinimumHeight(11 * fontMetrics().height());
    return scroll;
}

QWidget* StatusPanel::makeReadiness() {
    auto* list = new QWidget;
    list->setAccessibleName(tr("Readiness"));
    auto* grid = new QGridLayout(list);
    grid->setContentsMargins(0, 0, 0, 4);
    grid->setVerticalSpacing(3);
    grid->setColumnStretch(1, 1);
    for (const Readiness readiness : allOf<Readiness>()) {
        const ReadinessRow& row = readinessRows_[readiness] = {new QLabel, wrappingLabel()};
        grid->addWidget(row.mark, static_cast<int>(readiness), 0, Qt::AlignTop);
        grid->addWidget(row.text, static_cast<int>(readiness), 1);
    }
    allReady_->setProperty("role", "dim");
    allReady_->setAccessibleName(tr("Readiness checks"));
    grid->addWidget(allReady_, grid->rowCount(), 0, 1, 2);
    // The marks are drawn anew with their texts.
    connect(&Theme::instance(), &Theme::changed, this, [this] {
        for (const ReadinessRow& row : readinessRows_) row.text->clear();
    });
    return list;
}

void StatusPanel::present(const Snapshot& snapshot, const ConsoleState& state, double seenShare) {
    showStep(nextStep(snapshot, state));
    readiness_->setVisible(snapshot.mode == Mode::Disarmed);
    if (snapshot.mode == Mode::Disarmed) showReadiness(snapshot);

    const bool routed = state.hasRoute || snapshot.guidance.progress == Progress::Arrived;
    travelled_->setFigure(quantityText(snapshot.lumenDistance_m.value_or(NAN), Unit::Millimetre));
    remaining_->setFigure(quantityText(routed ? snapshot.guidance.remaining_m : NAN, Unit::Millimetre));
    seen_->setFigure(quantityText(seenShare, Unit::Percent));
    gauges_->present(snapshot);
}

void StatusPanel::showStep(const NextStep& step) {
    using Offer = NextStep::Offer;
    title_->setText(step.title);
    detail_->setText(step.detail);
    offer_ = step.offer;
    const QMap<Offer, QString> labels{{Offer::Arm, tr("Arm…")},
                                      {Offer::Reset, tr("Reset")},
                                      {Offer::Acknowledge, tr("Acknowledge")},
                                      {Offer::Recapture, tr("Recapture")}};
    offerButton_->setText(labels.value(offer_));
    offerButton_->setVisible(offer_ != Offer::None);
}

void StatusPanel::showReadiness(const Snapshot& snapshot) {
    for (const Readiness readiness : allOf<Readiness>()) {
        const ReadinessRow& row = readinessRows_[readiness];
        for (QLabel* label : {row.mark, row.text}) label->setVisible(!snapshot.readiness[readiness]);
        const ReadinessWords words = wordsOf(readiness, snapshot);
        const QString text = tr("%1: not yet. %2").arg(words.name, words.remedy);
        if (row.text->text() == text) continue;
        row.text->setText(text);
        row.mark->setPixmap(Theme::icon("circle").pixmap(fontMetrics().height() - 2));
    }
    allReady_->setVisible(readyToArm(snapshot));
    allReady_->setText(
        snapshot.localization.estimate.status == PoseStatus::Tracking
            ? tr("All readiness checks pass.")
            : tr("The capsule is not located, but this level needs no pose. The other checks pass."));
}

} // namespace magpilot
