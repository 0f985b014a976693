#pragma once

#include <QWidget>
#include <memory>

#include "core/geometry/types.h"

namespace magpilot {

struct ImportStudy;

/// The patient on the table from above and from the side, at one scale.
class ImportPreview : public QWidget {
    Q_OBJECT
public:
    explicit ImportPreview(const Box& table_m, QWidget* parent = nullptr);

    /// Null shows the empty table.
    void setStudy(std::shared_ptr<const ImportStudy> study);

    [[nodiscard]] QSize sizeHint() const override { return {600, 480}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {380, 300}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void drawAnatomy(QPainter& painter, std::size_t view, const QTransform& toPixels) const;
    void drawDirections(QPainter& painter, std::size_t view, const QRectF& pane) const;
    void drawScale(QPainter& painter, double pixelsPerMetre) const;

    Box table_m_;
    std::shared_ptr<const ImportStudy> study_;
};

} // namespace magpilot
