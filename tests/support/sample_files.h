#pragma once

#include <QTemporaryDir>
#include <filesystem>
#include <fstream>
#include <string>

namespace magpilot::test {

/// A folder for a test's own input files, removed with it.
class SampleFiles {
public:
    std::filesystem::path path(const std::string& name = {}) const {
        return std::filesystem::path(folder_.path().toStdString()) / name;
    }
    std::filesystem::path write(const std::string& name, std::string_view content) const {
        std::filesystem::create_directories(path(name).parent_path());
        std::ofstream(path(name), std::ios::binary) << content;
        return path(name);
    }

private:
    QTemporaryDir folder_;
};

/// With the first `from` changed to `to`. Throws if there is none, so that a test cannot go stale.
inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    return std::string(text).replace(text.find(from), from.size(), to);
}

} // namespace magpilot::test

/// The Result is an error whose text holds `words`.
#define VERIFY_REFUSED(result, words)                                  \
    do {                                                               \
        const auto& refused = (result);                                \
        QVERIFY(!refused);                                             \
        const std::string said = refused.error().text();               \
        QVERIFY2(said.find(words) != std::string::npos, said.c_str()); \
    } while (false)

#define VERIFY_ACCEPTED(result) QVERIFY2(result, (result) ? "" : (result).error().text().c_str())
