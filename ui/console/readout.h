#pragma once

#include <QPainter>
#include <QWidget>

#include "ui/theme/figures.h"
#include "ui/theme/theme.h"

namespace magpilot {

/// A large live figure over its caption.
class Readout : public QWidget {
public:
    Readout(const QString& caption, const QString& meaning) {
        setAccessibleName(caption);
        setToolTip(meaning);
        setFixedHeight(3 * fontMetrics().height() + 2);
    }

    void setFigure(const QString& figure) {
        if (figure == accessibleDescription()) return;
        setAccessibleDescription(figure);
        update();
    }

protected:
    void paintEvent(QPaintEvent*) override {
        const Colours& colours = Theme::instance().colours();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colours.window);
        painter.drawRoundedRect(rect(), 5, 5);

        const auto useFont = [&](double scale, QFont::Weight weight, const QColor& colour) {
            painter.setFont({font().family(), qRound(scale * font().pointSizeF()), weight});
            painter.setPen(colour);
        };
        useFont(0.85, QFont::Normal, colours.dimText);
        painter.drawText(rect().adjusted(0, 0, 0, -6), Qt::AlignHCenter | Qt::AlignBottom, accessibleName());
        useFont(1.35, QFont::DemiBold, colours.text);
        drawFigures(painter, QRectF(0, 4, width(), 0.55 * height()), Qt::AlignHCenter,
                    accessibleDescription());
    }
};

} // namespace magpilot
