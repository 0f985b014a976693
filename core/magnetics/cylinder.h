#pragma once

#include "core/magnetics/dipole.h"

namespace magpilot {

struct FieldAndGradient {
    Vec3 B_T;
    Mat3 gradient_Tpm; ///< entry (i, j) is dB_i/dp_j
};

/// An axially magnetized cylinder or an ideal solenoid: both are one sheet of current, and their exact
/// field is Derby and Olbert's. It holds inside and out. On the two rims it is not finite.
/// Points and vectors are in the frame in which `centre_m` and `axis` are given.
struct Cylinder {
    double radius_m = 0;
    double length_m = 0;
    double remanence_T = 0; ///< mu0 n I for a solenoid
    Vec3 centre_m = Vec3::Zero();
    Vec3 axis = Vec3::UnitZ();

    [[nodiscard]] double moment_Am2() const;
    [[nodiscard]] Vec3 fieldAt(const Vec3& p_m) const;
    [[nodiscard]] FieldAndGradient fieldAndGradientAt(const Vec3& p_m) const;
    /// What the cylinder exerts on a point dipole at p.
    [[nodiscard]] Wrench wrenchOn(const Vec3& moment_Am2, const Vec3& p_m) const;
    /// From p to the solid cylinder; 0 inside it.
    [[nodiscard]] double distanceTo(const Vec3& p_m) const;
};

/// Bulirsch's general complete elliptic integral, for kc != 0 and p > 0.
[[nodiscard]] double cel(double kc, double p, double c, double s);

} // namespace magpilot
