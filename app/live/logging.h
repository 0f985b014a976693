#pragma once

#include <string>

namespace magpilot {

/// Sends spdlog's default logger to a rotating file in the user's state folder. Where that cannot be
/// written, the program runs without a log. Log no file names and no notes: they may name a patient.
void startLogging(const std::string& program);

} // namespace magpilot
