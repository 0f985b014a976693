#include "ui/plots/plot_canvas.h"

#include <qcustomplot.h>

#include "ui/theme/figures.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

constexpr int kAxisRoom_px = 36;
constexpr int kPaneGap_px = 14;
constexpr int kHeadingInset_px = 6;
constexpr int kPixelsPerSlice = 2;

/// Round steps, with a unit after each label.
class RoundTicker final : public QCPAxisTicker {
public:
    RoundTicker(QString pattern, int count) : pattern_(std::move(pattern)) { setTickCount(count); }

protected:
    double getTickStep(const QCPRange& range) override {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        return pickClosest(mantissa, {1, 2, 5, 10}) * magnitude;
    }
    QString getTickLabel(double tick, const QLocale& locale, QChar, int) override {
        return pattern_.arg(locale.toString(tick, 'g', 8).replace('-', "−"));
    }

private:
    QString pattern_;
};

void styleAxis(QCPAxis* axis, const QFont& font, const QString& pattern, int ticks) {
    const Colours& colours = Theme::instance().colours();
    axis->setTicker(QSharedPointer<RoundTicker>::create(pattern, std::max(ticks, 2)));
    axis->setNumberFormat("g");
    axis->setBasePen(Qt::NoPen);
    axis->setTickPen(Qt::NoPen);
    axis->setSubTicks(false);
    axis->setTickLabelFont(font);
    axis->setTickLabelColor(colours.dimText);
    axis->setTickLabelPadding(3);
    axis->grid()->setPen(QPen(colours.grid, 0));
    axis->grid()->setZeroLinePen(QPen(colours.border, 0));
    axis->grid()->setAntialiased(false);
}

/// An axis that moved with every sample could not be read, so it stays while it is a fair fit.
void fitAxis(QCPAxis& axis, const QCPRange& needed, const PlotKind& kind) {
    const QCPRange now = axis.range();
    if (now.lower <= needed.lower && now.upper >= needed.upper && now.size() < 1.8 * needed.size()) return;
    const auto room = [&](bool grown) { return needed.size() * (grown ? 0.12 : 0.03); };
    axis.setRange(needed.lower - room(needed.lower < kind.low),
                  needed.upper + room(needed.upper > kind.high));
}

} // namespace

/// Paints headings, limits and the cursor over the curves.
class PlotCanvas::Overlay final : public QCPLayerable {
public:
    explicit Overlay(const PlotCanvas& canvas) : QCPLayerable(canvas.plot_, "legend"), canvas_(canvas) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter* painter) override { canvas_.drawOverlay(*painter); }

private:
    const PlotCanvas& canvas_;
};

PlotCanvas::PlotCanvas(const PlotView& view, QWidget* parent)
    : QWidget(parent), view_(view), plot_(new QCustomPlot(this)) {
    plot_->setAttribute(Qt::WA_TransparentForMouseEvents);
    plot_->setFocusPolicy(Qt::NoFocus);
    plot_->setPlottingHints(QCP::phCacheLabels | QCP::phFastPolylines);
    // Each buffered layer is one more image of the whole strip to clear and to blend.
    plot_->layer("overlay")->setMode(QCPLayer::lmLogical);
    plot_->plotLayout()->setColumnSpacing(0);
    new Overlay(*this); // plot_ owns it
    connect(&Theme::instance(), &Theme::changed, this, &PlotCanvas::rebuild);
}

void PlotCanvas::setPlots(std::vector<ShownPlot> plots) {
    plots_ = std::move(plots);
    rebuild();
}

void PlotCanvas::resizeEvent(QResizeEvent*) {
    plot_->setGeometry(rect());
    rebuild();
}

void PlotCanvas::rebuild() {
    const Colours& colours = Theme::instance().colours();
    font_ = font();
    font_.setPointSizeF(0.88 * QApplication::font().pointSizeF());
    plot_->setBackground(colours.panel);
    plot_->clearPlottables();
    plot_->plotLayout()->clear();
    panes_.clear();

    const int paneWidth = width() / std::max(1, static_cast<int>(plots_.size()));
    int headingHeight = 0;
    for (const ShownPlot& plot : plots_) {
        auto* area = new QCPAxisRect(plot_);
        plot_->plotLayout()->addElement(0, static_cast<int>(panes_.size()), area);
        panes_.push_back({area, {}, PlotHeading(plot, font_, paneWidth - kHeadingInset_px - kPaneGap_px)});
        headingHeight = std::max(headingHeight, panes_.back().heading.height());
        for (const std::size_t curve : plot.curves) {
            QCPGraph* graph = plot_->addGraph(area->axis(QCPAxis::atBottom), area->axis(QCPAxis::atLeft));
            graph->setPen(QPen(curveColour(curve), 1));
            graph->setAdaptiveSampling(false);
            panes_.back().graphs.push_back(graph);
        }
    }
    const QMargins margins(kAxisRoom_px, headingHeight + 8, kPaneGap_px, QFontMetrics(font_).height() + 6);
    for (const Pane& pane : panes_) {
        pane.area->setLayer("background");
        pane.area->setBackground(colours.sceneBackground);
        pane.area->setAutoMargins(QCP::msNone);
        pane.area->setMinimumSize(1, 1);
        pane.area->setMargins(margins);
        styleAxis(pane.area->axis(QCPAxis::atBottom), font_, tr("%1 s"), paneWidth / 90);
        styleAxis(pane.area->axis(QCPAxis::atLeft), font_, "%1", (height() - margins.top()) / 34);
        for (QCPAxis* axis : pane.area->axes()) axis->grid()->setLayer("grid");
        pane.area->axis(QCPAxis::atLeft)->setRange(0, 1e-6);
    }
    redraw();
}

