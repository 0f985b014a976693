#pragma once

#include <QWidget>
#include <memory>

class QSettings;
class QSplitter;

namespace magpilot {

class CameraView;
class ConsoleSession;
class Coverage;
class DriveBar;
class OperatorInput;
class PlotPanel;
class SceneViews;
class SetupDocument;
class StatusPanel;

/// All below the alarm banner: lays out the views and panels, and feeds them the session's ticks.
class WorkArea : public QWidget {
    Q_OBJECT
public:
    /// All three must outlive it.
    WorkArea(ConsoleSession& session, OperatorInput& input, SetupDocument& document,
             QWidget* parent = nullptr);
    ~WorkArea() override;

    [[nodiscard]] SceneViews& views() const { return *views_; }
    [[nodiscard]] CameraView& camera() const { return *camera_; }
    [[nodiscard]] DriveBar& driveBar() const { return *driveBar_; }
    [[nodiscard]] StatusPanel& status() const { return *status_; }
    [[nodiscard]] QAction* plotsAction() const { return plotsAction_; }

    /// Shows the anatomy that the engine has now, with nothing of it seen yet.
    void showNewAnatomy();
    void resetLayout();
    void saveSettings(QSettings& settings) const;
    void restoreSettings(QSettings& settings);

private:
    struct Split {
        QSplitter* splitter;
        QList<int> shares;
    };

    [[nodiscard]] QWidget* makeViews();
    [[nodiscard]] QSplitter* split(const char* name, Qt::Orientation orientation,
                                   const QList<QWidget*>& parts, const QList<int>& shares);
    void startCoverage();
    void showFrame();
    void refresh();

    ConsoleSession& session_;
    SetupDocument& document_;
    std::unique_ptr<SceneViews> views_;
    std::unique_ptr<Coverage> coverage_;
    CameraView* camera_;
    DriveBar* driveBar_;
    StatusPanel* status_;
    PlotPanel* plots_;
    QAction* plotsAction_;
    QList<Split> splits_;
};

} // namespace magpilot
