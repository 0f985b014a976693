#pragma once

#include <filesystem>

#include "core/localization/observation.h"
#include "core/support/result.h"

namespace magpilot {

/// A tethered capsule's demodulated sensors, with the source's pose.
struct Recording {
    struct Trial {
        std::string name;
        std::vector<Observation> rows; ///< one with a gap in it is not plausible()
    };

    bool namesTrials = false; ///< without a `trial` column there is one trial
    std::vector<Trial> trials;
    std::vector<Error> warnings;
};

/// The coil's columns are read only if the method uses them.
[[nodiscard]] Result<Recording> readRecording(const std::filesystem::path& path, LocalizationMethod method);

} // namespace magpilot
