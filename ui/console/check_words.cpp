#include "ui/console/check_words.h"

#include <QCoreApplication>

namespace magpilot {
namespace {

struct Checks {
    Q_DECLARE_TR_FUNCTIONS(Checks)
public:
    static CheckWords words(Check check) {
        switch (check) {
            case Check::Force:
                return {tr("Force"), Unit::Newton, 2,
                        tr("The magnet's pull on the capsule, and so on the wall.")};
            case Check::SlipForce:
                return {tr("Slip force"), Unit::Newton, 2,
                        tr("The pull if the capsule slipped to the strongest place under the magnet.")};
            case Check::Torque:
                return {tr("Torque"), Unit::MilliNewtonMetre, 0,
                        tr("How hard the field twists the capsule.")};
            case Check::ArmCondition:
                return {tr("Arm singularity"), Unit::Plain, 0,
                        tr("The arm's condition number. It grows as the arm stretches out or its wrist lines "
                           "up.")};
            case Check::ForceAuthority:
                return {tr("Force authority"), Unit::Plain, 2,
                        tr("How well the magnet can change the force in every direction. Lower is worse.")};
            case Check::SingularPlane:
                return {
                    tr("Singular plane"), Unit::Degree, 0,
                    tr("The capsule's angle off the magnet's equatorial plane, where it cannot be located.")};
            case Check::PoseSigma:
                return {tr("Localization"), Unit::Millimetre, 1,
                        tr("The expected error of the capsule's position.")};
            case Check::PoseAge:
                return {tr("Pose age"), Unit::Millisecond, 0,
                        tr("The time since the capsule's pose was measured.")};
            case Check::Coupling:
                return {tr("Coupling"), Unit::Newton, 2,
                        tr("The pull that keeps the capsule with the magnet. Lower is worse.")};
            case Check::Clearance:
                return {tr("Clearance"), Unit::Millimetre, 0,
                        tr("The least gap from the magnet or the arm to the patient or the table.")};
            case Check::ObstacleClearance:
                return {tr("Obstacle gap"), Unit::Millimetre, 0,
                        tr("The least gap from the magnet or the arm to an obstacle.")};
            case Check::JointRange:
                return {tr("Joint range"), Unit::Degree, 0,
                        tr("The travel left to the joint nearest its stop.")};
            case Check::JointSpeed:
                return {tr("Joint speed"), Unit::Percent, 0,
                        tr("The fastest joint's share of its speed limit.")};
            case Check::JointAcceleration:
                return {tr("Acceleration"), Unit::Percent, 0,
                        tr("The largest share of its acceleration limit that a joint uses.")};
            case Check::MagnetSpeed:
                return {tr("Magnet speed"), Unit::MillimetrePerSecond, 0, tr("How fast the magnet travels.")};
            case Check::FollowingError:
                return {tr("Arm lag"), Unit::Millimetre, 0,
                        tr("How far the magnet is from where it was told to be.")};
            default:
                return {tr("Device silence"), Unit::Millisecond, 0,
                        tr("The time since the arm or the capsule's sensors last reported.")};
        }
    }
};

} // namespace

CheckWords wordsOf(Check check) {
    return Checks::words(check);
}

} // namespace magpilot
