#include "core/files/rig_file.h"

#include "core/files/text.h"
#include "core/files/urdf_file.h"
#include "core/support/resources.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;
using namespace std::string_literals;
using test::replaced;

namespace {

const std::string_view kColonRig = bundledText("rigs/colon.toml").value_or("");

const std::string kSmallUrdf = R"(<robot name="small">
<link name="root"/><link name="upper"/><link name="tip"/>
<link name="bracket"><visual><origin xyz="0 0 1"/><geometry><box size="2 4 6"/></geometry></visual></link>
<joint name="turn" type="revolute"><parent link="root"/><child link="upper"/><axis xyz="0 0 2"/>
  <limit lower="-1" upper="1" velocity="2" effort="0"/></joint>
<joint name="bolt" type="fixed"><parent link="upper"/><child link="bracket"/><origin xyz="1 0 0"/></joint>
<joint name="end" type="fixed"><parent link="bracket"/><child link="tip"/><origin xyz="0 0.5 0"/></joint>
</robot>)";

std::string repeated(std::string_view piece, int times) {
    std::string text;
    for (int i = 0; i < times; ++i) text += piece;
    return text;
}

} // namespace

class RigFileTest : public QObject {
    Q_OBJECT
    test::SampleFiles files_;

    Result<Rig> rigFrom(std::string_view text) { return loadRig(files_.write("rig.toml", text)); }
    Result<Arm> armWith(std::string_view from, std::string_view to) {
        return loadArm(files_.write("arm.urdf", replaced(kSmallUrdf, from, to)));
    }

private slots:
    void readsTheColonRigInSi() {
        const Result<Rig> rig = loadRig("colon");
        VERIFY_ACCEPTED(rig);
        QCOMPARE(rig->period_s, 0.01);
        QCOMPARE(rig->source.magnet.radius_m, 0.0508);
        QCOMPARE(rig->capsule.cameraFieldOfView_rad, 2 * kPi / 3);
        QCOMPARE(rig->limits.jointMargin_rad.warn, kPi / 18);
        // A coil's moment is turns times current times area.
        VERIFY_NEAR(rig->source.coil->winding.moment_Am2(), 160 * 0.71 * kPi * 0.09 * 0.09, 1e-9);
        QVERIFY(rig->arm.forward(rig->posture_rad).X_WE.linear().col(0).isApprox(-Vec3::UnitZ()));
    }

