#pragma once

// What every subcommand shares. Standard output is for results alone.

#include <vector>

#include "core/support/result.h"

namespace magpilot {

enum class ExitStatus { Done = 0, Failed = 1, BadInput = 2 };

/// Prints the error on standard error.
[[nodiscard]] ExitStatus refuse(const Error& error);
void warn(const std::vector<Error>& warnings);

/// Refuses, before any work is done, an output whose folder is missing or that would replace an input.
[[nodiscard]] Result<> checkOutput(const std::string& output, const std::vector<std::string>& inputs);

} // namespace magpilot
