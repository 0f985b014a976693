#pragma once

#include <Eigen/Core>

namespace magpilot::test {

/// The Jacobian of a function from one Eigen vector to another.
template <class Function, class Vector>
Eigen::MatrixXd centralDifference(const Function& f, const Vector& x, double step = 1e-5) {
    Eigen::MatrixXd J(f(x).size(), x.size());
    for (Eigen::Index i = 0; i < x.size(); ++i) {
        Vector ahead = x;
        Vector behind = x;
        ahead[i] += step;
        behind[i] -= step;
        J.col(i) = (f(ahead) - f(behind)) / (2 * step);
    }
    return J;
}

} // namespace magpilot::test
