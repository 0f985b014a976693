#pragma once

#include <QAction>

#include "ui/scene/scene.h"

class QSettings;

namespace magpilot {

/// The commands of the scene. Those for tools and layers act on it themselves; the others only signal.
class SceneActions : public QObject {
    Q_OBJECT
public:
    explicit SceneActions(Scene& scene);

    [[nodiscard]] QList<QAction*> tools() const { return tools_; }
    [[nodiscard]] QList<QAction*> views() const { return {organ_, rig_, follow_}; }
    [[nodiscard]] QList<QAction*> layers() const { return layers_; }
    [[nodiscard]] QList<QAction*> keys() const { return keys_; }
    [[nodiscard]] QAction* follow() const { return follow_; }
    [[nodiscard]] QWidget* makeToolStrip() const;

    void saveSettings(QSettings& settings) const;
    void restoreSettings(const QSettings& settings);

signals:
    void organWanted();
    void rigWanted();
    /// As a drag of so many pixels would.
    void turnWanted(const QPointF& pixels);
    void panWanted(const QPointF& pixels);
    void zoomWanted(double steps);

private:
    QAction* make(const QString& name, const QString& icon, const QString& text, const QString& tip,
                  const QKeySequence& shortcut = {});
    void makeTools(Scene& scene);
    void makeLayers(Scene& scene);
    void makeKeys(SetupDocument& document);

    QList<QAction*> tools_;
    QList<QAction*> layers_;
    QList<QAction*> keys_;
    QAction* organ_;
    QAction* rig_;
    QAction* follow_;
};

} // namespace magpilot
