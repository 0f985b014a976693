#include "ui/theme/tinted_icon.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace magpilot {
namespace {

class TintedIconEngine : public QIconEngine {
public:
    TintedIconEngine(QString path, std::function<QColor()> colour)
        : path_(std::move(path)), colour_(std::move(colour)) {}

    QIconEngine* clone() const override { return new TintedIconEngine(path_, colour_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
        const QColor tint = mode == QIcon::Disabled ? fadedColour(colour_(), 0.35F) : colour_();
        const int side = std::min(size.width(), size.height());
        const QString key = path_ + tint.name(QColor::HexArgb) + QString::number(side);
        QPixmap drawn;
        if (side <= 0 || QPixmapCache::find(key, &drawn)) return drawn;

        drawn = QPixmap(side, side);
        drawn.fill(Qt::transparent);
        QPainter painter(&drawn);
        QSvgRenderer(path_).render(&painter);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(drawn.rect(), tint);
        painter.end();
        QPixmapCache::insert(key, drawn);
        return drawn;
    }

private:
    QString path_;
    std::function<QColor()> colour_;
};

} // namespace

QIcon tintedIcon(const QString& svgPath, std::function<QColor()> colour) {
    if (!QFile::exists(svgPath)) {
        qWarning("There is no icon %s", qPrintable(svgPath));
        return {};
    }
    return QIcon(new TintedIconEngine(svgPath, std::move(colour)));
}

} // namespace magpilot
