#pragma once

#include <QTest>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>

namespace magpilot::test {

bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);

/// Runs the suite whose file stem is the first argument, or all. Further arguments go to Qt Test.
int runSuites(int argc, char** argv);

/// A file of the checkout.
std::filesystem::path sourcePath(const std::string& relative);
/// A file of the reference material that may lie beside the checkout.
std::filesystem::path sharedPath(const std::string& relative);

} // namespace magpilot::test

/// Registers a Qt Test class under the stem of its file.
#define MAGPILOT_TEST(Suite)             \
    static const bool k##Suite##Listed = \
        ::magpilot::test::registerSuite(__FILE__, [] { return std::make_unique<Suite>(); });

#define REQUIRE_SHARED(relative)                                          \
    if (!std::filesystem::exists(::magpilot::test::sharedPath(relative))) \
    QSKIP("the reference files beside the checkout are absent")

/// Both print the values on failure, and fail on NaN.
#define VERIFY_AT_MOST(value, limit) QCOMPARE_LE(static_cast<double>(value), static_cast<double>(limit))
#define VERIFY_NEAR(value, wanted, tolerance) VERIFY_AT_MOST(std::abs((value) - (wanted)), tolerance)
