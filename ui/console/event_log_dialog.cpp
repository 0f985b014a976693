#include "ui/console/event_log_dialog.h"

#include <QDateTime>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/console/event_log.h"
#include "ui/console/failure_box.h"

namespace magpilot {

EventLogDialog::EventLogDialog(QString folder, bool simulated, QWidget* parent)
    : QDialog(parent), log_(new EventLog), folder_(std::move(folder)), simulated_(simulated) {
    setWindowTitle(tr("Event log"));
    resize(720, 420);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* save = buttons->addButton(tr("Save…"), QDialogButtonBox::ActionRole);
    save->setToolTip(tr("Save the events as a CSV file"));
    connect(save, &QPushButton::clicked, this, &EventLogDialog::askToSave);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(log_);
    layout->addWidget(buttons);
}

void EventLogDialog::askToSave() {
    QWidget* over = isVisible() ? this : parentWidget();
    auto* dialog = new QFileDialog(over, tr("Save the event log"), folder_, tr("Tables (*.csv)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("csv");
    dialog->selectFile(QDateTime::currentDateTime().toString("'events-'yyyy-MM-dd-HHmmss'.csv'"));
    connect(dialog, &QFileDialog::fileSelected, this, [this, over](const QString& path) {
        if (const Result<> saved = log_->save(path, simulated_); !saved)
            showFailure(over, tr("The event log was not saved"), saved.error());
    });
    dialog->open();
}

} // namespace magpilot
