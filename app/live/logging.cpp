#include "app/live/logging.h"

#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/spdlog.h>

#include <cstdlib>
#include <filesystem>

namespace magpilot {
namespace {

std::filesystem::path stateFolder() {
    const char* state = std::getenv("XDG_STATE_HOME");
    if (state != nullptr && *state == '/') return state;
    const char* home = std::getenv("HOME");
    return home != nullptr ? std::filesystem::path(home) / ".local/state" : "";
}

} // namespace

void startLogging(const std::string& program) {
    constexpr std::size_t kFileBytes = 2 << 20;
    constexpr std::size_t kOlderFiles = 3;
    // No sink at first: spdlog's default writes to standard output, which belongs to results.
    const auto logger = std::make_shared<spdlog::logger>(program);
    spdlog::set_default_logger(logger);
    const std::filesystem::path folder = stateFolder();
    if (folder.empty()) return;
    try {
        logger->sinks().push_back(std::make_shared<spdlog::sinks::rotating_file_sink_mt>(
            (folder / "magpilot" / (program + ".log")).string(), kFileBytes, kOlderFiles));
        logger->flush_on(spdlog::level::info);
    } catch (const spdlog::spdlog_ex& error) {
        fmt::print(stderr, "Running without a log: {}\n", error.what());
    }
}

} // namespace magpilot
