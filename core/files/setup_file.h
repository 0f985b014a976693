#pragma once

#include <filesystem>

#include "core/planning/route_planner.h"

namespace magpilot {

inline constexpr std::size_t kMaxWaypoints = 64;
inline constexpr std::size_t kMaxFindings = 500;
inline constexpr double kMaxCoordinate_m = 10;
inline constexpr double kMinObstacleRadius_m = 0.002;
inline constexpr double kMaxObstacleRadius_m = 0.5;

struct StoredFinding {
    Pose X_WC = Pose::Identity();
    std::optional<double> lumenDistance_m{};
    double t_s = 0;
    std::string note{};
    std::string pngBase64{}; ///< empty without a picture
};

/// A set-up as docs/scene.md describes its file.
struct StoredSetup {
    std::string anatomy; ///< the name of the one that it was made on
    std::vector<Goal> waypoints;
    std::optional<Goal> target;
    std::vector<Obstacle> obstacles;
    std::vector<StoredFinding> findings;
};

/// An error names the file, and the line or the key.
[[nodiscard]] Result<StoredSetup> readSetup(const std::filesystem::path& path);
[[nodiscard]] Result<> writeSetup(const std::filesystem::path& path, const StoredSetup& setup);

} // namespace magpilot
