#include "core/localization/pose_tracker.h"

#include "core/files/rig_file.h"
#include "core/geometry/rotation.h"
#include "support/test.h"
#include "trial.h"

using namespace magpilot;

namespace {

using test::Motion;
using MotionMaker = std::function<Motion(Random&)>;

/// How a batch of trials went. Rows count from the time by which the pose is due.
struct Score {
    int due = 0;
    int tracking = 0;
    int posed = 0;
    int singular = 0;
    int beyondThreeSigma = 0; ///< of those with a pose
    int wrong = 0;            ///< at any time
    double error_m = 0;
    double error_rad = 0;
    double sigma_m = 0;
    double slowestStart_s = 0;

    void add(const Estimate& estimate, const Pose& X_WC, bool isDue) {
        const double off_m = (estimate.X_WC.translation() - X_WC.translation()).norm();
        const double off_rad = rotationVector(estimate.X_WC.linear().transpose() * X_WC.linear()).norm();
        const bool isTracking = estimate.status == PoseStatus::Tracking;
        wrong += isTracking && !(off_m <= 0.01 && off_rad <= 15 * kDegree_rad) ? 1 : 0;
        if (!isDue) return;
        ++due;
        singular += estimate.doubt == PoseDoubt::SingularPlane ? 1 : 0;
        posed += estimate.hasPose() ? 1 : 0;
        beyondThreeSigma += estimate.hasPose() && off_m > 3 * estimate.sigma_m() ? 1 : 0;
        if (!isTracking) return;
        ++tracking;
        error_m += (off_m - error_m) / tracking;
        error_rad += (off_rad - error_rad) / tracking;
        sigma_m += (estimate.sigma_m() - sigma_m) / tracking;
    }
};

/// MAGPILOT_TRIALS multiplies the number of trials, for the figures in docs/localization.md.
Score runTrials(const Rig& rig, const MotionMaker& makeMotion, int trials, double due_s, double length_s) {
    trials *= std::max(1, qEnvironmentVariableIntValue("MAGPILOT_TRIALS"));
    Score score;
    for (int seed = 0; seed < trials; ++seed) {
        Random random(static_cast<std::uint64_t>(seed));
        test::Trial trial(rig, makeMotion(random), random);
        PoseTracker tracker(rig, static_cast<std::uint64_t>(seed));
        for (int row = 0; row * rig.period_s < length_s; ++row) {
            const double t_s = row * rig.period_s;
            const Estimate& estimate = tracker.update(trial.observe(t_s));
            score.add(estimate, trial.truth(t_s).X_WC, t_s >= due_s);
            if (estimate.status == PoseStatus::Searching)
                score.slowestStart_s = std::max(score.slowestStart_s, t_s + rig.period_s);
        }
    }
    const auto percent = [&score](int rows) { return 100.0 * rows / score.due; };
    qInfo("%d trials: %.1f%% with a pose, %.1f%% tracking, %.1f%% singular, %.2f%% beyond 3 sigma", trials,
          percent(score.posed), percent(score.tracking), percent(score.singular),
          percent(score.beyondThreeSigma));
    qInfo("tracking: %.2f mm, %.2f deg, sigma %.2f mm, %d rows wrong; slowest start %.2f s",
          1e3 * score.error_m, score.error_rad / kDegree_rad, 1e3 * score.sigma_m, score.wrong,
          score.slowestStart_s);
    return score;
}

void verifyHonest(const Score& score, double error_m, double error_deg) {
    QCOMPARE(score.wrong, 0);
    VERIFY_AT_MOST(score.error_m, error_m);
    VERIFY_AT_MOST(score.error_rad, error_deg * kDegree_rad);
    VERIFY_AT_MOST(score.beyondThreeSigma, 0.05 * score.posed);
    VERIFY_AT_MOST(score.sigma_m, 2 * score.error_m);
}

} // namespace

class PoseTrackerTest : public QObject {
    Q_OBJECT

    Rig hybrid_ = *loadRig("colon");
    Rig fieldMap_ = hybrid_;

    static Motion fastCircle(Random& random) { return test::circling(random, 0.05); }

    /// Feeds rows [from, to) and returns the last estimate.
    static Estimate feed(PoseTracker& tracker, test::Trial& trial, int from, int to,
                         const std::function<void(Observation&)>& spoil = {}) {
        for (int row = from; row < to; ++row) {
            Observation seen = trial.observe(0.01 * row);
            if (spoil) spoil(seen);
            tracker.update(seen);
        }
        return tracker.estimate();
    }

private slots:
    void initTestCase() { fieldMap_.localization.method = LocalizationMethod::FieldMap; }

    void hybridTracks_data() {
        QTest::addColumn<MotionMaker>("motion");
        QTest::addColumn<int>("trials");
        QTest::addColumn<double>("due_s");
        QTest::addColumn<double>("length_s");
        QTest::newRow("anywhere") << MotionMaker(test::stillAnywhere) << 100 << 0.5 << 0.7;
        QTest::newRow("singular plane") << MotionMaker(test::stillOnSingularPlane) << 50 << 0.5 << 0.7;
        QTest::newRow("singular line") << MotionMaker(test::stillOnSingularLine) << 50 << 0.5 << 0.7;
        QTest::newRow("50 mm/s") << MotionMaker(fastCircle) << 10 << 0.5 << 3.0;
        QTest::newRow("jump") << MotionMaker(test::jumping) << 20 << 1.5 << 1.7;
        QTest::newRow("out of range") << MotionMaker(test::leavingRange) << 10 << 3.0 << 3.2;
        QTest::newRow("rough ride") << MotionMaker(test::roughRide) << 20 << 0.5 << 2.0;
    }
    void hybridTracks() {
        QFETCH(MotionMaker, motion);
        QFETCH(int, trials);
        QFETCH(double, due_s);
        QFETCH(double, length_s);
        const Score score = runTrials(hybrid_, motion, trials, due_s, length_s);
        VERIFY_AT_MOST(0.998 * score.due, score.tracking);
        verifyHonest(score, 0.0015, 0.7);
    }

