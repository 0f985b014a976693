#pragma once

#include <QObject>

class QAction;

namespace magpilot {

class SetupDocument;

/// Menu entries for a set-up, with their shortcuts. Their dialogs open over `window`, which owns them.
class SetupActions : public QObject {
    Q_OBJECT
public:
    SetupActions(SetupDocument& document, QWidget* window);

    [[nodiscard]] QList<QAction*> fileActions() const { return {open_, save_}; }
    [[nodiscard]] QList<QAction*> editActions() const { return {undo_, redo_, clear_}; }

    /// Where the file dialogs start.
    void setFolder(const QString& folder) { path_ = folder; }
    /// Asks for a file and writes it. False if the operator cancelled or writing failed.
    bool save();

private:
    void open();
    void refresh();
    void complain(const QString& title, const QString& text);

    SetupDocument& document_;
    QWidget* window_;
    QAction* open_;
    QAction* save_;
    QAction* undo_;
    QAction* redo_;
    QAction* clear_;
    QString path_;
};

} // namespace magpilot
