#include "core/geometry/rotation.h"

namespace magpilot {

Mat3 skew(const Vec3& a) {
    Mat3 S;
    S << 0, -a.z(), a.y(), a.z(), 0, -a.x(), -a.y(), a.x(), 0;
    return S;
}

Mat3 rotationFromVector(const Vec3& v_rad) {
    const double angle_rad = v_rad.norm();
    if (angle_rad < 1e-12) return Mat3::Identity() + skew(v_rad);
    return Eigen::AngleAxisd(angle_rad, v_rad / angle_rad).toRotationMatrix();
}

Vec3 rotationVector(const Mat3& R) {
    const Eigen::AngleAxisd turn(R);
    return turn.angle() * turn.axis();
}

double angleBetween(const Vec3& a, const Vec3& b) {
    return std::atan2(a.cross(b).norm(), a.dot(b));
}

Mat3 facing(const Vec3& forward_W) {
    const Vec3 x = forward_W.normalized();
    const Vec3 left = Vec3::UnitZ().cross(x);
    const Vec3 y = left.norm() > 1e-9 ? left.normalized() : Vec3::UnitY();
    Mat3 R;
    R << x, y, x.cross(y);
    return R;
}

Pose makePose(const Mat3& R, const Vec3& p) {
    Pose X = Pose::Identity();
    X.linear() = R;
    X.translation() = p;
    return X;
}

Pose interpolate(const Pose& from, const Pose& to, double share) {
    const Vec3 turn_rad = rotationVector(from.linear().transpose() * to.linear());
    return makePose(from.linear() * rotationFromVector(share * turn_rad),
                    from.translation() + share * (to.translation() - from.translation()));
}

} // namespace magpilot
