#include "ui/plots/plot_panel.h"

#include <qcustomplot.h>

#include <QMenu>
#include <QSettings>
#include <QSignalSpy>
#include <QToolButton>

#include "core/files/rig_file.h"
#include "core/session/tick_record.h"
#include "support/sample_files.h"
#include "support/test.h"
#include "ui/plots/plot_canvas.h"
#include "ui/theme/theme.h"

using namespace magpilot;

class PlotPanelTest : public QObject {
    Q_OBJECT

    Rig rig_ = *loadRig("colon");
    std::unique_ptr<PlotPanel> panel_;
    PlotCanvas* canvas_ = nullptr;
    QCustomPlot* plot_ = nullptr;
    int tick_ = 0;

    /// The first Hall sensor reads the time in mT, and the force is a hundredth of it in N.
    void feed(int ticks, bool withTruth = true) {
        for (TickRecord record; ticks > 0; --ticks) {
            Snapshot& now = record.snapshot;
            now.t_s = now.localization.sensors.t_s = 0.01 * ++tick_;
            now.localization.sensors.hall_T[0] = 1e-3 * now.t_s;
            now.localization.estimate.status = PoseStatus::Tracking;
            now.wrench_W.force_N.z() = now.t_s / 100;
            if (withTruth) record.truth = Truth{Pose(Eigen::Translation3d(0.003, 0, 0.004)), {}};
            panel_->append({&record, 1});
        }
    }

    bool reads(const char* words) const { return canvas_->accessibleDescription().contains(words); }
    QCPRange span() const { return plot_->axisRect(0)->axis(QCPAxis::atBottom)->range(); }

    QToolButton* button(const QString& name) const {
        for (QToolButton* found : panel_->findChildren<QToolButton*>())
            if (found->accessibleName() == name) return found;
        return nullptr;
    }

    void toggle(const QString& name) const {
        QMenu* menu = button("Channels")->menu();
        emit menu->aboutToShow();
        for (QAction* action : menu->findChildren<QAction*>())
            if (action->text() == name) return action->trigger();
        QFAIL("no such entry");
    }

private slots:
    void initTestCase() { Theme::instance().apply(true); }

    void init() {
        tick_ = 0;
        panel_ = std::make_unique<PlotPanel>(rig_);
        canvas_ = panel_->findChild<PlotCanvas*>();
        plot_ = panel_->findChild<QCustomPlot*>();
        panel_->resize(1366, 200);
        panel_->show();
        QVERIFY(QTest::qWaitForWindowExposed(panel_.get()));
    }
    void cleanup() { panel_.reset(); }

    void theHistoryIsBoundedAndKeepsSpikesAndGaps() {
        PlotHistory history(1, 1000);
        for (int i = 0; i < 2500; ++i) {
            const float spike = i == 2001 ? 9.0F : 0.0F;
            history.push(i, std::array{i == 2200 ? INFINITY : spike});
        }
        QCOMPARE(history.size(), 1000U);
        QCOMPARE(history.oldest_s(), 1500.0);
        const PlotHistory::Trace trace = history.trace(0, 1500, 2500, 20);
        VERIFY_AT_MOST(trace.values.size(), 44);
        QVERIFY(std::ranges::is_sorted(trace.t_s));
        QCOMPARE(trace.t_s.at(trace.values.indexOf(9)), 2001.0);
        QCOMPARE(std::ranges::count_if(trace.values, [](double value) { return std::isnan(value); }), 1);
        history.push(3, std::array{1.0F});
        QCOMPARE(history.size(), 1U);
    }

    void showsTheNewestValuesAndLabelsTruthAsSimulated() {
        feed(100, false);
        QTRY_VERIFY(reads("H1 1.0 mT"));
        QVERIFY(!reads("simulated"));
        feed(2900);
        QTRY_VERIFY(reads("H1 30.0 mT") && reads("Pose (simulated) 5.0 mm") && reads("Lift 0.30 N"));
        QCOMPARE(plot_->axisRectCount(), 3);
        for (const QCPAxisRect* area : plot_->axisRects())
            QCOMPARE(area->axis(QCPAxis::atBottom)->range().lower, 10.0);
        panel_->clear();
        QVERIFY(reads("H1 – mT"));
    }

