#pragma once

#include <QAbstractButton>
#include <QWidget>

namespace magpilot::test {

/// The name that a screen reader gives: the accessible name, or else a button's text.
inline QString spokenName(const QWidget& widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    if (!widget.accessibleName().isEmpty() || !button) return widget.accessibleName();
    return button->text().remove('&').remove(u'…');
}

/// Finds a control as its user would, by name. Ends the run if there is none.
template <class Widget = QAbstractButton>
Widget* control(const QWidget& parent, const QString& name) {
    for (Widget* widget : parent.findChildren<Widget*>())
        if (spokenName(*widget) == name) return widget;
    qFatal("There is no control named %s", qPrintable(name));
}

} // namespace magpilot::test
