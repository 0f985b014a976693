#pragma once

#include <QDialog>

namespace magpilot {

struct KeyGroup {
    QString title;
    QList<QAction*> actions; ///< those without a shortcut are left out
};

/// Every key on one sheet. It reads them from the actions and from the keyboard's own table, so it cannot
/// fall out of date.
class ShortcutSheet : public QDialog {
    Q_OBJECT
public:
    ShortcutSheet(const QList<KeyGroup>& groups, QWidget* parent);
};

/// "Research software, not a certified medical device."
[[nodiscard]] QString researchNotice();
void showAbout(QWidget* parent);

} // namespace magpilot
