#pragma once

#include <QAbstractTableModel>

#include "ui/setup/setup.h"

namespace magpilot {

class SetupDocument;

/// A row for each of a document's findings, or for each of its other items.
class ItemModel : public QAbstractTableModel {
    Q_OBJECT
public:
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] SetupDocument& document() const { return document_; }
    /// Empty for a row that is about to go.
    [[nodiscard]] std::optional<Item> itemAt(const QModelIndex& index) const;
    /// -1 for an item of the other sort.
    [[nodiscard]] int rowOf(std::optional<Item> item) const;

protected:
    ItemModel(SetupDocument& document, bool findings, QObject* parent);

private:
    [[nodiscard]] std::vector<Item> wantedRows() const;
    void follow();

    SetupDocument& document_;
    bool findings_;
    std::vector<Item> rows_;
};

} // namespace magpilot
