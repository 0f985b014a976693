#include "ui/setup/setup_storage.h"

#include <QBuffer>
#include <QImageReader>

#include "core/files/setup_file.h"
#include "ui/setup/setup_document.h"

namespace magpilot {
namespace {

/// Over all findings. A small file can unpack to far more than the memory holds.
constexpr qint64 kMaxPicturePixels = qint64{1} << 28;

std::string encodePicture(const QImage& picture) {
    if (picture.isNull()) return {};
    QBuffer png;
    picture.save(&png, "PNG");
    return png.data().toBase64().toStdString();
}

/// Null if it is damaged or larger than what is left of the budget.
QImage decodePicture(const std::string& base64, qint64& pixelsLeft) {
    QBuffer png;
    png.setData(QByteArray::fromBase64(QByteArray::fromStdString(base64)));
    QImageReader reader(&png, "PNG");
    pixelsLeft -= qint64{reader.size().width()} * reader.size().height();
    return pixelsLeft >= 0 ? reader.read() : QImage();
}

} // namespace

Result<> SetupStorage::save(SetupDocument& document, const QString& path) {
    const Setup& setup = document.setup();
    StoredSetup stored{document.anatomy()->name, setup.waypoints, setup.target, setup.obstacles, {}};
    for (const Finding& finding : setup.findings)
        stored.findings.push_back({finding.X_WC, finding.lumenDistance_m, finding.t_s,
                                   finding.note.toStdString(), encodePicture(finding.picture)});
    Result<> written = writeSetup(path.toStdString(), stored);
    if (written) {
        document.markSaved();
        emit document.message(tr("The set-up is saved."));
    }
    return written;
}

Result<> SetupStorage::open(SetupDocument& document, const QString& path) {
    if (document.locked())
        return Error{tr("A set-up cannot be opened while the capsule moves.").toStdString()};
    const Result<StoredSetup> stored = readSetup(path.toStdString());
    if (!stored) return stored.error();

    Setup setup{stored->waypoints, stored->target, stored->obstacles, {}};
    qint64 pixelsLeft = kMaxPicturePixels;
    for (const StoredFinding& finding : stored->findings) {
        const QImage picture =
            finding.pngBase64.empty() ? QImage() : decodePicture(finding.pngBase64, pixelsLeft);
        if (picture.isNull() && !finding.pngBase64.empty())
            return Error{tr("The picture of finding %1 is damaged or too large.")
                             .arg(setup.findings.size() + 1)
                             .toStdString(),
                         path.toStdString()};
        setup.findings.push_back({finding.X_WC, finding.lumenDistance_m, finding.t_s, picture,
                                  QString::fromStdString(finding.note)});
    }
    document.replace(setup, tr("Open a set-up"));
    document.markSaved();
    if (!stored->anatomy.empty() && stored->anatomy != document.anatomy()->name)
        emit document.message(tr("This set-up was made on another anatomy, “%1”. Check every position.")
                                  .arg(QString::fromStdString(stored->anatomy)));
    return kDone;
}

} // namespace magpilot
