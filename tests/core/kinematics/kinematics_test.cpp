#include <urdf_parser/urdf_parser.h>

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainjnttojacsolver.hpp>

#include "core/files/rig_file.h"
#include "core/files/urdf_file.h"
#include "core/geometry/random.h"
#include "core/geometry/rotation.h"
#include "support/finite_difference.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;

namespace {

JointVector randomJoints(const Arm& arm, Random& random) {
    JointVector q_rad(arm.size());
    for (Eigen::Index i = 0; i < arm.size(); ++i)
        q_rad[i] = random.uniform(arm.joint(i).lower_rad, arm.joint(i).upper_rad);
    return q_rad;
}

/// Built from urdfdom's model alone, with the fixed joints left in.
KDL::Chain kdlChain(const std::filesystem::path& path, const std::string& tip) {
    const auto model = urdf::parseURDFFile(path.string());
    std::vector<KDL::Segment> segments;
    for (auto link = model->getLink(tip); link->parent_joint; link = link->getParent()) {
        const urdf::Joint& joint = *link->parent_joint;
        const urdf::Vector3& p = joint.parent_to_joint_origin_transform.position;
        const urdf::Rotation& r = joint.parent_to_joint_origin_transform.rotation;
        const KDL::Frame origin(KDL::Rotation::Quaternion(r.x, r.y, r.z, r.w), {p.x, p.y, p.z});
        const KDL::Vector axis = origin.M * KDL::Vector(joint.axis.x, joint.axis.y, joint.axis.z);
        const bool fixed = joint.type == urdf::Joint::FIXED;
        segments.emplace(segments.begin(),
                         fixed ? KDL::Joint() : KDL::Joint(origin.p, axis, KDL::Joint::RotAxis), origin);
    }
    KDL::Chain chain;
    for (const KDL::Segment& segment : segments) chain.addSegment(segment);
    return chain;
}

double mismatch(const Pose& X, const KDL::Frame& frame) {
    const Mat3 R = Mat3(frame.M.data).transpose();
    return (X.linear() - R).norm() + (X.translation() - Vec3(frame.p.data)).norm();
}

struct DhRow {
    double a_m, alpha_deg, d_m, offset_deg;
};

/// The worst over random joint values. `link` is KDL's standard or modified Denavit-Hartenberg frame.
double mismatchToTable(const Arm& arm, const std::vector<DhRow>& table,
                       KDL::Frame (*link)(double, double, double, double)) {
    Random random(2);
    double worst = 0;
    for (int trial = 0; trial < 50; ++trial) {
        const JointVector q_rad = randomJoints(arm, random);
        KDL::Frame frame;
        Eigen::Index i = 0;
        for (const DhRow& row : table)
            frame = frame * link(row.a_m, row.alpha_deg * kDegree_rad, row.d_m,
                                 q_rad[i++] + row.offset_deg * kDegree_rad);
        worst = std::max(worst, mismatch(arm.forward(q_rad).X_WE, frame));
    }
    return worst;
}

} // namespace

