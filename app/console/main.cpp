#include <QApplication>
#include <QCommandLineParser>
#include <QDir>
#include <QLibraryInfo>
#include <QStandardPaths>
#include <QTranslator>
#include <iostream>

#include "app/live/live_session.h"
#include "app/live/logging.h"
#include "core/anatomy/phantoms.h"
#include "core/files/rig_file.h"
#include "ui/console/console_window.h"

namespace magpilot {
namespace {

constexpr int kFailed = 1;
constexpr int kBadUsage = 2;

struct Options {
    Rig rig;
    QString sessionFolder;
    std::optional<QLocale> locale;
    std::uint64_t seed = 0;
};

int refuse(const std::string& reason, int status) {
    std::cerr << "magpilot: " << reason << '\n';
    return status;
}

Result<QString> sessionFolderOf(const QCommandLineParser& parser) {
    if (!parser.isSet("session-dir")) {
        const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
        return QDir(documents).exists() ? documents : QDir::homePath();
    }
    const QString folder = parser.value("session-dir");
    if (folder.isEmpty() || !QDir().mkpath(folder) || !QFileInfo(folder).isWritable())
        return Error{"--session-dir needs a folder that can be written to", folder.toStdString()};
    return QDir(folder).absolutePath();
}

/// Needs no display. Ends the program after --help and --version.
Result<Options> readOptions(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    QCommandLineParser parser;
    parser.setApplicationDescription(
        "A console for robotic magnetic capsule endoscopy, on a simulated rig.\n"
        "Research software, not a certified medical device.");
    parser.addOptions({{{"h", "help"}, "Show this help."},
                       {"version", "Show the version."},
                       {"rig", "A bundled rig's name, or a TOML file (default: colon).", "RIG", "colon"},
                       {"session-dir", "Where event logs, findings and set-ups are saved.", "DIR"},
                       {"lang", "The language and number format, such as en, de or pt_BR.", "CODE"},
                       {"seed", "The simulator's random seed (default: 1).", "N", "1"}});
    if (!parser.parse(QCoreApplication::arguments()))
        return Error{parser.errorText().toStdString() + " See magpilot --help."};
    if (parser.isSet("help")) parser.showHelp();
    if (parser.isSet("version")) parser.showVersion();
    if (!parser.positionalArguments().isEmpty())
        return Error{"this version has no review, so it cannot open a session",
                     parser.positionalArguments().front().toStdString()};

    bool whole = false;
    const std::uint64_t seed = parser.value("seed").toULongLong(&whole);
    if (!whole) return Error{"--seed needs a whole number, 0 or more"};
    std::optional<QLocale> locale;
    if (parser.isSet("lang")) locale = QLocale(parser.value("lang"));
    if (locale && locale->language() == QLocale::C)
        return Error{"--lang needs a language code, such as en, de or pt_BR"};
    Result<Rig> rig = loadRig(parser.value("rig").toStdString());
    if (!rig) return rig.error();
    const Result<QString> folder = sessionFolderOf(parser);
    if (!folder) return folder.error();
    return Options{*std::move(rig), *folder, locale, seed};
}

bool installTranslation(const QString& catalogue, const QString& folder) {
    auto* translator = new QTranslator(qApp);
    return translator->load(QLocale(), catalogue, "_", folder) &&
           QCoreApplication::installTranslator(translator);
}

void chooseLanguage(const std::optional<QLocale>& asked) {
    if (asked) QLocale::setDefault(*asked);
    // Qt's own words follow only with ours, or a dialog would speak two languages.
    if (installTranslation("magpilot",
                           QCoreApplication::applicationDirPath() + "/../share/magpilot/translations"))
        installTranslation("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
    else if (asked && asked->language() != QLocale::English)
        std::cerr << "magpilot: there is no translation for " << asked->name().toStdString()
                  << ", so the console falls back to English\n";
}

int run(int argc, char** argv) {
    QCoreApplication::setOrganizationName("magpilot");
    QCoreApplication::setApplicationName("magpilot");
    QCoreApplication::setApplicationVersion(MAGPILOT_VERSION);
    const Result<Options> options = readOptions(argc, argv);
    if (!options) return refuse(options.error().text(), kBadUsage);
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty))
        return refuse("there is no display to open the console on; magpilot-cli needs none", kFailed);

    const QApplication application(argc, argv);
    startLogging("magpilot");
    chooseLanguage(options->locale);
    const auto link = startSimulation(options->rig, colonPhantom(options->rig.table_m), options->seed);
    if (!link) return refuse(link.error().text(), kBadUsage);
    ConsoleWindow window(**link, options->sessionFolder);
    window.show();
    window.activateWindow();
    return QApplication::exec();
}

} // namespace
} // namespace magpilot

int main(int argc, char** argv) {
    try {
        return magpilot::run(argc, argv);
    } catch (const std::exception& error) {
        return magpilot::refuse(error.what(), magpilot::kFailed);
    }
}
