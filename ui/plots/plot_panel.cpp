#include "ui/plots/plot_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLocale>
#include <QMenu>
#include <QSettings>
#include <QToolButton>

#include "core/session/tick_record.h"
#include "ui/plots/plot_canvas.h"
#include "ui/plots/plot_gestures.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr int kMostPlots = 4;
/// New samples wait longer than a gesture does: the 3D view shares this thread.
constexpr int kSampleDelay_ms = 200;
constexpr int kGestureDelay_ms = 25;

QString curveKey(const PlotKind& plot, std::size_t curve) {
    return QString("%1.%2").arg(plot.key).arg(curve);
}

QToolButton* plotButton(const QString& icon, const QString& name, const QString& tip,
                        Qt::ToolButtonStyle style) {
    auto* button = new QToolButton;
    button->setIcon(Theme::icon(icon));
    button->setText(name);
    button->setAccessibleName(name);
    button->setToolTip(tip);
    button->setToolButtonStyle(style);
    if (style != Qt::ToolButtonIconOnly) button->setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
    return button;
}

} // namespace

PlotPanel::PlotPanel(const Rig& rig, QWidget* parent)
    : QWidget(parent),
      catalogue_(plotCatalogue(rig)),
      values_(catalogue_.back().curves.back().channel + 1),
      history_(values_.size(), static_cast<std::size_t>(PlotView::kLongestSpan_s / rig.period_s) + 1),
      view_(history_),
      canvas_(new PlotCanvas(view_, this)) {
    canvas_->setAccessibleName(tr("Plots"));
    canvas_->setToolTip(
        tr("Point to read values, scroll to zoom, drag to look back. The left and right arrows "
           "step through the samples. A dashed line is a limit, and a dotted one its warning."));
    canvas_->setMinimumSize(320, 110);
    new PlotGestures(*canvas_, view_);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    row->addLayout(makeControls());
    row->addWidget(canvas_, 1);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    redraw_.setSingleShot(true);
    connect(&redraw_, &QTimer::timeout, canvas_, &PlotCanvas::redraw);
    connect(&view_, &PlotView::changed, this, &PlotPanel::showView);
    showView();
    showChosen();
}

PlotPanel::~PlotPanel() {
    // The canvas refers to members, which would go before it.
    delete canvas_;
}

QLayout* PlotPanel::makeControls() {
    auto* channels = plotButton("graph-up", tr("Channels"), tr("Choose up to four plots, and their curves"),
                                Qt::ToolButtonTextBesideIcon);
    auto* menu = new QMenu(channels);
    menu->setAccessibleName(tr("Channels"));
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(*menu); });
    channels->setMenu(menu);
    channels->setPopupMode(QToolButton::InstantPopup);

    pause_ = plotButton("pause-fill", tr("Pause plots"),
                        tr("Hold the plots still. The procedure goes on. (P)"), Qt::ToolButtonTextBesideIcon);
    pause_->setCheckable(true);
    connect(pause_, &QToolButton::toggled, &view_, &PlotView::setPaused);

    auto* out =
        plotButton("zoom-out", tr("Show more time"), tr("Show more time (−)"), Qt::ToolButtonIconOnly);
    auto* in = plotButton("zoom-in", tr("Show less time"), tr("Show less time (+)"), Qt::ToolButtonIconOnly);
    connect(out, &QToolButton::clicked, this, [this] { view_.zoom(-1); });
    connect(in, &QToolButton::clicked, this, [this] { view_.zoom(1); });
    span_ = new QLabel;
    span_->setProperty("role", "dim");
    span_->setAlignment(Qt::AlignCenter);
    span_->setMinimumWidth(span_->fontMetrics().horizontalAdvance(tr("%1 s").arg(3000)));
    span_->setToolTip(tr("The time that each plot spans"));

    auto* zoom = new QHBoxLayout;
    zoom->setSpacing(0);
    for (QWidget* widget : std::initializer_list<QWidget*>{out, span_, in}) zoom->addWidget(widget);
    auto* column = new QVBoxLayout;
    column->setContentsMargins(6, 4, 6, 4);
    column->setSpacing(2);
    column->addWidget(channels);
    column->addWidget(pause_);
    column->addLayout(zoom);
    column->addStretch();
    return column;
}

