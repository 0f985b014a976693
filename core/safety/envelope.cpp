#include "core/safety/envelope.h"

#include <numeric>

#include "core/actuation/actuation.h"
#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// About half an arm's reach, which weighs a metre against a radian in the condition number.
constexpr double kArmLength_m = 0.4;
/// Without a pose, the share of its distance by which the capsule may be nearer than assumed.
constexpr double kBlindDoubt = 0.02;

Gauge gaugeIfKnown(std::optional<double> value, const Band& band) {
    return {value.has_value(), value.value_or(band.warn), band.warn, band.limit};
}

/// An ordinary pull is well past the force's warning level after a slip, so this one warns later.
Band slipBand(const Limits& limits) {
    return {std::midpoint(limits.force_N.warn, limits.force_N.limit), limits.force_N.limit};
}

/// The capsule swings into the field faster than the arm can brake, so count that force too.
double forceAlignedOrNot_N(const Rig& rig, const Pose& X_EC) {
    const FieldAndGradient field = rig.source.magnet.fieldAndGradientAt(X_EC.translation());
    return rig.capsule.magnet.moment_Am2() * std::max((field.gradient_Tpm * X_EC.linear().col(0)).norm(),
                                                      (field.gradient_Tpm * field.B_T.normalized()).norm());
}

/// The capsule follows the magnet, so moving aside lowers the force only until it slips. This is the most
/// that it could feel anywhere at that height: straight below, or toward the lower pole of a tilted magnet.
double forceAfterSlip_N(const Rig& rig, const Pose& X_WE, double capsule_z_m) {
    const Cylinder& magnet = rig.source.magnet;
    const double height_m = X_WE.translation().z() - capsule_z_m;
    const double below_m = std::max(height_m, std::hypot(magnet.radius_m, magnet.length_m));
    const Vec3 down_E = -X_WE.linear().row(2);
    const Vec3 poleward_E =
        std::copysign(1.0, down_E.z()) * (Vec3::UnitZ() - down_E.z() * down_E).normalized();
    double most_Tpm = 0;
    for (const double aside : {0.0, 0.08, 0.16, 0.24}) {
        const FieldAndGradient field = magnet.fieldAndGradientAt(below_m * (down_E + aside * poleward_E));
        most_Tpm = std::max(most_Tpm, (field.gradient_Tpm * field.B_T.normalized()).norm());
    }
    // Lower than it could be over the capsule, the magnet must still find that rising helps.
    return rig.capsule.magnet.moment_Am2() * most_Tpm * (1 + 4 * (below_m - height_m) / below_m);
}

/// Without a pose, the field's strength still says how near the capsule can be: no nearer than on the
/// magnet's equator. The bound assumes that the magnet's whole travel is toward it.
double forceBound_N(const Rig& rig, double field_T, double travel_m, double turn_rad) {
    constexpr double kOffEquator = 1.15; // the most by which another bearing pulls harder in the same field
    const double r_m =
        std::cbrt(kMu0_TmpA / (4 * kPi) * rig.source.magnet.moment_Am2() / std::max(field_T, 1e-9));
    const double nearer = r_m / std::max(r_m - travel_m, 0.1 * r_m);
    // Turning the magnet changes the force by less than its own size for each radian.
    return kOffEquator * 3 * rig.capsule.magnet.moment_Am2() * field_T / r_m * std::pow(nearer, 4) *
           (1 + turn_rad);
}

} // namespace

Envelope::Envelope(const Rig& rig, const Anatomy& anatomy)
    : rig_(rig),
      anatomy_(anatomy),
      clearance_(rig),
      highestInOrgan_m_(bounds(anatomy.organ).max().z() - rig.capsule.diameter_m / 2) {}

Gauge Envelope::force(const Situation& situation, const Pose& X_WE) const {
    std::optional<double> force_N;
    if (situation.X_WC) {
        force_N = forceAlignedOrNot_N(rig_, X_WE.inverse() * *situation.X_WC);
    } else if (situation.field_T) {
        force_N =
            forceBound_N(rig_, *situation.field_T, (X_WE.translation() - situation.X_WE.translation()).norm(),
                         angleBetween(X_WE.linear().col(2), situation.X_WE.linear().col(2)));
    }
    return gaugeIfKnown(force_N, rig_.limits.force_N);
}

Gauge Envelope::measure(Check check, const Situation& situation, const JointVector& q_rad) const {
    const Limits& limits = rig_.limits;
    if (check == Check::JointRange)
        return gaugeOf(roomToStop_rad(rig_.arm, q_rad, nearestStop(q_rad)), limits.jointMargin_rad);

    const ArmPose arm = rig_.arm.forward(q_rad);
    const std::optional<Pose>& X_WC = situation.X_WC;
    std::optional<double> value;
    switch (check) {
        case Check::Force: return force(situation, arm.X_WE);
        case Check::Clearance: return gaugeOf(clearance_.ofArm_m(arm, anatomy_.keepOut), limits.clearance_m);
        case Check::ArmCondition:
            return gaugeOf(conditionNumber(rig_.arm.jacobian(arm), kArmLength_m), limits.armCondition);
        case Check::ObstacleClearance:
            if (!situation.obstacles.empty()) value = clearance_.ofArm_m(arm, situation.obstacles);
            return gaugeIfKnown(value, limits.clearance_m);
        case Check::SlipForce:
            return gaugeOf(forceAfterSlip_N(rig_, arm.X_WE, X_WC ? situation.highest_z_m : highestInOrgan_m_),
                           slipBand(limits));
        case Check::Torque:
            if (X_WC) value = wrenchOnCapsule(rig_, arm.X_WE, *X_WC).torque_Nm.norm();
            return gaugeIfKnown(value, limits.torque_Nm);
        case Check::ForceAuthority:
            if (X_WC) value = forceAuthority(actuationAt(rig_, arm, *X_WC));
            return gaugeIfKnown(value, limits.forceAuthority);
        case Check::SingularPlane:
            if (X_WC && rig_.localization.method == LocalizationMethod::FieldMap)
                value =
                    std::abs(kPi / 2 - angleBetween(arm.X_WE.inverse() * X_WC->translation(), Vec3::UnitZ()));
            return gaugeIfKnown(value, limits.singularPlane_rad);
        default: return {};
    }
}

double Envelope::reserve(Check check, const Situation& situation) const {
    const Limits& limits = rig_.limits;
    const auto asMargin = [](double amount, const Band& band) {
        return amount / std::abs(band.warn - band.limit);
    };
    switch (check) {
        case Check::Force:
        case Check::SlipForce: { // The force goes as r^-4: allow for two sigma of distance, and 2% for the
                                 // magnets' strength.
            const double doubt =
                situation.X_WC ? 2 * situation.sigma_m /
                                     (situation.X_WC->translation() - situation.X_WE.translation()).norm()
                               : kBlindDoubt;
            return asMargin(limits.force_N.limit * (0.02 + 4 * doubt),
                            check == Check::Force ? limits.force_N : slipBand(limits));
        }
        // Covers the gaps between sampled points, and a lagging arm that cuts corners.
        case Check::Clearance:
        case Check::ObstacleClearance: return asMargin(0.002, limits.clearance_m);
        default: return 0.02;
    }
}

Eigen::Index Envelope::nearestStop(const JointVector& q_rad) const {
    Eigen::Index nearest = 0;
    for (Eigen::Index joint = 1; joint < q_rad.size(); ++joint)
        if (roomToStop_rad(rig_.arm, q_rad, joint) < roomToStop_rad(rig_.arm, q_rad, nearest))
            nearest = joint;
    return nearest;
}

} // namespace magpilot
