#include "ui/console/help.h"

#include <QAction>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QMessageBox>

#include "ui/input/hands.h"

namespace magpilot {
namespace {

struct SheetSection {
    QString title;
    QList<std::pair<QString, QString>> keysAndMeanings;
};

void addSheetSection(QGridLayout& column, const SheetSection& section) {
    auto* heading = new QLabel(section.title);
    heading->setProperty("role", "heading");
    heading->setContentsMargins(0, 8, 0, 2);
    column.addWidget(heading, column.rowCount(), 0, 1, 2);
    for (const auto& [keys, meaning] : section.keysAndMeanings) {
        auto* cap = new QLabel(keys);
        cap->setProperty("role", "key");
        cap->setAlignment(Qt::AlignCenter);
        auto* text = new QLabel(meaning);
        text->setTextFormat(Qt::PlainText);
        const int row = column.rowCount();
        column.addWidget(cap, row, 0, Qt::AlignRight);
        column.addWidget(text, row, 1);
    }
}

} // namespace

ShortcutSheet::ShortcutSheet(const QList<KeyGroup>& groups, QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Keys"));
    QList<SheetSection> sections{{tr("Driving"), {}}};
    for (const HandAction action : allOf<HandAction>())
        sections.back().keysAndMeanings.emplace_back(keyNameOf(action), infoOf(action).name);
    sections << SheetSection{
        tr("Buttons"), {{tr("Tab"), tr("Go to the next control")}, {tr("Enter"), tr("Press the button")}}};
    for (const KeyGroup& group : groups) {
        sections << SheetSection{group.title, {}};
        for (const QAction* action : group.actions)
            if (!action->shortcut().isEmpty())
                sections.back().keysAndMeanings.emplace_back(
                    action->shortcut().toString(QKeySequence::NativeText), action->iconText());
    }

    sections << SheetSection{tr("In the plots"),
                             {{"P", tr("Pause")},
                              {"← →", tr("Step the cursor")},
                              {"+ −", tr("Zoom")},
                              {tr("PgUp PgDown"), tr("Go back or on")},
                              {tr("End"), tr("Go live")}}};

    constexpr int kMostRows = 24; // fits a screen of 768 lines
    auto* columns = new QHBoxLayout;
    columns->setSpacing(28);
    QGridLayout* column = nullptr;
    for (const SheetSection& section : sections) {
        if (!column || column->rowCount() + section.keysAndMeanings.size() > kMostRows) {
            column = new QGridLayout;
            column->setHorizontalSpacing(10);
            column->setVerticalSpacing(3);
            column->setAlignment(Qt::AlignTop);
            columns->addLayout(column);
        }
        addSheetSection(*column, section);
    }

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(20, 10, 20, 14);
    layout->setSizeConstraint(QLayout::SetFixedSize); // or Qt squeezes it into two thirds of the screen
    layout->addLayout(columns);
    layout->addWidget(buttons);
}

QString researchNotice() {
    return ShortcutSheet::tr("Research software, not a certified medical device.");
}

void showAbout(QWidget* parent) {
    auto* box =
        new QMessageBox(QMessageBox::NoIcon, ShortcutSheet::tr("About MagPilot"),
                        "MagPilot " + QGuiApplication::applicationVersion(), QMessageBox::Close, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setProperty("role", "titled");
    box->setIconPixmap(QGuiApplication::windowIcon().pixmap(56));
    box->setInformativeText(QStringList{
        ShortcutSheet::tr("A console for robotic magnetic capsule endoscopy."), researchNotice(),
        ShortcutSheet::tr("Its limits are research settings, and Stop is not a safety-rated emergency stop."),
        ShortcutSheet::tr("Free software under the GNU GPL, version 3 or later, without any warranty. "
                          "Icons: Bootstrap Icons (MIT licence).")}
                                .join("\n\n"));
    box->open();
}

} // namespace magpilot
