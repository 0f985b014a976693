#pragma once

#include <QCoreApplication>
#include <QProcess>
#include <filesystem>

namespace magpilot::test {

struct Ended {
    int status = -1;
    QString out;
    QString err;
};

/// Runs the real magpilot-cli in `folder`, which also takes its log.
inline Ended runCli(const std::filesystem::path& folder, const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("XDG_STATE_HOME", folder.c_str());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.c_str());
    process.start(QCoreApplication::applicationDirPath() + "/magpilot-cli", arguments);
    const bool exited = process.waitForFinished(500'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(),
            process.readAllStandardError()};
}

} // namespace magpilot::test
