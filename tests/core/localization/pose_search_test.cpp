#include <hwy/targets.h>
#include <omp.h>

#include <QScopeGuard>

#include "core/files/rig_file.h"
#include "core/files/table.h"
#include "core/geometry/rotation.h"
#include "core/localization/field_map.h"
#include "core/localization/field_model.h"
#include "core/localization/loop_fit.h"
#include "core/localization/mahony_filter.h"
#include "core/localization/particle_filter.h"
#include "support/sample_files.h"
#include "support/test.h"
#include "trial.h"

using namespace magpilot;

namespace {

Result<Table> readPlain(const std::string& shared, const std::vector<std::string>& names) {
    std::vector<Column> columns;
    columns.reserve(names.size());
    for (const std::string& name : names) columns.push_back({name});
    return readTable(test::sharedPath(shared), columns);
}

Vec3 tripleAt(const Table& table, std::size_t first, std::size_t row) {
    return {table.columns[first][row], table.columns[first + 1][row], table.columns[first + 2][row]};
}

/// Over sensors 10 mm from a capsule that is 110 to 300 mm from the source, and `gap_m` from the cylinder.
double worstLoopError(const Cylinder& cylinder, double nearest_m, double gap_m, Random& random) {
    const LoopSum loops = fitLoops(cylinder, nearest_m, gap_m - 0.01);
    double worst = 0;
    for (int points = 0; points < 10000;) {
        const Vec3 p_EC_m = (0.11 + 0.19 * std::pow(random.uniform(0, 1), 3)) * random.direction();
        if (cylinder.distanceTo(p_EC_m) < gap_m) continue;
        const Vec3 d_m = p_EC_m + 0.01 * random.direction() - cylinder.centre_m;
        const Vec3 radial_m = d_m - d_m.dot(cylinder.axis) * cylinder.axis;
        const MeridianField B =
            loopField(loops, static_cast<float>(radial_m.norm()), static_cast<float>(d_m.dot(cylinder.axis)));
        const Vec3 exact_T = cylinder.fieldAt(cylinder.centre_m + d_m);
        const Vec3 off_T = B.radial_T * radial_m.normalized() + B.axial_T * cylinder.axis - exact_T;
        if (!off_T.allFinite()) return 1;
        worst = std::max(worst, off_T.norm() / exact_T.norm());
        ++points;
    }
    return worst;
}

} // namespace

class PoseSearchTest : public QObject {
    Q_OBJECT

    Rig rig_ = *loadRig("colon");
    Coil coil_ = rig_.source.coil.value_or(Coil{});

    /// Where the particles alone put the capsule, given its true tilt and a wrong yaw.
    ParticleFilter::Fix gather(const Rig& rig, test::Trial& trial, int steps) const {
        ParticleFilter filter(rig, coil_, {1e-5, 1e-5}, 7);
        const Mat3 R_WC = rotationFromVector({0, 0, 2.5}) * trial.truth(0).X_WC.linear();
        filter.scatter(trial.truth(0).X_WE);
        // Near the singular plane, one period's coil noise alone would move the cloud by millimetres.
        Observation seen = trial.observe(0);
        for (int count = 2; count <= 100; ++count)
            seen.steadyCoil_T += (trial.observe(0).coil_T - seen.steadyCoil_T) / count;
        ParticleFilter::Fix fix;
        for (int step = 0; step < steps; ++step) fix = filter.step(seen, R_WC).value_or(fix);
        return fix;
    }

private slots:
    void exactCylinderMatchesAMeasuredMagnet() {
        REQUIRE_SHARED("public/magnet");
        const Result<Table> table =
            readPlain("public/magnet/zju_search_table_step1.csv",
                      {"Bx", "By", "Bz", "sensor_x", "sensor_y", "sensor_z", "sensor_ox", "sensor_oy",
                       "sensor_oz", "M_x", "M_y", "M_z", "M_ox", "M_oy", "M_oz"});
        VERIFY_ACCEPTED(table);
        QCOMPARE(table->rows(), 656U);
        std::vector<double> errors;
        for (std::size_t row = 0; row < table->rows(); ++row) {
            const Cylinder magnet{0.03, 0.06, 1.349, 1e-3 * tripleAt(*table, 9, row),
                                  rotationFromVector(tripleAt(*table, 12, row)).col(2)};
            const Vec3 measured_T =
                rotationFromVector(tripleAt(*table, 6, row)) * tripleAt(*table, 0, row) * 1e-6;
            errors.push_back((magnet.fieldAt(1e-3 * tripleAt(*table, 3, row)) - measured_T).norm() /
                             measured_T.norm());
        }
        std::ranges::sort(errors);
        qInfo("median %.2f%%, worst %.2f%%", 100 * errors[errors.size() / 2], 100 * errors.back());
        VERIFY_AT_MOST(errors[errors.size() / 2], 0.011);
    }

