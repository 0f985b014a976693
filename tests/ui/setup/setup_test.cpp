#include <QAbstractItemModelTester>
#include <QApplication>
#include <QTemporaryDir>
#include <QToolButton>

#include "colon_bench.h"
#include "core/files/setup_file.h"
#include "core/geometry/random.h"
#include "support/test.h"
#include "ui/setup/finding_model.h"
#include "ui/setup/item_table.h"
#include "ui/setup/route_model.h"
#include "ui/setup/setup_actions.h"
#include "ui/setup/setup_document.h"
#include "ui/setup/setup_panel.h"
#include "ui/setup/setup_storage.h"
#include "ui/theme/theme.h"

namespace magpilot {

class SetupTest : public QObject {
    Q_OBJECT
    static constexpr Item kTarget{ItemKind::Target};
    const test::ColonBench& bench_ = test::ColonBench::instance();
    std::unique_ptr<SetupDocument> document_;
    std::vector<std::shared_ptr<const Route>> routes_;
    QString message_;

    [[nodiscard]] Goal goalAt(double s_m) const { return {bench_.ridePoint(s_m)}; }
    [[nodiscard]] double routeStartsFrom(double s_m) const {
        return (document_->route()->legs.front().path.pointAt(0) - bench_.ridePoint(s_m)).norm();
    }
    static QImage picture() {
        QImage image(32, 24, QImage::Format_RGB32);
        image.fill(0xc08070);
        image.setPixel(3, 5, 0xff102030);
        return image;
    }
    static QToolButton* button(const QWidget& panel, const QString& name) {
        const auto buttons = panel.findChildren<QToolButton*>();
        return *std::ranges::find(buttons, name, &QWidget::accessibleName);
    }

private slots:
    void initTestCase() { Theme::instance().apply(true); }

    void init() {
        document_ = std::make_unique<SetupDocument>(bench_.rig, bench_.anatomy);
        document_->present(bench_.snapshotAt(0.03, 1));
        routes_.clear();
        message_.clear();
        connect(document_.get(), &SetupDocument::routeChanged,
                [this](const auto& route) { routes_.push_back(route); });
        connect(document_.get(), &SetupDocument::message, [this](const QString& text) { message_ = text; });
    }

    void anEditVoidsTheRouteBeforePlanningAnew() {
        document_->setTarget(goalAt(0.2));
        routes_.clear();
        document_->move(kTarget, bench_.ridePoint(0.4));
        QCOMPARE(routes_.size(), 2U);
        QVERIFY(!routes_[0]);
        VERIFY_NEAR(routes_[1]->length_m(), 0.37, 0.02);
        document_->undo();
        VERIFY_NEAR(routes_.back()->length_m(), 0.17, 0.02);
        document_->undo();
        QVERIFY(!routes_.back());
    }

    void waitsForAPose() {
        Snapshot searching = bench_.snapshotAt(0.03, 2);
        searching.localization.estimate.status = PoseStatus::Searching;
        document_->present(searching);
        document_->setTarget(goalAt(0.2));
        QVERIFY(!document_->route());
        QVERIFY(!document_->addFinding(picture()));
        QVERIFY(message_.contains("not known"));
        document_->present(bench_.snapshotAt(0.03, 2.03));
        QVERIFY(document_->route());
    }

    void replansOnDriftButNotOnNoiseOrWhileMoving() {
        document_->setTarget(goalAt(0.4));
        routes_.clear();
        document_->present(bench_.snapshotAt(0.032, 2));
        document_->present(bench_.snapshotAt(0.1, 3, Mode::Moving));
        QVERIFY(routes_.empty());
        document_->present(bench_.snapshotAt(0.1, 4));
        QCOMPARE(routes_.size(), 1U);
        VERIFY_AT_MOST(routeStartsFrom(0.1), 0.002);

        Snapshot voided = bench_.snapshotAt(0.1, 5);
        voided.hindrance = Hindrance::RouteVoid;
        document_->present(voided);
        voided.t_s += 0.03;
        document_->present(voided);
        QCOMPARE(routes_.size(), 2U);
    }

