#pragma once

#include <vector>

#include "core/safety/clearance.h"
#include "core/session/tick_record.h"

namespace magpilot {

/// Mean, deviation and extremes of a stream of numbers, in constant memory.
class Statistic {
public:
    void add(double value);

    [[nodiscard]] bool empty() const { return count_ == 0; }
    /// Each is NaN while there is no value, so that no target is met by default.
    [[nodiscard]] double mean() const { return known(mean_); }
    [[nodiscard]] double deviation() const { return known(std::sqrt(squares_ / count_)); }
    [[nodiscard]] double least() const { return known(least_); }
    [[nodiscard]] double most() const { return known(most_); }

private:
    [[nodiscard]] double known(double value) const { return empty() ? std::nan("") : value; }

    double count_ = 0;
    double mean_ = 0;
    double squares_ = 0;
    double least_ = kInfinity;
    double most_ = -kInfinity;
};

struct AlarmOnset {
    double t_s;
    Alarm alarm;
};

/// The figures of a run. All errors are against the truth, and stay empty without one.
struct Figures {
    Statistic localizationError_m; ///< while tracking
    Statistic trackingError_m;     ///< horizontal distance from the route, while following it
    Statistic headingError_rad;    ///< from the route's direction, while following it
    Statistic verticalForce_N;     ///< while following
    Statistic force_N;             ///< the truth's where there is one, or else the estimate's
    Statistic sourceClearance_m;
    std::vector<AlarmOnset> alarms;
};

class Metrics {
public:
    /// Keeps both references.
    Metrics(const Rig& rig, const Anatomy& anatomy) : anatomy_(anatomy), clearance_(rig) {}

    /// `route` is the one in force in that tick, or null.
    void add(const TickRecord& tick, const Route* route);
    [[nodiscard]] const Figures& figures() const { return figures_; }

private:
    void addFollowing(const Truth& truth, const Leg& leg, const Vec3& reference_W_m);

    const Anatomy& anatomy_;
    Clearance clearance_;
    EnumArray<Alarm, AlarmState> alarms_;
    Figures figures_;
};

} // namespace magpilot