    void oneCursorReadsEveryPlot() {
        feed(3000);
        const QRect area = canvas_->areaNear(canvas_->width());
        QTest::mouseMove(panel_->windowHandle(),
                         canvas_->mapToParent(QPoint(area.left() + area.width() / 2, area.center().y())));
        QTRY_VERIFY(reads("H1 20.0 mT") && reads("Lift 0.20 N"));
        QTest::mouseMove(panel_->windowHandle(), {2, 190});
        QTRY_VERIFY(reads("H1 30.0 mT"));
    }

    void aPauseOutlastsTheHistory() {
        feed(3000);
        QTest::mouseClick(button("Pause plots"), Qt::LeftButton);
        feed(31000);
        QTRY_VERIFY(reads("H1 30.0 mT"));
        QTest::mouseClick(button("Pause plots"), Qt::LeftButton);
        QTRY_VERIFY(reads("H1 340.0 mT"));
    }

    void theKeysStepZoomAndPan() {
        feed(3000);
        for (int i = 0; i < 10; ++i) QTest::keyClick(canvas_, Qt::Key_Left);
        QVERIFY(button("Pause plots")->isChecked());
        QTRY_VERIFY(reads("H1 29.9 mT"));
        QTest::keyClick(canvas_, Qt::Key_Plus);
        QTRY_COMPARE(span().size(), 10.0);
        QVERIFY(reads("H1 29.9 mT"));
        QTest::keyClick(canvas_, Qt::Key_Home);
        QTRY_VERIFY(span().lower < 0.02);
        QTest::keyClick(canvas_, Qt::Key_End);
        QTRY_COMPARE(span().upper, 30.0);
        QVERIFY(!button("Pause plots")->isChecked());
    }

    void draggingLooksBackAndTheWheelZooms() {
        feed(6000);
        const QRect area = canvas_->areaNear(0).translated(canvas_->pos());
        const QPoint to = area.topLeft() + QPoint(area.width() / 2, 0);
        QTest::mousePress(panel_->windowHandle(), Qt::LeftButton, {}, area.topLeft());
        QTest::mouseMove(panel_->windowHandle(), to);
        QTest::mouseRelease(panel_->windowHandle(), Qt::LeftButton, {}, to);
        QTRY_VERIFY(std::abs(span().upper - 50) < 0.1);
        QWheelEvent wheel(to, to, {}, {0, 120}, Qt::NoButton, Qt::NoModifier, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(canvas_, &wheel);
        QTRY_COMPARE(span().size(), 10.0);
        VERIFY_NEAR(span().center(), 40, 0.2);
    }

    void theChoicePersists() {
        toggle("Joints");
        toggle("Margins");
        toggle("J2");
        QTest::mouseClick(button("Show more time"), Qt::LeftButton);
        const test::SampleFiles files;
        QSettings settings(files.path("settings.ini").c_str(), QSettings::IniFormat);
        panel_->saveSettings(settings);

        init();
        panel_->restoreSettings(settings);
        QCOMPARE(plot_->axisRectCount(), 4);
        QVERIFY(reads("J1") && !reads("J2") && reads("Margins") && !reads("Hall"));
        QCOMPARE(span().size(), 60.0);

        settings.setValue("plots/shown", "unknown");
        settings.setValue("plots/span_s", "nan");
        panel_->restoreSettings(settings);
        QCOMPARE(plot_->axisRectCount(), 0);
        toggle("Torque");
        QCOMPARE(span().size(), 60.0);
    }

    void theLimitIsDrawnInBothThemes() {
        for (const bool dark : {false, true}) {
            Theme::instance().apply(dark);
            const QCPAxisRect& force = *plot_->axisRect(2);
            const int y = qRound(force.axis(QCPAxis::atLeft)->coordToPixel(rig_.limits.force_N.limit));
            const QImage image = canvas_->grab().toImage();
            int red = 0;
            for (int x = force.left(); x < force.right(); ++x)
                red += image.pixelColor(x, y) == Theme::instance().colours().alarmHigh ? 1 : 0;
            QVERIFY(red > force.width() / 2);
            QCOMPARE(image.pixelColor(2, image.height() - 3), Theme::instance().colours().panel);
        }
    }

    void drawsNothingWhileHidden() {
        QTest::qWait(50);
        panel_->hide();
        const QSignalSpy replots(plot_, &QCustomPlot::afterReplot);
        feed(100);
        QTest::qWait(400);
        QCOMPARE(replots.size(), 0);
        panel_->show();
        QTRY_VERIFY(!replots.empty() && reads("H1 1.0 mT"));
    }
};

MAGPILOT_TEST(PlotPanelTest)
#include "plot_panel_test.moc"