class KinematicsTest : public QObject {
    Q_OBJECT
private slots:
    void agreesWithKdl_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("tip");
        QTest::addColumn<bool>("shared");
        for (const char* name : {"rv-6sdl", "mh5", "panda"})
            QTest::addRow("our %s", name) << QString("resources/arms/%1.urdf").arg(name) << "flange" << false;
        QTest::newRow("panda") << "public/arms/panda.urdf"
                               << "panda_link8" << true;
        QTest::newRow("mh5") << "public/arms/mh5.urdf"
                             << "link_t" << true;
        QTest::newRow("ur5") << "public/arms/ur5.urdf"
                             << "tool0" << true;
        QTest::newRow("rv7frl") << "public/arms/rv7frl.urdf"
                                << "rv7frl_default_tcp" << true;
    }
    void agreesWithKdl() {
        QFETCH(QString, file);
        QFETCH(QString, tip);
        QFETCH(bool, shared);
        if (shared) {
            REQUIRE_SHARED(file.toStdString());
        }
        const auto path = (shared ? test::sharedPath : test::sourcePath)(file.toStdString());
        const Result<Arm> arm = loadArm(path, tip.toStdString());
        VERIFY_ACCEPTED(arm);
        const KDL::Chain chain = kdlChain(path, tip.toStdString());
        QCOMPARE(arm->size(), chain.getNrOfJoints());
        const Arm longest = *loadArm(path);

        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            KDL::JntArray q;
            q.data = randomJoints(*arm, random);
            KDL::Frame frame;
            KDL::Jacobian J(chain.getNrOfJoints());
            QCOMPARE(KDL::ChainFkSolverPos_recursive(chain).JntToCart(q, frame), 0);
            QCOMPARE(KDL::ChainJntToJacSolver(chain).JntToJac(q, J), 0);
            const ArmPose pose = arm->forward(q.data);
            VERIFY_AT_MOST(mismatch(pose.X_WE, frame), 1e-12);
            VERIFY_AT_MOST((arm->jacobian(pose) - J.data).norm(), 1e-12);
            VERIFY_AT_MOST(mismatch(longest.forward(q.data).X_WE, frame), 1e-12);
        }
    }

    void bundledArmsFollowTheirDhTables() {
        const std::vector<DhRow> rv{{0.085, -90, 0.35, 0}, {0.38, 0, 0, -90}, {0.1, -90, 0, -90},
                                    {0, 90, 0.425, 0},     {0, 90, 0, 180},   {0, 0, 0.085, 0}};
        VERIFY_AT_MOST(mismatchToTable(*loadArm("rv-6sdl"), rv, KDL::Frame::DH), 1e-9);
        const std::vector<DhRow> panda{{0, 0, 0.333, 0},     {0, -90, 0, 0},           {0, 90, 0.316, 0},
                                       {0.0825, 90, 0, 0},   {-0.0825, -90, 0.384, 0}, {0, 90, 0, 0},
                                       {0.088, 90, 0.107, 0}};
        VERIFY_AT_MOST(mismatchToTable(*loadArm("panda"), panda, KDL::Frame::DH_Craig1989), 1e-9);
    }

    void bundledArmsMatchTheMakersFiles() {
        REQUIRE_SHARED("public/arms");
        for (const std::string name : {"mh5", "panda"}) {
            const Arm ours = *loadArm(name);
            Arm theirs = *loadArm(test::sharedPath("public/arms/" + name + ".urdf"));
            // Their MH5 ends in a link whose x points outward.
            if (name == "mh5") theirs.X_FE.linear() = Mat3{{0, 0, 1}, {0, -1, 0}, {1, 0, 0}};
            Random random(3);
            for (int trial = 0; trial < 50; ++trial) {
                const JointVector q_rad = randomJoints(ours, random);
                QVERIFY(ours.forward(q_rad).X_WE.isApprox(theirs.forward(q_rad).X_WE, 1e-9));
            }
            for (Eigen::Index i = 0; i < ours.size(); ++i) {
                QCOMPARE(ours.joint(i).lower_rad, theirs.joint(i).lower_rad);
                QCOMPARE(ours.joint(i).upper_rad, theirs.joint(i).upper_rad);
                QCOMPARE(ours.joint(i).maxSpeed_radps, theirs.joint(i).maxSpeed_radps);
            }
        }
    }

    void jacobianOfTheMountedToolMatchesFiniteDifferences() {
        const Arm arm = loadRig("colon")->arm;
        Random random(4);
        for (int trial = 0; trial < 20; ++trial) {
            const JointVector q_rad = randomJoints(arm, random);
            const ArmPose pose = arm.forward(q_rad);
            const auto twist = [&](const JointVector& moved_rad) {
                const Pose X_WE = arm.forward(moved_rad).X_WE;
                return (Vec6() << X_WE.translation(),
                        rotationVector(X_WE.linear() * pose.X_WE.linear().transpose()))
                    .finished();
            };
            VERIFY_AT_MOST((arm.jacobian(pose) - test::centralDifference(twist, q_rad)).norm(), 1e-7);
        }
    }

    void inverseFindsNearbyPosesWithinRange() {
        for (const char* name : {"rv-6sdl", "mh5", "panda"}) {
            const Arm arm = *loadArm(name);
            Random random(5);
            for (int trial = 0; trial < 300; ++trial) {
                const JointVector truth_rad = randomJoints(arm, random);
                const ArmPose goal = arm.forward(truth_rad);
                if (conditionNumber(arm.jacobian(goal), 0.3) > 20) continue;
                const auto q_rad =
                    arm.inverse(goal.X_WE, truth_rad + 0.04 * (randomJoints(arm, random) - truth_rad));
                QVERIFY2(q_rad, name);
                QVERIFY(arm.forward(*q_rad).X_WE.isApprox(goal.X_WE, 1e-6));
                VERIFY_AT_MOST((*q_rad - truth_rad).norm(), arm.size() == 6 ? 1e-4 : 0.5);
                for (Eigen::Index i = 0; i < arm.size(); ++i)
                    QVERIFY((*q_rad)[i] >= arm.joint(i).lower_rad && (*q_rad)[i] <= arm.joint(i).upper_rad);
            }
        }
    }

    void inverseRefusesWhatIsOutOfReachOrRange() {
        Rig rig = *loadRig("colon");
        const Pose home = rig.arm.forward(rig.posture_rad).X_WE;
        QVERIFY(!rig.arm.inverse(Eigen::Translation3d(1, 0, 0) * home, rig.posture_rad));
        QVERIFY(!rig.arm.inverse(Eigen::Translation3d(std::nan(""), 0, 0) * home, rig.posture_rad));
        const Pose aside = Eigen::Translation3d(0, 0.3, -0.2) * home;
        QVERIFY(rig.arm.inverse(aside, rig.posture_rad));
        rig.arm.joints[0].upper_rad = 0.1;
        QVERIFY(!rig.arm.inverse(aside, rig.posture_rad));
    }

    void conditionNumberIsTheRatioOfSingularValues() {
        Random random(6);
        JointJacobian J = JointJacobian::Zero(6, 7);
        J.block<3, 3>(0, 0) = random.rotation() * Vec3(0.4, 0.2, 0.1).asDiagonal() * random.rotation();
        J.block<3, 3>(3, 4) = random.rotation();
        VERIFY_NEAR(conditionNumber(J, 0.5), 1 / 0.2, 1e-9);
        const Arm arm = *loadArm("rv-6sdl");
        QCOMPARE(conditionNumber(arm.jacobian(arm.forward(JointVector::Zero(6))), 0.3), 1e6);
    }
};

MAGPILOT_TEST(KinematicsTest)
#include "kinematics_test.moc"
