#include "core/localization/source_history.h"

#include <algorithm>

#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// The arm's acceleration takes the source about a millimetre off a straight line in this time.
constexpr double kFarthestSample_s = 0.04;

} // namespace

void SourceHistory::add(const ArmSample& sample) {
    if (!std::isfinite(sample.t_s) || sample.q_rad.size() != arm_.size() || !sample.q_rad.allFinite()) return;
    if (count_ > 0 && std::abs(sample.t_s - entries_[0].t_s) < 1e-4) return;
    if (sample.t_s < entries_[0].t_s) count_ = 0;
    std::shift_right(entries_.begin(), entries_.end(), 1);
    entries_[0] = {sample.t_s, arm_.forward(sample.q_rad).X_WE};
    count_ = std::min(count_ + 1, entries_.size());
}

std::optional<Pose> SourceHistory::at(double t_s) const {
    if (count_ == 0) return std::nullopt;
    std::size_t older = std::min<std::size_t>(1, count_ - 1);
    while (older + 1 < count_ && entries_[older].t_s > t_s) ++older;
    const Entry& from = entries_[older];
    const Entry& to = entries_[older == 0 ? 0 : older - 1];
    if (!(std::min(std::abs(t_s - from.t_s), std::abs(t_s - to.t_s)) <= kFarthestSample_s))
        return std::nullopt;
    if (older == 0) return from.X_WE;
    return interpolate(from.X_WE, to.X_WE, (t_s - from.t_s) / (to.t_s - from.t_s));
}

} // namespace magpilot