    void mahonyHoldsTheTiltOfARealImu() {
        REQUIRE_SHARED("public/imu");
        const Result<Table> table =
            readPlain("public/imu/broad_02_80s.csv",
                      {"imu_acc_x", "imu_acc_y", "imu_acc_z", "imu_gyr_x", "imu_gyr_y", "imu_gyr_z",
                       "opt_quat_x", "opt_quat_y", "opt_quat_z", "opt_quat_w", "t_s", "movement"});
        VERIFY_ACCEPTED(table);
        const std::vector<double>& t_s = table->columns[10];
        MahonyFilter filter;
        double squares = 0;
        int moving = 0;
        for (std::size_t row = 0; row < table->rows(); ++row) {
            filter.update(tripleAt(*table, 0, row), tripleAt(*table, 3, row),
                          row == 0 ? 0 : t_s[row] - t_s[row - 1]);
            if (table->columns[11][row] != 1) continue;
            const Vec3 q = tripleAt(*table, 6, row);
            const Vec3 up =
                Quat(table->columns[9][row], q.x(), q.y(), q.z()).normalized().conjugate() * Vec3::UnitZ();
            squares += std::pow(angleBetween(up, filter.attitude().row(2)), 2);
            ++moving;
        }
        qInfo("tilt %.2f deg RMS over %d samples", std::sqrt(squares / moving) / kDegree_rad, moving);
        VERIFY_AT_MOST(std::sqrt(squares / moving), 0.7 * kDegree_rad);
    }

    void mahonyStartsUpsideDownAndAHeadingErrorStopsItsDrift() {
        const Vec3 acc_mps2(0, 0, -kGravity_mps2);
        const Vec3 bias_radps(0.005, -0.005, 0.01);
        MahonyFilter drifting;
        drifting.update(acc_mps2, bias_radps, 0);
        MahonyFilter guided = drifting;
        const Mat3 R_WC = drifting.attitude();
        for (int step = 0; step < 6000; ++step) {
            drifting.update(acc_mps2, bias_radps, 0.01);
            guided.update(acc_mps2, bias_radps, 0.01, R_WC.row(0).cross(guided.attitude().row(0)));
        }
        VERIFY_AT_MOST(angleBetween(drifting.attitude().row(2), acc_mps2), 0.001);
        VERIFY_NEAR(rotationVector(R_WC.transpose() * drifting.attitude()).norm(), 0.6, 0.01);
        VERIFY_AT_MOST(rotationVector(R_WC.transpose() * guided.attitude()).norm(), 0.001);
    }

    void everyVectorTargetIsWithinATenthOfAPercentAndFindsTheCapsule() {
        const auto restore = qScopeGuard([] { hwy::SetSupportedTargetsForTest(0); });
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            Random random(6);
            for (const double gap_m : kZoneGaps_m) {
                const double worst = std::max(worstLoopError(rig_.source.magnet, 0.1, gap_m, random),
                                              worstLoopError(coil_.winding, 0, gap_m, random));
                qInfo("%s, from %.0f mm: worst %.3f%%", hwy::TargetName(target), 1e3 * gap_m, 100 * worst);
                VERIFY_AT_MOST(worst, 1e-3);
            }
            test::Trial trial(rig_, test::stillOnSingularPlane(random), random);
            const Pose off = trial.truth(0).X_WC.inverse() * gather(rig_, trial, 15).X_WC;
            VERIFY_AT_MOST(off.translation().norm(), 0.005);
            VERIFY_AT_MOST(rotationVector(off.linear()).norm(), 3 * kDegree_rad);
        }
    }

    void theThreadCountChangesNothing() {
        const auto restore = qScopeGuard([threads = omp_get_max_threads()] { omp_set_num_threads(threads); });
        Rig large = rig_;
        large.localization.particles = 50'001;
        std::vector<Pose> poses;
        for (const int threads : {1, 2, 5}) {
            omp_set_num_threads(threads);
            Random random(8);
            test::Trial trial(rig_, test::stillOnSingularLine(random), random);
            poses.push_back(gather(large, trial, 8).X_WC);
            QVERIFY(poses.back().matrix() == poses.front().matrix());
            VERIFY_AT_MOST((poses.back().translation() - trial.truth(0).X_WC.translation()).norm(), 0.005);
        }
    }

    void theMapInvertsTheField() const {
        const FieldMap map(rig_.source.magnet, 0.11, 0.3);
        Random random(9);
        for (int point = 0; point < 2000; ++point) {
            const Vec3 p_m = random.uniform(0.11, 0.3) * random.direction();
            const Vec3 found_m = map.positionOf(rig_.source.magnet.fieldAt(p_m));
            VERIFY_AT_MOST((found_m - (p_m.z() > 0 ? p_m : Vec3(-p_m))).norm(), 2e-4);
        }
        QVERIFY(map.positionOf(Vec3::Zero()).allFinite());
    }

    void theFiltersGradientsMatchFiniteDifferences() const {
        Random random(10);
        const test::Placement at = test::stillAnywhere(random)(0);
        StateVector x = StateVector::Zero();
        x.segment<3>(state::kPosition) = at.X_WC.translation();
        const auto predict = [&](const StateVector& there) {
            return predictFields(rig_.source, rig_.sensing, at.X_WE, at.X_WC.linear(), there);
        };
        for (int i = 0; i < state::kSize; ++i) {
            const StateVector step = 1e-6 * StateVector::Unit(i);
            const FieldVector slope = (predict(x + step).values_T - predict(x - step).values_T) / 2e-6;
            VERIFY_AT_MOST((predict(x).gradients.row(i).transpose() - slope).norm(),
                           1e-8 + 1e-6 * slope.norm());
        }
    }
};

MAGPILOT_TEST(PoseSearchTest)
#include "pose_search_test.moc"
