#pragma once

#include <QMessageBox>

#include "core/support/result.h"

namespace magpilot {

/// As plain text, since an error may quote a user's file. Without Qt's yellow or red icon, which would pass
/// for an alarm.
inline void showFailure(QWidget* parent, const QString& title, const Error& error) {
    auto* box = new QMessageBox(QMessageBox::Information, title, QString::fromStdString(error.text()),
                                QMessageBox::Ok, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->open();
}

} // namespace magpilot
