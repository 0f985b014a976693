#include <QCoreApplication>

#include "support/test.h"

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return magpilot::test::runSuites(argc, argv);
}
