#pragma once

#include "ui/setup/item_model.h"

namespace magpilot {

/// Waypoints, target and obstacles, in millimetres and degrees. Cells take text as people type it.
class RouteModel : public ItemModel {
    Q_OBJECT
public:
    enum Column { Name, X, Y, Z, Heading, Radius, ColumnCount };

    explicit RouteModel(SetupDocument& document, QObject* parent = nullptr);

    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] QString text(Item item, int column, int decimals) const;
    [[nodiscard]] QString state(Item item) const;
    void write(Item item, int column, double number);
};

} // namespace magpilot
