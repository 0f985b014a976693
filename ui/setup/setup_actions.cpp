#include "ui/setup/setup_actions.h"

#include <QAction>
#include <QFileDialog>
#include <QMessageBox>

#include "ui/setup/setup_document.h"
#include "ui/setup/setup_storage.h"
#include "ui/theme/theme.h"

namespace magpilot {

SetupActions::SetupActions(SetupDocument& document, QWidget* window)
    : QObject(window),
      document_(document),
      window_(window),
      open_(new QAction(Theme::icon("folder2-open"), tr("&Open set-up…"), this)),
      save_(new QAction(Theme::icon("save"), tr("&Save set-up…"), this)),
      undo_(new QAction(Theme::icon("arrow-counterclockwise"), {}, this)),
      redo_(new QAction(Theme::icon("arrow-clockwise"), {}, this)),
      clear_(new QAction(Theme::icon("x-circle"), tr("&Clear target and waypoints"), this)) {
    open_->setShortcut(Qt::CTRL | Qt::Key_O);
    save_->setShortcut(Qt::CTRL | Qt::Key_S);
    undo_->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo_->setShortcuts({Qt::CTRL | Qt::Key_Y, Qt::CTRL | Qt::SHIFT | Qt::Key_Z});
    window->addActions(fileActions() + editActions());

    connect(open_, &QAction::triggered, this, &SetupActions::open);
    connect(save_, &QAction::triggered, this, &SetupActions::save);
    connect(undo_, &QAction::triggered, &document, &SetupDocument::undo);
    connect(redo_, &QAction::triggered, &document, &SetupDocument::redo);
    connect(clear_, &QAction::triggered, this, [this] {
        Setup next = document_.setup();
        next.waypoints.clear();
        next.target.reset();
        document_.replace(next, tr("Clear target and waypoints"));
    });
    connect(&document, &SetupDocument::changed, this, &SetupActions::refresh);
    connect(&document.history(), &QUndoStack::undoTextChanged, this, &SetupActions::refresh);
    refresh();
}

bool SetupActions::save() {
    QFileDialog dialog(window_, tr("Save the set-up"), path_, tr("MagPilot set-ups (*.json)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    if (dialog.exec() != QDialog::Accepted) return false;
    path_ = dialog.selectedFiles().value(0);
    const Result<> saved = SetupStorage::save(document_, path_);
    if (!saved) complain(tr("The set-up was not saved"), QString::fromStdString(saved.error().text()));
    return static_cast<bool>(saved);
}

void SetupActions::open() {
    const QString path = QFileDialog::getOpenFileName(window_, tr("Open a set-up"), path_,
                                                      tr("MagPilot set-ups (*.json);;All files (*)"));
    if (path.isEmpty()) return;
    path_ = path;
    const bool replacesFindings = document_.hasUnsavedFindings();
    const Result<> opened = SetupStorage::open(document_, path);
    if (!opened)
        complain(tr("The set-up was not opened"), QString::fromStdString(opened.error().text()));
    else if (replacesFindings)
        complain(tr("Findings were replaced"),
                 tr("The set-up replaced findings that were not saved. Undo brings them back."));
}

void SetupActions::refresh() {
    const QUndoStack& history = document_.history();
    const bool editable = !document_.locked();
    undo_->setText(history.canUndo() ? tr("&Undo: %1").arg(history.undoText()) : tr("&Undo"));
    redo_->setText(history.canRedo() ? tr("&Redo: %1").arg(history.redoText()) : tr("&Redo"));
    undo_->setEnabled(editable && history.canUndo());
    redo_->setEnabled(editable && history.canRedo());
    open_->setEnabled(editable);
    save_->setEnabled(editable);
    clear_->setEnabled(editable && (document_.setup().target || !document_.setup().waypoints.empty()));
}

void SetupActions::complain(const QString& title, const QString& text) {
    QMessageBox box(QMessageBox::Information, title, text, QMessageBox::Ok, window_);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

} // namespace magpilot
