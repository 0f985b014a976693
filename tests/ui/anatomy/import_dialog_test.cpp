#include "ui/anatomy/import_dialog.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "core/files/rig_file.h"
#include "support/sample_files.h"
#include "support/test.h"
#include "ui/theme/theme.h"

using namespace magpilot;

namespace {

/// The dialog as a user meets it: by the names of its controls.
struct Importing {
    ImportDialog dialog{*loadRig("colon")};

    Importing() { dialog.show(); }

    template <class Widget>
    Widget* control(const QString& name) const {
        for (Widget* widget : dialog.findChildren<Widget*>())
            if (widget->accessibleName() == name) return widget;
        throw std::runtime_error("no control is named " + name.toStdString());
    }
    void settle() const {
        QVERIFY(QTest::qWaitFor([this] { return dialog.cursor().shape() != Qt::BusyCursor; }, 60'000));
    }
    void type(const QString& part, const std::filesystem::path& path) const {
        auto* field = control<QLineEdit>(part + ": file");
        field->clear();
        field->insert(path.c_str());
        QTest::keyClick(field, Qt::Key_Return);
        settle();
    }
    void choose(const QString& name, const QString& item) const {
        control<QComboBox>(name)->setCurrentText(item);
        settle();
    }
    bool says(const QString& text) const {
        return std::ranges::any_of(dialog.findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->isVisible() && label->text().contains(text);
        });
    }
    QPushButton* importButton() const { return control<QPushButton>("Import"); }
};

/// In metres: 60 mm wide, 40 mm deep and 100 mm long.
constexpr std::string_view kOpenBoxObj =
    "v 0 0 0\nv .06 0 0\nv .06 .04 0\nv 0 .04 0\nv 0 0 .1\nv .06 0 .1\nv .06 .04 .1\nv 0 .04 .1\n"
    "f 1 4 3 2\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

} // namespace

class ImportDialogTest : public QObject {
    Q_OBJECT
    test::SampleFiles files_;

private slots:
    void initTestCase() { Theme::instance().apply(true); }

    void guessesTheUnitAndFollowsEachSetting() {
        Importing user;
        QVERIFY(!user.importButton()->isEnabled());
        user.type("Organ", files_.write("organ.obj", std::string(kOpenBoxObj) + "f 5 6 7 8\n"));
        QVERIFY(user.says("240 cm³") && user.says("Without a body surface") && !user.says("holes"));
        user.choose("Organ: unit", "Millimetres");
        QVERIFY(user.says("Choose another unit") && !user.importButton()->isEnabled());
        user.choose("Organ: unit", "Metres");

        user.type("Centreline", files_.write("line.csv", "x_mm,y_mm,z_mm\n30,20,10\n30,20,90\n"));
        QVERIFY(user.says("80 mm") && !user.says("leaves the organ"));
        const Vec3 entry_m = user.dialog.anatomy()->lumen->centreline.pointAt(0);
        user.control<QDoubleSpinBox>("Shift upward")->setValue(20);
        user.control<QDoubleSpinBox>("Shift upward")->setValue(50);
        QVERIFY(!user.importButton()->isEnabled()); // until the preview has caught up
        user.choose("Entry", "The centreline's last point");
        QTest::mouseClick(user.importButton(), Qt::LeftButton);
        QCOMPARE(user.dialog.result(), QDialog::Accepted);
        QVERIFY(user.dialog.anatomy()->lumen->centreline.pointAt(0).isApprox(entry_m + Vec3(0, 0.08, 0.05)));
    }

    void keepsAUnitChosenBeforeTheFileHasLoaded() {
        Importing user;
        QTest::keyClick(user.control<QComboBox>("Organ: unit"), Qt::Key_End);
        user.type("Organ", files_.write("first.obj", kOpenBoxObj));
        QCOMPARE(user.control<QComboBox>("Organ: unit")->currentText(), "Voxels");
        user.type("Organ", files_.write("second.obj", kOpenBoxObj));
        QCOMPARE(user.control<QComboBox>("Organ: unit")->currentText(), "Metres");
    }

    void warnsOfHolesAndReachAndRefusesBrokenFiles() {
        Importing user;
        user.type("Organ", files_.write("holed.obj", kOpenBoxObj));
        QVERIFY(user.says("The organ has holes") && user.says("within the magnet's reach"));
        user.control<QDoubleSpinBox>("Shift toward the head")->setValue(1500);
        user.settle();
        QVERIFY(user.says("100%") && user.importButton()->isEnabled());
        user.type("Body surface", files_.write("<b>empty.stl", ""));
        QVERIFY(user.says("<b>empty.stl: the file is empty") && !user.importButton()->isEnabled());
        user.type("Body surface", {});
        QVERIFY(!user.says("is empty") && user.importButton()->isEnabled());
    }

    void importsTheCtColonFromVoxels() {
        REQUIRE_SHARED("public/anatomy");
        Importing user;
        user.type("Organ", test::sharedPath("public/anatomy/gca90_large_intestine_20k.vtk"));
        user.type("Body surface", test::sharedPath("public/anatomy/gca90_body.vtk"));
        user.type("Centreline", test::sharedPath("public/anatomy/gca90_colon_centreline_mm.csv"));
        QVERIFY(user.says("The centreline leaves the organ"));
        user.choose("Organ: unit", "Voxels");
        user.control<QDoubleSpinBox>("Organ: voxel size along x")->setValue(0.832);
        user.control<QDoubleSpinBox>("Organ: voxel size along y")->setValue(0.832);
        user.settle();
        QVERIFY(user.says("589 cm³") && user.says("1249 mm") && !user.says("Warning"));
    }
};

MAGPILOT_TEST(ImportDialogTest)
#include "import_dialog_test.moc"
