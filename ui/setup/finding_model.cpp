#include "ui/setup/finding_model.h"

#include <QPixmapCache>

#include "ui/setup/setup_document.h"
#include "ui/setup/setup_words.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

QIcon thumbnailOf(const QImage& picture) {
    if (picture.isNull()) return Theme::icon("camera-video-off");
    const QString key = "finding-" + QString::number(picture.cacheKey());
    QPixmap thumbnail;
    if (!QPixmapCache::find(key, &thumbnail)) {
        thumbnail = QPixmap::fromImage(
            picture.scaled(2 * FindingModel::kThumbnailSize, Qt::KeepAspectRatio, Qt::SmoothTransformation));
        QPixmapCache::insert(key, thumbnail);
    }
    QIcon icon(thumbnail);
    icon.addPixmap(thumbnail, QIcon::Selected); // tissue keeps its colour in the selected row
    return icon;
}

} // namespace

FindingModel::FindingModel(SetupDocument& document, QObject* parent) : ItemModel(document, true, parent) {}

int FindingModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant FindingModel::data(const QModelIndex& index, int role) const {
    const std::optional<Item> item = itemAt(index);
    if (!item) return {};
    const Finding& finding = document().setup().finding(*item);
    if (index.column() == Summary) {
        if (role == Qt::DisplayRole) return summary(*item);
        return role == Qt::DecorationRole ? thumbnailOf(finding.picture) : QVariant();
    }
    const bool blank = finding.note.isEmpty();
    switch (role) {
        case Qt::DisplayRole: return blank ? tr("Add a note") : finding.note;
        case Qt::EditRole: return finding.note;
        case Qt::ToolTipRole:
            return blank ? tr("Type or double-click to write a note.")
                         : "<qt>" + finding.note.toHtmlEscaped() + "</qt>";
        case Qt::ForegroundRole: return blank ? Theme::instance().colours().dimText : QVariant();
        default: return {};
    }
}

Qt::ItemFlags FindingModel::flags(const QModelIndex& index) const {
    return ItemModel::flags(index) | (index.column() == Note ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool FindingModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const std::optional<Item> item = itemAt(index);
    if (!item || role != Qt::EditRole || index.column() != Note) return false;
    document().setNote(item->index, value.toString());
    return true;
}

QString FindingModel::summary(Item item) const {
    const Finding& finding = document().setup().finding(item);
    const auto seconds = static_cast<int>(finding.t_s);
    const QString time = QString("%1:%2").arg(seconds / 60).arg(seconds % 60, 2, 10, QChar('0'));
    if (!finding.lumenDistance_m) return tr("%1\n%2 min").arg(SetupWords::name(item), time);
    return tr("%1\n%2 mm · %3 min")
        .arg(SetupWords::name(item), QString::number(qRound(1e3 * *finding.lumenDistance_m)), time);
}

} // namespace magpilot
