#include "app/cli/outcome.h"

#include <fmt/core.h>

#include <filesystem>

namespace magpilot {

ExitStatus refuse(const Error& error) {
    fmt::print(stderr, "error: {}\n", error.text());
    return ExitStatus::BadInput;
}

void warn(const std::vector<Error>& warnings) {
    for (const Error& warning : warnings) fmt::print(stderr, "warning: {}\n", warning.text());
}

Result<> checkOutput(const std::string& output, const std::vector<std::string>& inputs) {
    if (output.empty()) return Error{"--out needs a file name"};
    std::error_code absent;
    const std::filesystem::path folder = std::filesystem::path(output).parent_path();
    if (!folder.empty() && !std::filesystem::is_directory(folder, absent))
        return Error{"its folder does not exist", output};
    for (const std::string& input : inputs)
        if (std::filesystem::equivalent(input, output, absent))
            return Error{"this is an input too; give --out another name", output};
    return kDone;
}

} // namespace magpilot