    void reachedGoalsLeaveLaterPlans() {
        document_->addWaypoint(goalAt(0.1));
        document_->setTarget(goalAt(0.3));
        QCOMPARE(document_->route()->legs.size(), 2U);
        Snapshot underway = bench_.snapshotAt(0.15, 9, Mode::Moving);
        underway.guidance.leg = 1;
        document_->present(underway);
        document_->present(bench_.snapshotAt(0.15, 10));
        QCOMPARE(document_->route()->legs.size(), 1U);
        VERIFY_NEAR(document_->route()->length_m(), 0.15, 0.02);

        Snapshot arrived = bench_.snapshotAt(0.3, 20, Mode::Moving);
        arrived.guidance.progress = Progress::Arrived;
        document_->present(arrived);
        document_->present(bench_.snapshotAt(0.4, 30));
        QVERIFY(document_->preview().reached(kTarget));
        QVERIFY(!document_->route());
        document_->setTarget(goalAt(0.3));
        VERIFY_NEAR(document_->route()->length_m(), 0.1, 0.02);
    }

    void wordOfTheLastArrivalDoesNotTickOffANewTarget() {
        document_->setTarget(goalAt(0.045));
        Snapshot late = bench_.snapshotAt(0.03, 1.03);
        late.guidance.progress = Progress::Arrived;
        document_->present(late);
        QVERIFY(!document_->preview().reached(kTarget));
    }

    void aRefusalNamesTheCauseAndTheWayOut() {
        int obstacles = -1;
        connect(document_.get(), &SetupDocument::obstaclesChanged,
                [&](const Obstacles& list) { obstacles = static_cast<int>(list.size()); });
        document_->setTarget(goalAt(0.3));
        document_->addObstacle({bench_.ridePoint(0.15), 0.01});
        QCOMPARE(obstacles, 1);
        QVERIFY(!routes_.back());
        QVERIFY(document_->refusalText().contains("obstacle is in the capsule's way. Move"));
        document_->undo();
        QCOMPARE(obstacles, 0);
        QVERIFY(routes_.back() && document_->refusalText().isEmpty());
    }

    void onlyFindingsPassTheLock() {
        document_->setTarget(goalAt(0.3));
        document_->present(bench_.snapshotAt(0.1, 2, Mode::Moving));
        routes_.clear();
        const Setup before = document_->setup();
        document_->setTarget(goalAt(0.5));
        document_->addWaypoint(goalAt(0.2));
        document_->addObstacle({Vec3::Ones(), 0.02});
        document_->remove(kTarget);
        document_->undo();
        QVERIFY(document_->setup() == before);
        QVERIFY(message_.contains("locked"));
        QVERIFY(document_->addFinding(picture()));
        QVERIFY(routes_.empty());
    }

    void randomEditsAreAllUndoneAndRedone() {
        Random random(3);
        std::vector<Setup> states{document_->setup()};
        while (states.size() < 60) {
            const std::vector<Item> items = document_->setup().items();
            const Item item = items.empty()
                                  ? kTarget
                                  : items[static_cast<std::size_t>(random.uniform(0, 1e3)) % items.size()];
            switch (static_cast<int>(random.uniform(0, 9))) {
                case 0: document_->setTarget(goalAt(random.uniform(0, 0.3))); break;
                case 1: document_->addWaypoint(goalAt(random.uniform(0, 0.3))); break;
                case 2: document_->addObstacle({random.normal3(1), 0.02}); break;
                case 3: document_->addFinding(picture()); break;
                case 4: document_->move(item, random.normal3(1)); break;
                case 5: document_->setHeading(item, random.direction()); break;
                case 6: document_->setRadius(item, random.uniform(0.01, 0.1)); break;
                case 7: document_->setNote(item.index, QString::number(states.size())); break;
                default: document_->remove(item);
            }
            if (document_->setup() != states.back()) states.push_back(document_->setup());
        }
        for (std::size_t i = states.size() - 1; i > 0; --i) {
            document_->undo();
            QVERIFY(document_->setup() == states[i - 1]);
        }
        for (std::size_t i = 1; i < states.size(); ++i) {
            document_->redo();
            QVERIFY(document_->setup() == states[i]);
        }
    }

    void cellsTakeNumbersAsTyped_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<double>("x_m");
        QTest::addColumn<QString>("complaint");
        for (const char* typed : {"512.5", "512,5", " +512,50 mm ", "5.125e2"})
            QTest::newRow(typed) << typed << 0.5125 << "";
        QTest::newRow("minus") << "−12" << -0.012 << "";
        QTest::newRow("grouped") << "1,250" << 1.0 << "two ways";
        QTest::newRow("far") << "1e9" << 1.0 << "within";
        for (const char* typed : {"", "abc", "nan", "51 cm", "1.2,3"})
            QTest::newRow(typed) << typed << 1.0 << "not a number";
    }

