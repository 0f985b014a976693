#include "ui/plots/plot_catalogue.h"

#include <QCoreApplication>

#include "core/geometry/rotation.h"
#include "core/session/tick_record.h"

namespace magpilot {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
/// Older readings are drawn as a gap, not as a steady value.
constexpr double kStaleReading_s = 0.1;

std::vector<LimitLine> linesOf(const Band& band, double scale, const QString& label) {
    return {{band.warn * scale, true}, {band.limit * scale, false, label}};
}

template <class Vector>
std::vector<CurveKind> sensorCurves(Vector SensorReadings::*values, double scale) {
    std::vector<CurveKind> curves;
    for (int i = 0; i < Vector::RowsAtCompileTime; ++i) {
        const QString name =
            Vector::RowsAtCompileTime == 3 ? QString(QChar('x' + i)) : QString("H%1").arg(i + 1);
        curves.push_back({name, [values, scale, i](const TickRecord& tick) {
                              const SensorReadings& sensors = tick.snapshot.localization.sensors;
                              const bool good = sensors.fault == SensorFault::None &&
                                                tick.snapshot.t_s - sensors.t_s < kStaleReading_s;
                              return good ? scale * (sensors.*values)[i] : kNoValue;
                          }});
    }
    return curves;
}

/// A value that exists only while the capsule has a pose.
CurveKind poseCurve(const QString& name, double (*read)(const Snapshot&)) {
    return {name, [read](const TickRecord& tick) {
                return tick.snapshot.localization.estimate.hasPose() ? read(tick.snapshot) : kNoValue;
            }};
}

CurveKind truthCurve(const QString& name, double (*read)(const Truth&, const Estimate&)) {
    return {name,
            [read](const TickRecord& tick) {
                const std::optional<Truth>& truth = tick.truth;
                return truth ? read(*truth, tick.snapshot.localization.estimate) : kNoValue;
            },
            true};
}

double positionError_mm(const Truth& truth, const Estimate& estimate) {
    return estimate.hasPose() ? 1e3 * (estimate.X_WC.translation() - truth.X_WC.translation()).norm()
                              : kNoValue;
}

double attitudeError_deg(const Truth& truth, const Estimate& estimate) {
    const Mat3 between = truth.X_WC.linear().transpose() * estimate.X_WC.linear();
    return estimate.hasPose() ? rotationVector(between).norm() / kDegree_rad : kNoValue;
}

double offPath_mm(const Snapshot& now) {
    return now.guidance.hasReference ? 1e3 * now.guidance.trackingError_m : kNoValue;
}

double offHeading_deg(const Snapshot& now) {
    return now.guidance.hasReference ? now.guidance.headingError_rad / kDegree_rad : kNoValue;
}

CurveKind marginCurve(const QString& name, Check check) {
    return {name, [check](const TickRecord& tick) {
                const Gauge& gauge = tick.snapshot.guard.gauges[check];
                return gauge.applies ? 100 * gauge.margin() : kNoValue;
            }};
}

std::vector<CurveKind> jointCurves(const Arm& arm) {
    std::vector<CurveKind> curves;
    for (Eigen::Index i = 0; i < arm.size(); ++i)
        curves.push_back({QString("J%1").arg(i + 1), [i](const TickRecord& tick) {
                              const JointVector& q_rad = tick.snapshot.q_rad;
                              return i < q_rad.size() ? q_rad[i] / kDegree_rad : kNoValue;
                          }});
    return curves;
}

class PlotCatalogue {
    Q_DECLARE_TR_FUNCTIONS(magpilot::PlotCatalogue)
public:
    static void addSensors(const Rig& rig, std::vector<PlotKind>& plots) {
        const double range_mT = 1e3 * rig.sensing.hallRange_T;
        plots.push_back({"hall",
                         tr("Hall sensors"),
                         tr("mT"),
                         1,
                         -5,
                         5,
                         false,
                         sensorCurves(&SensorReadings::hall_T, 1e3),
                         {{range_mT, false, tr("Sensor range")}, {-range_mT, false, tr("Sensor range")}}});
        if (rig.source.coil)
            plots.push_back({"coil", tr("Coil field"), tr("µT"), 0, -100, 100, false,
                             sensorCurves(&SensorReadings::coil_T, 1e6)});
        plots.push_back({"accelerometer", tr("Accelerometer"), tr("m/s²"), 2, -10, 10, false,
                         sensorCurves(&SensorReadings::acc_C_mps2, 1)});
        plots.push_back({"gyroscope", tr("Gyroscope"), tr("°/s"), 1, -10, 10, false,
                         sensorCurves(&SensorReadings::gyr_C_radps, 1 / kDegree_rad)});
    }

