#include "ui/setup/item_model.h"

#include <algorithm>

#include "ui/setup/setup_document.h"

namespace magpilot {

ItemModel::ItemModel(SetupDocument& document, bool findings, QObject* parent)
    : QAbstractTableModel(parent), document_(document), findings_(findings), rows_(wantedRows()) {
    connect(&document, &SetupDocument::changed, this, &ItemModel::follow);
}

int ItemModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

std::optional<Item> ItemModel::itemAt(const QModelIndex& index) const {
    if (!index.isValid()) return std::nullopt;
    const Item item = rows_.at(static_cast<std::size_t>(index.row()));
    return document_.setup().contains(item) ? std::optional(item) : std::nullopt;
}

int ItemModel::rowOf(std::optional<Item> item) const {
    const auto row = item ? std::ranges::find(rows_, *item) : rows_.end();
    return row == rows_.end() ? -1 : static_cast<int>(row - rows_.begin());
}

std::vector<Item> ItemModel::wantedRows() const {
    std::vector<Item> items = document_.setup().items();
    std::erase_if(items, [&](Item item) { return (item.kind == ItemKind::Finding) != findings_; });
    return items;
}

void ItemModel::follow() {
    std::vector<Item> wanted = wantedRows();
    if (wanted != rows_) {
        beginResetModel();
        rows_ = std::move(wanted);
        endResetModel();
    } else if (!rows_.empty()) {
        // A range, unlike a single cell, leaves what is being typed in an open editor alone.
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    }
}

} // namespace magpilot
