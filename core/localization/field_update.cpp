#include "core/localization/field_update.h"

#include <Eigen/Cholesky>
#include <algorithm>

namespace magpilot {
namespace {

/// A chi-square per value that a sound model passes about once in a million periods.
constexpr double kSurprise = 4.5;
constexpr int kMaxIterations = 10;
constexpr double kLongestStep_m = 0.04;
constexpr double kLongestTurn_rad = 0.5;
constexpr double kConvergedShare = 0.005; ///< of the longest step

using FieldCovariance = Eigen::Matrix<double, kFieldValues, kFieldValues>;

/// P times the gradients. Each value depends on under a third of the states.
StateByField spreadOver(const Belief& belief, const StateByField& gradients) {
    StateByField product = StateByField::Zero();
    for (int value = 0; value < kFieldValues; ++value)
        for (int i = 0; i < state::kSize; ++i)
            if (gradients(i, value) != 0) product.col(value) += gradients(i, value) * belief.P.col(i);
    return product;
}

FieldPrediction modelAt(const FieldUpdate& update, const StateVector& x) {
    return predictFields(update.source, update.sensing, update.seen.X_WE, update.R_WC_reference, x);
}

/// The Kalman update with the model made linear at one state.
struct LinearUpdate {
    LinearUpdate(const FieldUpdate& update, const Belief& prior, const StateVector& at)
        : model(modelAt(update, at)), cross(spreadOver(prior, model.gradients)) {
        FieldCovariance S = model.gradients.transpose().lazyProduct(cross);
        S.diagonal() += update.variances_T2;
        factor.compute(S);
        FieldVector innovation_T = model.gradients.transpose().lazyProduct(at - prior.x) - model.values_T;
        innovation_T.head<kHallCount>() += update.seen.hall_T;
        if (update.source.coil) innovation_T.tail<kHallCount>() += update.seen.coil_T;
        weighted = factor.solve(innovation_T);
        x = prior.x + cross.lazyProduct(weighted);
        misfit = innovation_T.dot(weighted) / (update.source.coil ? kFieldValues : kHallCount);
    }

    /// With S = L L', P loses U U' for U = cross / L', which keeps it exactly symmetric.
    void narrow(Belief& belief) {
        const FieldCovariance& L = factor.matrixLLT();
        for (int value = 0; value < kFieldValues; ++value) {
            for (int k = 0; k < value; ++k) cross.col(value) -= L(value, k) * cross.col(k);
            cross.col(value) /= L(value, value);
            for (int i = 0; i < state::kSize; ++i) belief.P.col(i) -= cross(i, value) * cross.col(value);
        }
    }

    FieldPrediction model;
    StateByField cross;
    Eigen::LLT<FieldCovariance> factor;
    FieldVector weighted;
    StateVector x;
    double misfit;
};

/// The static values are so precise that the states which fit them lie on a thin, curved sheet, and P is
/// flat along its tangent. When the estimate slides along the sheet, the old tangent crosses the new one,
/// and a plain filter takes the crossing for a fix: it grows certain of a pose 10 mm off. So before the
/// update, the belief is laid along the tangent at the place where `first` says that it will end.
void followCurvature(const FieldUpdate& update, const LinearUpdate& first, Belief& belief) {
    using namespace state;
    // Only the part of the correction that revises the past is a slide. The rest is real movement.
    StateVector slide =
        first.x - belief.x - belief.fresh.cwiseProduct(first.model.gradients.lazyProduct(first.weighted));
    slide.segment<3>(kPosition) -= update.dt_s * slide.segment<3>(kVelocity);
    const FieldPrediction there = modelAt(update, belief.x + slide);
    StateByField bend = there.gradients - first.model.gradients;
    bend.rightCols<kHallCount>().setZero();

    // The shortest way back to the sheet, with the pose far freer to give way than the calibration.
    StateVector freedom = update.calibrationSigmas.cwiseAbs2();
    freedom.segment<3>(kPosition).setConstant(4 * belief.P.diagonal().segment<3>(kPosition).sum());
    freedom.segment<3>(kTurn) = 4 * belief.P.diagonal().segment<3>(kTurn);
    StateByField give = freedom.asDiagonal() * there.gradients;
    give.rightCols<kHallCount>().setZero();
    FieldCovariance stiffness = give.transpose().lazyProduct(there.gradients);
    stiffness.rightCols<kHallCount>().setZero();
    stiffness.diagonal() += update.variances_T2;
    const Eigen::LLT<FieldCovariance> factor(stiffness);
    for (int i = 0; i < kSize; ++i) give.row(i) = factor.solve(FieldVector(give.row(i)));

    // x moves to the new tangent, and P becomes T P T' with T = I - give bend'.
    const FieldVector sag_T =
        there.gradients.transpose().lazyProduct(slide) - (there.values_T - first.model.values_T);
    belief.x += give.lazyProduct(sag_T);
    StateByField swing = spreadOver(belief, bend);
    const FieldCovariance inner = bend.transpose().lazyProduct(swing);
    swing -= 0.5 * give.lazyProduct(inner);
    for (int value = 0; value < kHallCount; ++value)
        for (int i = 0; i < kSize; ++i)
            belief.P.col(i) -= swing(i, value) * give.col(value) + give(i, value) * swing.col(value);
}

} // namespace

std::optional<double> FieldUpdate::applyTo(Belief& belief) const {
    Belief prior = belief;
    LinearUpdate linear(*this, prior, prior.x);
    StateVector x = prior.x;
    if (linear.misfit <= kSurprise && dt_s > 0) followCurvature(*this, linear, prior);

    for (int iteration = 0; iteration < kMaxIterations; ++iteration) {
        const StateVector step = linear.x - x;
        if (linear.factor.info() != Eigen::Success || !step.allFinite()) return std::nullopt;
        const double length = std::max(step.segment<3>(state::kPosition).norm() / kLongestStep_m,
                                       step.segment<3>(state::kTurn).norm() / kLongestTurn_rad);
        x += step / std::max(1.0, length);
        if (iteration > 0 && length <= kConvergedShare) {
            if (linear.misfit > kSurprise) return std::nullopt;
            linear.narrow(prior);
            belief.x = x;
            belief.P = prior.P;
            belief.fresh.setZero();
            return linear.misfit;
        }
        linear = LinearUpdate(*this, prior, x);
    }
    return std::nullopt;
}

} // namespace magpilot
