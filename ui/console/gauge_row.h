#pragma once

#include <QWidget>

#include "core/safety/alarms.h"
#include "ui/console/check_words.h"

namespace magpilot {

/// One check: its name, a bar and its figure. Whichever way the value runs, a longer bar is nearer the limit,
/// and the marks for "warns" and "refuses" lie at the same places in every row.
class GaugeRow : public QWidget {
    Q_OBJECT
public:
    static constexpr double kWarnsAt = 0.68;
    static constexpr double kRefusesAt = 0.92;

    explicit GaugeRow(Check check, QWidget* parent = nullptr);

    /// `alarm` colours the bar, and `limiting` says that this check is what slows the arm.
    void present(const Gauge& gauge, std::optional<Priority> alarm, bool limiting);

    /// From 0 to 1.
    [[nodiscard]] static double fillOf(const Gauge& gauge);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Shown {
        QString figure;
        int fill_percent = 0;
        std::optional<Priority> alarm;
        bool pressing = false;

        bool operator==(const Shown&) const = default;
    };

    CheckWords words_;
    Shown shown_;
};

} // namespace magpilot
