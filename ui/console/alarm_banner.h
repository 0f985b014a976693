#pragma once

#include <QTimer>
#include <QWidget>

#include "ui/console/alarm_words.h"

class QPushButton;

namespace magpilot {

/// The most urgent alarm, with Acknowledge and Mute. It keeps its height when there is none.
class AlarmBanner : public QWidget {
    Q_OBJECT
public:
    explicit AlarmBanner(QWidget* parent = nullptr);

    void present(const Snapshot& snapshot);

signals:
    void acknowledgeClicked();
    void muteClicked();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Shown {
        std::optional<Priority> priority;
        bool acknowledged = true;
        QString what;
        QString remedy;

        bool operator==(const Shown&) const = default;
        [[nodiscard]] bool calm() const { return acknowledged || priority == Priority::Low; }
    };

    void display(const Shown& shown);
    void listOthers();
    [[nodiscard]] QRect markBox() const;

    Shown shown_;
    QStringList others_;
    QTimer flash_;
    bool lit_ = true;
    QPushButton* more_;
    QPushButton* acknowledge_;
    QPushButton* mute_;
};

} // namespace magpilot
