#pragma once

#include "ui/setup/item_model.h"

namespace magpilot {

/// The findings: picture, place and time, and a note to edit.
class FindingModel : public ItemModel {
    Q_OBJECT
public:
    enum Column { Summary, Note, ColumnCount };
    static constexpr QSize kThumbnailSize{44, 44};

    explicit FindingModel(SetupDocument& document, QObject* parent = nullptr);

    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] QString summary(Item item) const;
};

} // namespace magpilot