    static void addErrors(const Rig& rig, std::vector<PlotKind>& plots) {
        const double most_mm = 1e3 * rig.localization.maxSigma_m;
        PlotKind position{"error", tr("Position error"), tr("mm"), 1, 0, 1.15 * most_mm};
        position.curves = {
            poseCurve(tr("Uncertainty"),
                      [](const Snapshot& now) { return 1e3 * now.localization.estimate.sigma_m(); }),
            truthCurve(tr("Pose (simulated)"), positionError_mm), poseCurve(tr("Off path"), offPath_mm)};
        position.limits = {{most_mm, false, tr("Uncertainty limit")}};
        PlotKind angle{"angle", tr("Angle error"), tr("°"), 1, 0, 3};
        angle.curves = {poseCurve(tr("Off heading"), offHeading_deg),
                        truthCurve(tr("Pose (simulated)"), attitudeError_deg)};
        plots.insert(plots.end(), {position, angle});
    }

    static void addWrench(const Limits& limits, std::vector<PlotKind>& plots) {
        PlotKind force{"force", tr("Force"), tr("N"), 2, 0, 1.15 * limits.force_N.limit};
        force.curves = {
            poseCurve(tr("Total"), [](const Snapshot& now) { return now.wrench_W.force_N.norm(); }),
            truthCurve(tr("Total (simulated)"),
                       [](const Truth& truth, const Estimate&) { return truth.wrench_W.force_N.norm(); }),
            poseCurve(tr("Lift"), [](const Snapshot& now) { return now.wrench_W.force_N.z(); }),
            poseCurve(tr("Pull"),
                      [](const Snapshot& now) { return horizontal(now.wrench_W.force_N).norm(); })};
        force.limits = linesOf(limits.force_N, 1, tr("Total limit"));
        PlotKind torque{"torque", tr("Torque"), tr("mN·m"), 1, 0, 1.15e3 * limits.torque_Nm.limit};
        torque.curves = {
            poseCurve(tr("Total"), [](const Snapshot& now) { return 1e3 * now.wrench_W.torque_Nm.norm(); }),
            truthCurve(tr("Total (simulated)"), [](const Truth& truth, const Estimate&) {
                return 1e3 * truth.wrench_W.torque_Nm.norm();
            })};
        torque.limits = linesOf(limits.torque_Nm, 1e3, tr("Total limit"));
        plots.insert(plots.end(), {force, torque});
    }

    static void addArm(const Rig& rig, std::vector<PlotKind>& plots) {
        plots.push_back({"joints", tr("Joints"), tr("°"), 1, -30, 30, false, jointCurves(rig.arm)});
        PlotKind margins{"margins", tr("Margins"), tr("%"), 0, -50, 600, true};
        margins.curves = {
            marginCurve(tr("Force"), Check::Force),         marginCurve(tr("Dexterity"), Check::ArmCondition),
            marginCurve(tr("Clearance"), Check::Clearance), marginCurve(tr("Coupling"), Check::Coupling),
            marginCurve(tr("Pose"), Check::PoseSigma),      marginCurve(tr("Joints"), Check::JointRange)};
        margins.limits = linesOf({.warn = 1, .limit = 0}, 100, tr("Guard limit"));
        plots.push_back(margins);
    }
};

} // namespace

std::vector<PlotKind> plotCatalogue(const Rig& rig) {
    std::vector<PlotKind> plots;
    PlotCatalogue::addSensors(rig, plots);
    PlotCatalogue::addErrors(rig, plots);
    PlotCatalogue::addWrench(rig.limits, plots);
    PlotCatalogue::addArm(rig, plots);
    std::size_t channel = 0;
    for (PlotKind& plot : plots)
        for (CurveKind& curve : plot.curves) curve.channel = channel++;
    return plots;
}

} // namespace magpilot
