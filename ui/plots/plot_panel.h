#pragma once

#include <QSet>
#include <QTimer>
#include <QWidget>
#include <span>

#include "ui/plots/plot_catalogue.h"
#include "ui/plots/plot_view.h"

class QLabel;
class QLayout;
class QMenu;
class QSettings;
class QToolButton;

namespace magpilot {

class PlotCanvas;

/// A strip of live plots on one time axis, with their controls. It keeps the last five minutes, and draws
/// at its own slow pace, and not at all while hidden.
class PlotPanel : public QWidget {
    Q_OBJECT
public:
    explicit PlotPanel(const Rig& rig, QWidget* parent = nullptr);
    ~PlotPanel() override;

    /// Every tick since the last call, oldest first. Cheap: it only stores.
    void append(std::span<const TickRecord> records);
    void clear();

    /// The chosen plots and curves and the time span, under the group "plots".
    void saveSettings(QSettings& settings) const;
    void restoreSettings(const QSettings& settings);

    [[nodiscard]] QSize sizeHint() const override { return {900, 190}; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] QLayout* makeControls();
    void fillMenu(QMenu& menu);
    void choose(const QString& key, bool shown);
    void showChosen();
    void showView();
    void redrawWithin(int delay_ms);

    std::vector<PlotKind> catalogue_;
    std::vector<float> values_; ///< of one tick
    PlotHistory history_;
    PlotView view_;
    QStringList chosen_{"hall", "error", "force"}; ///< the longest shown first
    QSet<QString> hiddenCurves_;
    bool hasTruth_ = false;

    PlotCanvas* canvas_;
    QToolButton* pause_ = nullptr;
    QLabel* span_ = nullptr;
    QTimer redraw_;
};

} // namespace magpilot