    void namesLineAndKey_data() {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* from, const char* to, const char* words) {
            QTest::newRow(to) << from << to << words;
        };
        row("turns =", "truns =", "unknown key source.coil.truns; did you mean turns?");
        row("mass_kg", "Mass_KG", "did you mean mass_kg?");
        row("[source.coil]", "[source.coils]", "did you mean coil?");
        row("turns =", "colour = 3\nturns =", "unknown key source.coil.colour");
        row("turns = 160", "turns = \"160\"", "source.coil.turns must be a number");
        row("turns = 160", "turns = true", "source.coil.turns must be a number");
        row("turns = 160", "turns = 160.5", "must be a whole number");
        row("mass_kg = 0.012", "mass_kg = nan", "capsule.mass_kg must be from");
        row("mass_kg = 0.012", "mass_kg = inf", "capsule.mass_kg must be from");
        row("mass_kg = 0.012", "mass_kg = 0,012", "\"mass_kg = 0,012\" is not valid TOML");
        row("diameter_m = 0.1016", "diameter_m = 101.6", "source.magnet.diameter_m must be from");
        row("particles = 10000", "particles = 9000000000", "localization.particles must be from");
        row("force_N = { warn = 0.7", "force_N = { warn = 1.7",
            "limits.force_N.warn must be below its limit");
        row("clearance_m = { warn = 0.05", "clearance_m = { warn = 0.01", "clearance_m.warn must be above");
        row("sliding_friction =", "sliding_friction = 1.9 #", "must not be above static_friction");
        row("frequency_Hz = 300", "frequency_Hz = 250", "frequency_Hz must be a whole multiple");
        row("hall_rate_Hz = 18000", "hall_rate_Hz = 36100", "whole number up to 360");
        row("hall_rate_Hz = 18000", "hall_rate_Hz = 18050", "whole number up to 360");
        row("posture_deg = [0,", "posture_deg = [171,", "must keep joint 1 from -170.0 to 170.0");
        row("posture_deg = [0,", "posture_deg = [", "must be a list of 6 numbers");
        row("axis = [1, 0, 0]", "axis = [0, 0, 0]", "sensing.hall[1].axis must not be zero");
        row("method = \"hybrid\"", "method = \"magic\"", R"(must be "hybrid" or "field-map")");
        row("urdf = \"rv-6sdl\"", "urdf = \"rv6\"", "the bundled arms are mh5, panda, rv-6sdl");
        row("format_version = 1", "format_version = 2", "format_version is 2");
    }
    void namesLineAndKey() {
        QFETCH(QString, from);
        QFETCH(QString, to);
        QFETCH(QString, words);
        const Result<Rig> rig = rigFrom(replaced(kColonRig, from.toStdString(), to.toStdString()));
        VERIFY_REFUSED(rig, words.toStdString());
        QCOMPARE(rig.error().file, files_.path("rig.toml").string());
        QCOMPARE(rig.error().line,
                 std::ssize(split(kColonRig.substr(0, kColonRig.find(from.toStdString())), '\n')));
    }

    void missesEveryKeyThatIsLeftOut() {
        int tried = 0;
        for (const std::string_view line : split(kColonRig, '\n')) {
            const std::string key(line.substr(0, line.find(" = ")));
            if (key == line || key.empty() || key.starts_with(' ') || key == "hall" || key == "flange")
                continue;
            std::string text(kColonRig);
            text.insert(static_cast<std::size_t>(line.data() - kColonRig.data()), "#");
            VERIFY_REFUSED(rigFrom(text), key + " is missing");
            ++tried;
        }
        QVERIFY(tried > 80);
    }

    void onlyTheFieldMapWorksWithoutACoil() {
        std::string text(kColonRig);
        text.erase(text.find("[source.coil]"), text.find("[capsule]") - text.find("[source.coil]"));
        VERIFY_REFUSED(rigFrom(text), "localization.method must be \"field-map\"");
        const Result<Rig> rig = rigFrom(replaced(text, "\"hybrid\"", "\"Field-Map\""));
        VERIFY_ACCEPTED(rig);
        QVERIFY(!rig->source.coil && rig->localization.method == LocalizationMethod::FieldMap);
    }

    void findsAnArmBesideTheRig() {
        files_.write("arms/mine.urdf",
                     replaced(*bundledText("arms/rv-6sdl.urdf"), "name=\"RV-6SDL\"", "name=\"mine\""));
        QCOMPARE(rigFrom(replaced(kColonRig, "\"rv-6sdl\"", "\"arms/mine.urdf\""))->arm.name, "mine"s);
    }

    void refusesWhatIsTooLargeOrDeep() {
        VERIFY_REFUSED(rigFrom(repeated("# padding\n", 110'000)), "larger than the limit of 1 MiB");
        VERIFY_REFUSED(rigFrom(repeated("a.", 200'000) + "a = 1"), "nested deeper");
        VERIFY_REFUSED(rigFrom("a = " + repeated("[", 200'000)), "nested");
        VERIFY_REFUSED(armWith("<link", repeated("<a>", 200'000)), "nest deeper");
    }

    void foldsFixedJointsAndTheirShapes() {
        const Result<Arm> arm = armWith("revolute", "continuous");
        VERIFY_ACCEPTED(arm);
        QCOMPARE(arm->size(), 1);
        QCOMPARE(arm->joint(0).upper_rad, 2 * kPi);
        QVERIFY(
            arm->forward(JointVector::Constant(1, kPi / 2)).X_WE.translation().isApprox(Vec3(-0.5, 1, 0)));
        QVERIFY(bounds(*arm->joint(0).visuals.at(0).mesh).isApprox(Box(Vec3(0, -2, -2), Vec3(2, 2, 4))));
    }

    void meshesPrimitivesAndLoadsMeshFiles() {
        const auto volumeOf = [&](const std::string& geometry) {
            const std::string urdf = replaced(kSmallUrdf, R"(<box size="2 4 6"/>)", geometry);
            const Arm arm = *loadArm(files_.write("maker/urdf/arm.urdf", urdf));
            return arm.joint(0).visuals.empty() ? 0 : volume_m3(*arm.joint(0).visuals[0].mesh);
        };
        VERIFY_NEAR(volumeOf(R"(<sphere radius="1"/>)"), 4 * kPi / 3, 0.12);
        VERIFY_NEAR(volumeOf(R"(<cylinder radius="1" length="3"/>)"), 3 * kPi, 0.2);
        files_.write("maker/meshes/part.obj",
                     "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n");
        QCOMPARE(volumeOf("<mesh filename='package://maker/meshes/part.obj' scale='1 -2 3'/>"), 1.0);
        QCOMPARE(volumeOf("<mesh filename='../meshes/part.obj'/>"), 1.0 / 6);
        QCOMPARE(volumeOf("<mesh filename='package://maker/meshes/absent.stl'/>"), 0.0);
    }

    void saysWhyAUrdfCannotBeUsed() {
        VERIFY_REFUSED(armWith("revolute", "prismatic"), "arm.urdf:4: joint \"turn\" is prismatic");
        VERIFY_REFUSED(armWith("<axis", "<mimic joint=\"bolt\"/><axis"), ":4: joint \"turn\" mimics");
        VERIFY_REFUSED(armWith("0 0 2", "0 0 0"), "zero axis");
        VERIFY_REFUSED(armWith("upper=\"1\"", "upper=\"-1\""), "lower limit below");
        VERIFY_REFUSED(armWith("velocity=\"2\"", "velocity=\"0\""), "velocity above 0");
        VERIFY_REFUSED(armWith("revolute", "fixed"), "no joint turns");
        VERIFY_REFUSED(armWith("0 0.5 0", "0 0,5 0"), ":7: this is not a valid URDF");
        VERIFY_REFUSED(armWith("</joint>", "</jont>"), ":5: this is not valid XML");
        VERIFY_REFUSED(armWith("<link", "<xacro:include/><link"), "xacro");
        const char* loop =
            R"(<joint name="back" type="fixed"><parent link="tip"/><child link="upper"/></joint></robot>)";
        VERIFY_REFUSED(armWith("</robot>", loop), "closed loops");
        VERIFY_REFUSED(loadArm("panda", "hand"), "no flange link \"hand\"");
    }
};

MAGPILOT_TEST(RigFileTest)
#include "rig_file_test.moc"