void PlotPanel::fillMenu(QMenu& menu) {
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu.clear();
    const auto addChoice = [this](QMenu& to, const QString& name, bool checked, const auto& onToggle) {
        QAction* action = to.addAction(name);
        action->setCheckable(true);
        action->setChecked(checked);
        connect(action, &QAction::toggled, this, onToggle);
    };
    for (const PlotKind& plot : catalogue_)
        addChoice(menu, plot.title, chosen_.contains(plot.key),
                  [this, &plot](bool shown) { choose(plot.key, shown); });
    if (chosen_.size() == kMostPlots) {
        const auto oldest = std::ranges::find(catalogue_, chosen_.front(), &PlotKind::key);
        menu.addAction(tr("A fifth plot replaces “%1”.").arg(oldest->title))->setEnabled(false);
    }
    menu.addSeparator();
    for (const PlotKind& plot : catalogue_) {
        if (!chosen_.contains(plot.key)) continue;
        QMenu* curves = menu.addMenu(tr("Curves of “%1”").arg(plot.title));
        for (std::size_t curve = 0; curve < plot.curves.size(); ++curve) {
            const QString key = curveKey(plot, curve);
            if (plot.curves[curve].needsTruth && !hasTruth_) continue;
            addChoice(*curves, plot.curves[curve].name, !hiddenCurves_.contains(key),
                      [this, key](bool shown) {
                          hiddenCurves_.remove(key);
                          if (!shown) hiddenCurves_.insert(key);
                          showChosen();
                      });
        }
    }
}

void PlotPanel::choose(const QString& key, bool shown) {
    chosen_.removeAll(key);
    if (shown) chosen_ << key;
    if (chosen_.size() > kMostPlots) chosen_.removeFirst();
    showChosen();
}

void PlotPanel::showChosen() {
    std::vector<ShownPlot> plots;
    for (const PlotKind& plot : catalogue_) {
        if (!chosen_.contains(plot.key)) continue;
        plots.push_back({&plot, {}});
        for (std::size_t curve = 0; curve < plot.curves.size(); ++curve)
            if (!hiddenCurves_.contains(curveKey(plot, curve)) &&
                (hasTruth_ || !plot.curves[curve].needsTruth))
                plots.back().curves.push_back(curve);
    }
    canvas_->setPlots(std::move(plots));
}

void PlotPanel::showView() {
    pause_->setChecked(view_.paused());
    span_->setText(tr("%1 s").arg(locale().toString(view_.span_s())));
    redrawWithin(kGestureDelay_ms);
}

void PlotPanel::redrawWithin(int delay_ms) {
    if (isVisible() && !window()->isMinimized() &&
        (!redraw_.isActive() || redraw_.remainingTime() > delay_ms + 20))
        redraw_.start(delay_ms);
}

void PlotPanel::showEvent(QShowEvent* /*event*/) {
    redraw_.start(0);
}

void PlotPanel::append(std::span<const TickRecord> records) {
    for (const TickRecord& record : records) {
        for (const PlotKind& plot : catalogue_)
            for (const CurveKind& curve : plot.curves)
                values_[curve.channel] = static_cast<float>(curve.read(record));
        history_.push(record.snapshot.t_s, values_);
        if (record.truth && !hasTruth_) {
            hasTruth_ = true;
            showChosen();
        }
    }
    if (!records.empty() && !view_.paused()) redrawWithin(kSampleDelay_ms);
}

void PlotPanel::clear() {
    history_.clear();
    hasTruth_ = false;
    view_.setPaused(false);
    showChosen();
}

void PlotPanel::saveSettings(QSettings& settings) const {
    settings.setValue("plots/shown", chosen_.join(' '));
    settings.setValue("plots/hiddenCurves", hiddenCurves_.values().join(' '));
    settings.setValue("plots/span_s", view_.span_s());
}

void PlotPanel::restoreSettings(const QSettings& settings) {
    const QStringList hidden = settings.value("plots/hiddenCurves").toString().split(' ', Qt::SkipEmptyParts);
    hiddenCurves_ = {hidden.begin(), hidden.end()};
    view_.setSpan(settings.value("plots/span_s").toDouble());
    const QStringList shown = settings.value("plots/shown", chosen_.join(' ')).toString().split(' ');
    chosen_.clear();
    for (const PlotKind& plot : catalogue_)
        if (shown.contains(plot.key) && chosen_.size() < kMostPlots) chosen_ << plot.key;
    showChosen();
}

} // namespace magpilot
