#include "support/test.h"

#include <QTemporaryDir>
#include <map>

namespace magpilot::test {
namespace {

auto& suites() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(std::filesystem::path(file).stem().string(), std::move(make)).second;
}

int runSuites(int argc, char** argv) {
    // Tests never touch the user's settings or logs, and properties draw the same cases on every run.
    const QTemporaryDir home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"})
        qputenv(name, home.filePath(name).toUtf8());
    if (qEnvironmentVariableIsEmpty("RC_PARAMS")) qputenv("RC_PARAMS", "seed=1");

    if (argc > 1) {
        const auto suite = suites().find(argv[1]);
        if (suite == suites().end()) qFatal("There is no suite named %s", argv[1]);
        return QTest::qExec(suite->second().get(), argc - 1, argv + 1);
    }
    int failures = 0;
    for (const auto& suite : suites()) failures += QTest::qExec(suite.second().get(), argc, argv);
    return failures == 0 ? 0 : 1;
}

std::filesystem::path sourcePath(const std::string& relative) {
    // The programs lie in build/<preset>/bin.
    const std::filesystem::path bin = QCoreApplication::applicationDirPath().toStdString();
    return (bin / "../../.." / relative).lexically_normal();
}

std::filesystem::path sharedPath(const std::string& relative) {
    return sourcePath("../shared/" + relative);
}

} // namespace magpilot::test
