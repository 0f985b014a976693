#include "ui/setup/setup_panel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>

#include "ui/setup/finding_model.h"
#include "ui/setup/item_table.h"
#include "ui/setup/placement.h"
#include "ui/setup/route_model.h"
#include "ui/setup/setup_document.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

QToolButton* panelButton(const QString& icon, const QString& label, const QString& name, const QString& tip) {
    auto* button = new QToolButton;
    button->setIcon(Theme::icon(icon));
    button->setText(label);
    button->setToolButtonStyle(label.isEmpty() ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextBesideIcon);
    button->setAccessibleName(name);
    button->setToolTip(tip);
    return button;
}

/// The table over a row of buttons, which ends in one that deletes the selected row.
QWidget* panelPage(SetupDocument& document, ItemTable* table, const QList<QToolButton*>& buttons) {
    auto* remove = panelButton("trash", {}, SetupPanel::tr("Delete the selected row"),
                               SetupPanel::tr("Delete the selected row (Delete)"));
    QObject::connect(remove, &QToolButton::clicked, table, &ItemTable::removeSelected);
    const auto refresh = [&document, table, remove] {
        remove->setEnabled(table->hasSelectedRow() && !document.locked());
    };
    QObject::connect(&document, &SetupDocument::changed, remove, refresh);
    refresh();

    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(table);
    auto* row = new QHBoxLayout;
    layout->addLayout(row);
    for (QToolButton* button : buttons) row->addWidget(button);
    row->addStretch();
    row->addWidget(remove);
    return page;
}

} // namespace

SetupPanel::SetupPanel(SetupDocument& document, QWidget* parent) : QWidget(parent), document_(document) {
    auto* tabs = new QTabWidget(this);
    tabs->setAccessibleName(tr("Set-up"));
    tabs->tabBar()->setAccessibleName(tr("Route or findings"));
    tabs->addTab(makeRoutePage(), tr("Route"));
    tabs->addTab(makeFindingsPage(), tr("Findings"));
    tabs->setTabToolTip(0, tr("The target, the waypoints and the obstacles"));
    tabs->setTabToolTip(1, tr("What has been marked with M"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(tabs);

    connect(&document, &SetupDocument::changed, this, [this, tabs, shown = std::optional<Item>()]() mutable {
        const std::size_t count = document_.setup().findings.size();
        tabs->setTabText(1, count == 0 ? tr("Findings") : tr("Findings (%1)").arg(count));
        const std::optional<Item> selected = document_.selection();
        if (std::exchange(shown, selected) != selected && selected)
            tabs->setCurrentIndex(selected->kind == ItemKind::Finding ? 1 : 0);
    });
}

QWidget* SetupPanel::makeRoutePage() {
    auto* table = new ItemTable(new RouteModel(document_), tr("Click the organ to place a target."));
    table->setObjectName("routeTable");
    table->setAccessibleName(tr("Target, waypoints and obstacles"));
    table->setToolTip(tr("Insert adds a waypoint, and Delete removes the selected row."));
    table->setWordWrap(false);
    table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    QHeaderView* header = table->horizontalHeader();
    header->setStyleSheet("QHeaderView { font-size: 8pt; } QHeaderView::section { padding: 2px 3px; }");
    header->setMinimumSectionSize(fontMetrics().horizontalAdvance("-000") + 8);
    header->setSectionResizeMode(QHeaderView::Stretch);
    for (const int column : {RouteModel::Name, RouteModel::Heading, RouteModel::Radius})
        header->setSectionResizeMode(column, QHeaderView::ResizeToContents);

    auto* target = panelButton("plus", tr("Target"), tr("Add a target"),
                               tr("Place the target a little ahead, to edit in the table"));
    auto* waypoint = panelButton("plus", tr("Waypoint"), tr("Add a waypoint"),
                                 tr("Add a waypoint a little ahead, to edit in the table (Insert)"));
    auto* obstacle = panelButton("plus", tr("Obstacle"), tr("Add an obstacle"),
                                 tr("Add an obstacle beside the organ, to edit in the table"));
    connect(target, &QToolButton::clicked, this, [this] { document_.setTarget(suggestedGoal(document_)); });
    connect(waypoint, &QToolButton::clicked, this,
            [this] { document_.addWaypoint(suggestedGoal(document_)); });
    connect(obstacle, &QToolButton::clicked, this,
            [this] { document_.addObstacle(suggestedObstacle(document_)); });
    connect(table, &ItemTable::insertPressed, waypoint, &QToolButton::click);
    for (QToolButton* button : {target, waypoint, obstacle}) {
        connect(button, &QToolButton::clicked, table, qOverload<>(&QWidget::setFocus));
        connect(&document_, &SetupDocument::changed, button,
                [this, button] { button->setEnabled(!document_.locked()); });
    }
    return panelPage(document_, table, {target, waypoint, obstacle});
}

QWidget* SetupPanel::makeFindingsPage() {
    auto* table = new ItemTable(new FindingModel(document_), tr("Press M to mark what the camera sees."));
    table->setObjectName("findingTable");
    table->setAccessibleName(tr("Findings"));
    table->setToolTip(tr("Each finding's distance along the lumen, its time and its note"));
    table->setIconSize(FindingModel::kThumbnailSize);
    table->verticalHeader()->setDefaultSectionSize(FindingModel::kThumbnailSize.height() + 6);
    table->horizontalHeader()->hide();
    table->horizontalHeader()->setSectionResizeMode(FindingModel::Summary, QHeaderView::ResizeToContents);
    table->horizontalHeader()->setStretchLastSection(true);
    table->setStyleSheet("QTableView::item { padding-right: 8px; }");

    auto* back = panelButton("geo-alt", tr("Return to finding"), tr("Return to finding"),
                             tr("Make the selected finding's position and heading the target"));
    back->setEnabled(false);
    connect(back, &QToolButton::clicked, this,
            [this] { document_.returnToFinding(document_.selection().value().index); });
    connect(&document_, &SetupDocument::changed, back,
            [this, table, back] { back->setEnabled(table->hasSelectedRow() && !document_.locked()); });
    return panelPage(document_, table, {back});
}

} // namespace magpilot
