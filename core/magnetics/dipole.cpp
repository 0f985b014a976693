#include "core/magnetics/dipole.h"

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

constexpr double kMu0Over4Pi = kMu0_TmpA / (4 * kPi);

/// The field is this matrix times the moment.
Mat3 fieldPerMoment(const Vec3& p_m) {
    const double r = p_m.norm();
    const Vec3 u = p_m / r;
    return kMu0Over4Pi / (r * r * r) * (3 * u * u.transpose() - Mat3::Identity());
}

} // namespace

Vec3 dipoleField(const Vec3& source_Am2, const Vec3& p_m) {
    return fieldPerMoment(p_m) * source_Am2;
}

Mat3 dipoleGradient(const Vec3& source_Am2, const Vec3& p_m) {
    const double r2 = p_m.squaredNorm();
    const Vec3 u = p_m.normalized();
    const Mat3 Z = Mat3::Identity() - 5 * u * u.transpose();
    return 3 * kMu0Over4Pi / (r2 * r2) *
           (source_Am2 * u.transpose() + u * source_Am2.transpose() + source_Am2.dot(u) * Z);
}

Wrench dipoleWrench(const Vec3& source_Am2, const Vec3& capsule_Am2, const Vec3& p_m) {
    return {dipoleGradient(source_Am2, p_m) * capsule_Am2, capsule_Am2.cross(dipoleField(source_Am2, p_m))};
}

WrenchJacobian dipoleWrenchJacobian(const Vec3& source_Am2, const Vec3& capsule_Am2, const Vec3& p_m) {
    const Vec3& a = source_Am2;
    const Vec3& c = capsule_Am2;
    const double r = p_m.norm();
    const Vec3 u = p_m / r;
    const Mat3 uu = u * u.transpose();
    const Vec3 mixed = c.dot(u) * a + a.dot(u) * c;
    const Mat3 forceByPosition =
        3 * kMu0Over4Pi / (r * r * r * r * r) *
        (a * c.transpose() + c * a.transpose() + a.dot(c) * (Mat3::Identity() - 5 * uu) -
         5 * (mixed * u.transpose() + u * mixed.transpose()) -
         5 * a.dot(u) * c.dot(u) * (Mat3::Identity() - 7 * uu));
    const Mat3 G = dipoleGradient(a, p_m);

    WrenchJacobian J;
    J.byPosition << forceByPosition, skew(c) * G;
    // The force is symmetric in the two moments.
    J.bySourceMoment << dipoleGradient(c, p_m), skew(c) * fieldPerMoment(p_m);
    J.byCapsuleMoment << G, -skew(dipoleField(a, p_m));
    return J;
}

} // namespace magpilot