void PlotCanvas::redraw() {
    QStringList described;
    for (std::size_t i = 0; i < panes_.size(); ++i) {
        fill(panes_[i], plots_[i]);
        described << panes_[i].heading.describe(panes_[i].values);
    }
    setAccessibleDescription(described.join(". "));
    if (isVisible()) plot_->replot(QCustomPlot::rpQueuedRefresh);
}

void PlotCanvas::fill(Pane& pane, const ShownPlot& plot) {
    const PlotHistory& history = view_.history();
    const double readAt_s = view_.cursor_s().value_or(view_.end_s());
    const int slices = width() / static_cast<int>(plots_.size()) / kPixelsPerSlice;
    QCPRange needed(plot.kind->low, plot.kind->high);
    pane.values.clear();
    for (std::size_t i = 0; i < plot.curves.size(); ++i) {
        const std::size_t channel = plot.kind->curves[plot.curves[i]].channel;
        PlotHistory::Trace trace = history.trace(channel, view_.start_s(), view_.end_s(), slices);
        for (double& value : trace.values) {
            if (std::isnan(value)) continue;
            // On a fixed axis, a curve that is out of range runs along the edge.
            if (plot.kind->fixedAxis) value = std::clamp(value, needed.lower, needed.upper);
            needed.expand(value);
        }
        pane.graphs[i]->setData(trace.t_s, trace.values, true);
        pane.values.push_back(history.size() > 0 ? history.value(channel, history.nearest(readAt_s))
                                                 : qQNaN());
    }
    pane.area->axis(QCPAxis::atBottom)->setRange(view_.start_s(), view_.end_s());
    fitAxis(*pane.area->axis(QCPAxis::atLeft), needed, *plot.kind);
}

void PlotCanvas::drawOverlay(QCPPainter& painter) const {
    painter.setFont(font_);
    if (panes_.empty()) {
        painter.setPen(Theme::instance().colours().dimText);
        painter.drawText(rect(), Qt::AlignCenter, tr("Choose what to plot under Channels."));
    }
    for (std::size_t i = 0; i < panes_.size(); ++i) {
        const Pane& pane = panes_[i];
        pane.heading.draw(painter, pane.area->outerRect().topLeft() + QPoint(kHeadingInset_px, 4),
                          pane.values);
        drawLimits(painter, pane, *plots_[i].kind);
        if (const std::optional<double> t_s = view_.cursor_s()) drawCursor(painter, pane, plots_[i], *t_s);
    }
    if (hasFocus()) {
        painter.setPen(Theme::instance().colours().accent);
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(rect().adjusted(0, 0, -1, -2));
    }
}

void PlotCanvas::drawLimits(QCPPainter& painter, const Pane& pane, const PlotKind& kind) const {
    const Colours& colours = Theme::instance().colours();
    const QCPAxis& axis = *pane.area->axis(QCPAxis::atLeft);
    const QRect area = pane.area->rect();
    for (const LimitLine& limit : kind.limits) {
        if (!axis.range().contains(limit.value)) continue;
        const int y = qRound(axis.coordToPixel(limit.value));
        // The dashes differ too, for those who cannot tell the colours apart.
        QPen pen(limit.warning ? colours.alarmMedium : colours.alarmHigh, 0);
        pen.setDashPattern({limit.warning ? 2.0 : 7.0, 4});
        painter.setPen(pen);
        painter.drawLine(QPoint(area.left(), y), QPoint(area.right(), y));
        if (limit.label.isEmpty()) continue;
        QRect tag(QPoint(), QFontMetrics(font_).size(0, limit.label) + QSize(6, -2));
        tag.moveTopLeft({area.left(),
                         std::max(area.top(), std::min(y - tag.height() / 2, area.bottom() - tag.height()))});
        painter.fillRect(tag, colours.sceneBackground);
        painter.setPen(colours.dimText);
        painter.drawText(tag, Qt::AlignCenter | Qt::TextDontClip, limit.label);
    }
}

void PlotCanvas::drawCursor(QCPPainter& painter, const Pane& pane, const ShownPlot& plot, double t_s) const {
    const Colours& colours = Theme::instance().colours();
    const QRect area = pane.area->rect();
    const int x = qRound(pane.area->axis(QCPAxis::atBottom)->coordToPixel(t_s));
    painter.setPen(QPen(colours.dimText, 0));
    painter.drawLine(QPoint(x, area.top()), QPoint(x, area.bottom()));

    painter.save();
    painter.setAntialiasing(true);
    painter.setPen(Qt::NoPen);
    const QCPAxis& axis = *pane.area->axis(QCPAxis::atLeft);
    for (std::size_t i = 0; i < plot.curves.size(); ++i) {
        painter.setBrush(curveColour(plot.curves[i]));
        if (axis.range().contains(pane.values[i]))
            painter.drawEllipse(QPointF(x, axis.coordToPixel(pane.values[i])), 2.5, 2.5);
    }
    const QString time = tr("%1 s").arg(locale().toString(t_s, 'f', 2));
    const QSize size = QFontMetrics(font_).size(0, time) + QSize(16, 1);
    const int left = std::min(x - size.width() / 2, pane.area->outerRect().right() - size.width());
    const QRect tag(QPoint(left, area.bottom() + 2), size);
    painter.setBrush(colours.accent);
    painter.drawRoundedRect(tag, 3, 3);
    painter.setPen(colours.onAccent);
    drawFigures(painter, tag, Qt::AlignHCenter, time);
    painter.restore();
}

QRect PlotCanvas::areaNear(int x) const {
    for (const Pane& pane : panes_)
        if (x <= pane.area->outerRect().right() || &pane == &panes_.back()) return pane.area->rect();
    return rect();
}

} // namespace magpilot
