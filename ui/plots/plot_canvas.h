#pragma once

#include <QWidget>

#include "ui/plots/plot_heading.h"
#include "ui/plots/plot_view.h"

class QCPAxisRect;
class QCPGraph;
class QCPPainter;
class QCustomPlot;

namespace magpilot {

/// Draws plots side by side over a view's span. It takes no input.
class PlotCanvas : public QWidget {
    Q_OBJECT
public:
    /// The view, and the kinds of the plots, must outlive the canvas.
    PlotCanvas(const PlotView& view, QWidget* parent);

    void setPlots(std::vector<ShownPlot> plots);
    void redraw();

    /// The area of the plot that is nearest to x.
    [[nodiscard]] QRect areaNear(int x) const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Overlay;
    struct Pane {
        QCPAxisRect* area;
        std::vector<QCPGraph*> graphs;
        PlotHeading heading;
        std::vector<double> values{}; ///< at the cursor, or else the newest
    };

    void rebuild();
    void fill(Pane& pane, const ShownPlot& plot);
    void drawLimits(QCPPainter& painter, const Pane& pane, const PlotKind& kind) const;
    void drawCursor(QCPPainter& painter, const Pane& pane, const ShownPlot& plot, double t_s) const;
    void drawOverlay(QCPPainter& painter) const;

    const PlotView& view_;
    QCustomPlot* plot_;
    QFont font_;
    std::vector<ShownPlot> plots_;
    std::vector<Pane> panes_;
};

} // namespace magpilot
