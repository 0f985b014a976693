#pragma once

#include "core/localization/field_map.h"
#include "core/localization/mahony_filter.h"
#include "core/localization/pose_filter.h"
#include "core/localization/pose_search.h"
#include "core/localization/workspace.h"

namespace magpilot {

/// The method of taddese-2016, which needs no coil: an attitude filter whose yaw the field corrects, and a
/// map from the field to the position.
///
/// The paper is told the first yaw. Here each yaw gives a place on the map, and the differences between
/// the six sensors choose among them. Six values can fit two poses, so a pose is proposed only once
/// every rival has been tried and has failed.
class MapSearch final : public PoseSearch {
public:
    MapSearch(const Rig& rig, const ObservationNoise& noise);

    void restart() override;
    void follow(const Observation& seen, double dt_s, const Estimate& refined) override;
    [[nodiscard]] std::optional<Pose> propose(const Observation& seen, const Estimate& refined) override;
    void sample(ParticleSample& particles_W_m) const override;

private:
    struct Guess {
        Vec3 p_WC_m = Vec3::Zero();
        double yaw_rad = 0; ///< from the attitude filter's
        double cost = kInfinity;
        double sigma_m = 0;
    };

    [[nodiscard]] Pose poseOf(const Guess& guess) const;
    [[nodiscard]] double yawOf(const Pose& X_WC) const;
    void scan(const Observation& seen);
    void consider(const Observation& seen, const Vec3& p_EC_E, double yaw_rad);
    void polish(const Observation& seen, Guess& guess);
    [[nodiscard]] std::optional<Guess> soleFit() const;

    Sensing sensing_;
    Workspace workspace_;
    FieldMap map_;
    PoseFilter polisher_;
    MahonyFilter attitude_;

    double unguided_s_ = kInfinity; ///< since a pose last corrected the yaw
    std::array<Guess, 12> guesses_; ///< the best of the scan, and well apart
    std::size_t polished_ = guesses_.size();
};

} // namespace magpilot