    void cellsTakeNumbersAsTyped() {
        QFETCH(QString, typed);
        QFETCH(double, x_m);
        QFETCH(QString, complaint);
        document_->addObstacle({Vec3::Ones(), 0.02});
        RouteModel model(*document_);
        model.setData(model.index(0, RouteModel::X), typed, Qt::EditRole);
        QCOMPARE(document_->setup().obstacles[0].centre_W_m.x(), x_m);
        QVERIFY2(message_.contains(complaint) && message_.isEmpty() == complaint.isEmpty(),
                 qPrintable(message_));
    }

    void theTableWorksByKeyboard() {
        SetupPanel panel(*document_);
        const SetupActions actions(*document_, &panel);
        auto* table = panel.findChild<ItemTable*>("routeTable");
        const QAbstractItemModelTester contract(table->model());
        panel.show();
        panel.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&panel));
        const auto type = [&](const QString& text) {
            for (const QChar key : text) QTest::keyClick(QApplication::focusWidget(), key.toLatin1());
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
            QCoreApplication::processEvents();
        };

        QTest::keyClick(table, Qt::Key_Insert);
        button(panel, "Add a target")->click();
        QCOMPARE(document_->route()->legs.size(), 2U);
        for (int column = RouteModel::X; column < RouteModel::Heading; ++column)
            QTest::keyClick(table, Qt::Key_Right);
        type("90");
        QVERIFY(document_->setup().target->heading_W.value().isApprox(Vec3::UnitY()));

        button(panel, "Add an obstacle")->click();
        table->setCurrentIndex(table->model()->index(2, RouteModel::Radius));
        type("12,5");
        QCOMPARE(document_->setup().obstacles.at(0).radius_m, 0.0125);

        QTest::keyClick(table, Qt::Key_Up);
        QCOMPARE(document_->selection(), kTarget);
        QTest::keyClick(table, Qt::Key_Delete);
        QVERIFY(!document_->setup().target);
        QCOMPARE(table->model()->rowCount(), 2);
        QTest::keyClick(table, Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(table->model()->index(1, RouteModel::Heading).data().toString(), "90");
    }

    void aFindingTakesANoteAndLeadsBack() {
        SetupPanel panel(*document_);
        auto* table = panel.findChild<ItemTable*>("findingTable");
        const QAbstractItemModelTester contract(table->model());
        const Snapshot there = bench_.snapshotAt(0.25, 75);
        document_->present(there);
        document_->addFinding(picture());
        QCOMPARE(table->model()->index(0, FindingModel::Summary).data().toString(),
                 "Finding 1\n250 mm · 1:15 min");
        const QModelIndex note = table->model()->index(0, FindingModel::Note);
        table->model()->setData(note, "<b>polyp");
        QCOMPARE(document_->setup().findings[0].note, "<b>polyp");
        QVERIFY(note.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;polyp"));

        document_->present(bench_.snapshotAt(0.5, 99));
        button(panel, "Return to finding")->click();
        const Pose& X_WC = there.localization.estimate.X_WC;
        QVERIFY(document_->setup().target == (Goal{X_WC.translation(), X_WC.linear().col(0)}));
        QVERIFY(document_->route()->legs.at(0).backward);
    }

    void savesAndOpens() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("größe 1.json");
        document_->addWaypoint({bench_.ridePoint(0.1), Vec3::UnitY()});
        document_->setTarget(goalAt(0.3));
        document_->addObstacle({Vec3::Ones(), 0.03});
        document_->addFinding(picture(), "息肉");
        QVERIFY(!SetupStorage::save(*document_, folder.filePath("missing/x.json")));
        QVERIFY(document_->hasUnsavedFindings());
        QVERIFY(SetupStorage::save(*document_, path));
        QVERIFY(!document_->hasUnsavedFindings());
        const Setup saved = document_->setup();

        document_->setAnatomy(platesPhantom(bench_.rig.table_m));
        QVERIFY(document_->setup().items().empty());
        QVERIFY(SetupStorage::open(*document_, path));
        QVERIFY(message_.contains("another anatomy"));
        const Setup opened = document_->setup();
        QVERIFY(opened.waypoints == saved.waypoints && opened.target == saved.target);
        QVERIFY(opened.obstacles == saved.obstacles);
        QCOMPARE(opened.findings.at(0).picture, picture());
        QCOMPARE(opened.findings.at(0).note, "息肉");

        StoredSetup damaged = *readSetup(path.toStdString());
        damaged.findings[0].pngBase64.resize(20);
        QVERIFY(writeSetup(path.toStdString(), damaged));
        QVERIFY(SetupStorage::open(*document_, path).error().message.find("finding 1") != std::string::npos);
        QVERIFY(document_->setup() == opened);
    }
};

MAGPILOT_TEST(SetupTest)

} // namespace magpilot

#include "setup_test.moc"
