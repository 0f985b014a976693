#pragma once

#include <QAction>
#include <QWidget>

#include "ui/theme/theme.h"

namespace magpilot {

/// An action that `owner` keeps, and whose key works while `owner` is on show. The tooltip names the key.
inline QAction* makeAction(QWidget* owner, const char* icon, const QString& text,
                           const QKeySequence& key = {}, const QString& tip = {}) {
    QAction* action = owner->addAction(Theme::icon(icon), text, key);
    action->setAutoRepeat(false);
    if (!tip.isEmpty())
        action->setToolTip(
            key.isEmpty() ? tip : QString("%1 (%2)").arg(tip, key.toString(QKeySequence::NativeText)));
    return action;
}

} // namespace magpilot
