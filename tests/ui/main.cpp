#include <QApplication>

#include "support/test.h"

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    return magpilot::test::runSuites(argc, argv);
}
