#include "ui/setup/item_table.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>

#include "ui/setup/item_model.h"
#include "ui/setup/setup_document.h"
#include "ui/theme/theme.h"

namespace magpilot {

ItemTable::ItemTable(ItemModel* model, QString emptyText, QWidget* parent)
    : QTableView(parent), model_(*model), emptyText_(std::move(emptyText)) {
    model->setParent(this);
    setModel(model);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalHeader()->hide();
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);

    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!following_) model_.document().select(model_.itemAt(selectedIndexes().value(0)));
    });
    connect(&model_.document(), &SetupDocument::changed, this, &ItemTable::showSelection);
}

bool ItemTable::hasSelectedRow() const {
    return model_.rowOf(model_.document().selection()) >= 0;
}

void ItemTable::removeSelected() {
    const int row = model_.rowOf(model_.document().selection());
    if (row < 0) return;
    model_.document().remove(*model_.document().selection());
    model_.document().select(model_.itemAt(model_.index(std::min(row, model_.rowCount() - 1), 0)));
}

bool ItemTable::event(QEvent* event) {
    // Digits start an edit here, though elsewhere they choose a tool.
    if (event->type() == QEvent::ShortcutOverride) {
        const QString text = static_cast<QKeyEvent*>(event)->text();
        if (!text.isEmpty() && text[0].isDigit() && (model_.flags(currentIndex()) & Qt::ItemIsEditable)) {
            event->accept();
            return true;
        }
    }
    return QTableView::event(event);
}

void ItemTable::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Delete)
        removeSelected();
    else if (event->key() == Qt::Key_Insert)
        emit insertPressed();
    else if (enter && state() != EditingState)
        edit(currentIndex(), EditKeyPressed, nullptr);
    else
        QTableView::keyPressEvent(event);
}

void ItemTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model_.rowCount() > 0) return;
    QPainter painter(viewport());
    painter.setPen(Theme::instance().colours().dimText);
    painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     emptyText_);
}

void ItemTable::showSelection() {
    const QScopedValueRollback guard(following_, true);
    const int row = model_.rowOf(model_.document().selection());
    if (row < 0)
        clearSelection();
    else if (!selectionModel()->isRowSelected(row))
        setCurrentIndex(model_.index(row, std::max(currentIndex().column(), 1)));
}

} // namespace magpilot