    void fieldMapFindsAStillCapsuleAndKnowsHowLoosely() {
        // Until something moves, the yaw rests on small differences between the sensors.
        const Score score = runTrials(fieldMap_, test::stillAnywhere, 100, 0.5, 0.7);
        VERIFY_AT_MOST(0.85 * score.due, score.posed);
        QVERIFY(score.tracking > 0);
        verifyHonest(score, 0.003, 3);
    }

    void fieldMapTracksAMovingCapsuleAwayFromItsPlane() {
        const auto ahead = [](Random& random) -> Motion {
            return [motion = test::circling(random, 0.025)](double t_s) {
                test::Placement now = motion(t_s);
                now.X_WC.translation() += 0.07 * now.X_WE.linear().col(2) + Vec3(0, 0, 0.02);
                return now;
            };
        };
        const Score score = runTrials(fieldMap_, ahead, 20, 2.0, 3.0);
        VERIFY_AT_MOST(0.9 * score.due, score.tracking);
        verifyHonest(score, 0.002, 1);
    }

    void fieldMapIsDegradedOnItsPlane() {
        const Score score = runTrials(fieldMap_, test::stillOnSingularPlane, 50, 0.5, 0.7);
        QCOMPARE(score.wrong, 0);
        QCOMPARE(score.tracking, 0);
        VERIFY_AT_MOST(0.85 * score.due, score.singular);
    }

    void fieldMapRecovers() {
        const Score jump = runTrials(fieldMap_, test::jumping, 20, 1.5, 1.7);
        const Score away = runTrials(fieldMap_, test::leavingRange, 10, 3.0, 3.2);
        QCOMPARE(jump.wrong + away.wrong, 0);
        VERIFY_AT_MOST(0.85 * jump.due, jump.tracking + jump.singular);
        VERIFY_AT_MOST(0.85 * away.due, away.singular);
    }

    void fieldMapAdmitsThatAnUprightMagnetHidesTheYaw() {
        const auto upright = [](Random& random) -> Motion {
            const Pose X_WE = test::sourcePose(kPi / 2 * Vec3::UnitY());
            const Vec3 p_WC_m = X_WE.translation() + horizontal(random.normal3(0.02)) - 0.17 * Vec3::UnitZ();
            return [now = test::Placement{X_WE, makePose(random.rotation(), p_WC_m)}](double) { return now; };
        };
        QCOMPARE(runTrials(fieldMap_, upright, 10, 0, 1).tracking, 0);
    }

    void saysWhenTheSourceIsAway() {
        Random random(1);
        test::Trial trial(hybrid_, test::leavingRange(random), random);
        PoseTracker tracker(hybrid_, 1);
        const Estimate away = feed(tracker, trial, 0, 150);
        QCOMPARE(away.status, PoseStatus::Lost);
        QCOMPARE(away.doubt, PoseDoubt::OutOfRange);
    }

    void doesNotTrackWithABadSensorAndRecoversAfter() {
        const std::vector<std::function<void(Observation&)>> faults{
            [](Observation& seen) { seen.hall_T[2] = std::nan(""); },
            [](Observation& seen) { seen.hall_T[4] += 0.004; },
            [](Observation& seen) { seen.coil_T = seen.steadyCoil_T = HallVector::Zero(); },
            [](Observation& seen) { seen.acc_C_mps2.x() = 1e300; }};
        for (const auto& fault : faults) {
            Random random(2);
            test::Trial trial(hybrid_, test::circling(random, 0.01), random);
            PoseTracker tracker(hybrid_, 1);
            QCOMPARE(feed(tracker, trial, 0, 50).status, PoseStatus::Tracking);
            for (int row = 50; row < 150; ++row) {
                const Estimate estimate = feed(tracker, trial, row, row + 1, fault);
                QVERIFY(estimate.status != PoseStatus::Tracking && estimate.X_WC.matrix().allFinite());
            }
            QCOMPARE(feed(tracker, trial, 150, 200).status, PoseStatus::Tracking);
        }
    }

    void bridgesAShortGapAndRestartsWhenTimeRunsBack() {
        Random random(3);
        test::Trial trial(hybrid_, test::circling(random, 0.025), random);
        PoseTracker tracker(hybrid_, 1);
        feed(tracker, trial, 0, 100);
        QVERIFY(feed(tracker, trial, 110, 111).hasPose());
        QCOMPARE(feed(tracker, trial, 111, 140).status, PoseStatus::Tracking);
        QCOMPARE(feed(tracker, trial, 0, 1).status, PoseStatus::Lost);
        const Estimate again = feed(tracker, trial, 1, 50);
        QCOMPARE(again.status, PoseStatus::Tracking);
        VERIFY_AT_MOST((again.X_WC.translation() - trial.truth(0.49).X_WC.translation()).norm(), 0.004);
    }
};

MAGPILOT_TEST(PoseTrackerTest)
#include "pose_tracker_test.moc"
