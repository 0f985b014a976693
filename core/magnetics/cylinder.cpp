#include "core/magnetics/cylinder.h"

#include <algorithm>

namespace magpilot {
namespace {

/// A point in the cylinder's own (rho, z) half-plane.
struct Meridian {
    double rho_m;
    double z_m;
    Vec3 outward;
};

Meridian meridianOf(const Cylinder& cylinder, const Vec3& p_m) {
    const Vec3 offset_m = p_m - cylinder.centre_m;
    const double z_m = offset_m.dot(cylinder.axis);
    const Vec3 radial_m = offset_m - z_m * cylinder.axis;
    const double rho_m = radial_m.norm();
    return {rho_m, z_m, rho_m > 1e-12 ? Vec3(radial_m / rho_m) : cylinder.axis.unitOrthogonal()};
}

/// The field is the difference of one term for each end, at height z above that end, times Br/pi.
struct EndTerm {
    double radial;
    double axial;
};

EndTerm endTerm(double a, double rho, double z) {
    const double d = std::hypot(z, a + rho);
    const double k = std::hypot(z, a - rho) / d;
    const double gamma = (a - rho) / (a + rho);
    // On the mantle's extension the integral of the third kind degenerates to one of the first.
    const double axial = std::abs(gamma) < 1e-12 ? cel(k, 1, 1, 1) : cel(k, gamma * gamma, 1, gamma);
    return {a / d * cel(k, 1, 1, -1), a / (a + rho) * z / d * axial};
}

/// The z derivative of endTerm, which is the field of a current loop at that end.
EndTerm endSlope(double a, double rho, double z) {
    const double d2 = z * z + (a + rho) * (a + rho);
    const double k2 = (z * z + (a - rho) * (a - rho)) / d2;
    const double k = std::sqrt(k2);
    const double scale = a / (d2 * std::sqrt(d2));
    return {scale * z * cel(k, k2, -1, 1), scale * cel(k, k2, a + rho, a - rho)};
}

template <class Term>
EndTerm betweenEnds(const Cylinder& cylinder, const Meridian& at, Term term) {
    const EndTerm south = term(cylinder.radius_m, at.rho_m, at.z_m + cylinder.length_m / 2);
    const EndTerm north = term(cylinder.radius_m, at.rho_m, at.z_m - cylinder.length_m / 2);
    const double B0_T = cylinder.remanence_T / kPi;
    return {B0_T * (south.radial - north.radial), B0_T * (south.axial - north.axial)};
}

} // namespace

double cel(double kc, double p, double c, double s) {
    if (kc == 0) return std::numeric_limits<double>::quiet_NaN();
    double geometric = std::abs(kc);
    double arithmetic = 1;
    double product = geometric;
    p = std::sqrt(p);
    s /= p;
    // Convergence is quadratic, so stopping at 1e-8 leaves a rounding error. The count bounds NaN input.
    for (int round = 0; round < 64; ++round) {
        const double ratio = product / p;
        const double nextC = c + s / p;
        s = 2 * (s + c * ratio);
        c = nextC;
        p += ratio;
        const bool converged = std::abs(arithmetic - geometric) <= 1e-8 * arithmetic;
        arithmetic += geometric;
        if (converged) break;
        geometric = 2 * std::sqrt(product);
        product = geometric * arithmetic;
    }
    return kPi / 2 * (s + c * arithmetic) / (arithmetic * (arithmetic + p));
}

double Cylinder::moment_Am2() const {
    return remanence_T * kPi * radius_m * radius_m * length_m / kMu0_TmpA;
}

Vec3 Cylinder::fieldAt(const Vec3& p_m) const {
    const Meridian at = meridianOf(*this, p_m);
    const EndTerm B = betweenEnds(*this, at, endTerm);
    return B.radial * at.outward + B.axial * axis;
}

FieldAndGradient Cylinder::fieldAndGradientAt(const Vec3& p_m) const {
    const Meridian at = meridianOf(*this, p_m);
    const EndTerm B = betweenEnds(*this, at, endTerm);
    const EndTerm byZ = betweenEnds(*this, at, endSlope);
    // The field has neither curl nor divergence, so its z derivative gives the whole gradient.
    const double hoop = at.rho_m > 1e-5 * radius_m ? B.radial / at.rho_m : -byZ.axial / 2;
    const Vec3 around = axis.cross(at.outward);
    const Mat3 shear = at.outward * axis.transpose();
    return {B.radial * at.outward + B.axial * axis,
            -(hoop + byZ.axial) * at.outward * at.outward.transpose() + hoop * around * around.transpose() +
                byZ.axial * axis * axis.transpose() + byZ.radial * (shear + shear.transpose())};
}

Wrench Cylinder::wrenchOn(const Vec3& moment_Am2, const Vec3& p_m) const {
    const FieldAndGradient field = fieldAndGradientAt(p_m);
    return {field.gradient_Tpm * moment_Am2, moment_Am2.cross(field.B_T)};
}

double Cylinder::distanceTo(const Vec3& p_m) const {
    const Meridian at = meridianOf(*this, p_m);
    return std::hypot(std::max(0.0, at.rho_m - radius_m), std::max(0.0, std::abs(at.z_m) - length_m / 2));
}

} // namespace magpilot
