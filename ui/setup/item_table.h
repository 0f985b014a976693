#pragma once

#include <QTableView>

namespace magpilot {

class ItemModel;

/// A table whose selected row is the document's selection. Delete removes it.
class ItemTable : public QTableView {
    Q_OBJECT
public:
    /// Takes over the model. `emptyText` shows while there are no rows.
    ItemTable(ItemModel* model, QString emptyText, QWidget* parent = nullptr);

    [[nodiscard]] bool hasSelectedRow() const;
    void removeSelected();

signals:
    void insertPressed();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void showSelection();

    ItemModel& model_;
    QString emptyText_;
    bool following_ = false;
};

} // namespace magpilot
