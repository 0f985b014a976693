#pragma once

#include "core/geometry/random.h"
#include "hardware/devices.h"
#include "hardware/simulator/faults.h"

namespace magpilot {

/// The capsule's Hall sensors and IMU, each a little off what the rig file says.
class SimulatedSensors final : public CapsuleDevice {
public:
    /// Keeps both references. `source` is the true one.
    SimulatedSensors(const Rig& rig, const Faults& faults, const Source& source, Random random);

    bool take(CapsuleFrame& frame) override;

    /// Notes the true state. A frame is made of evenly spaced notes, both of its ends included.
    void note(const Pose& X_WE, const Pose& X_WC, const Vec3& v_WC_mps);
    /// Turns the notes into the frame that ends at `t_s`. The last note starts the next frame.
    void finishFrame(double t_s);

private:
    struct Note {
        HallVector magnet_T;
        HallVector coil_T;
        Mat3 R_WC;
        Vec3 v_WC_mps;
    };

    void sampleHall();
    void sampleImu();
    void spoil();

    const Rig& rig_;
    const Faults& faults_;
    Source source_;
    Random random_;
    std::array<HallSensor, kHallCount> sensors_; ///< their offsets include the capsule's own magnet
    Vec3 accelerometerBias_mps2_;
    Vec3 gyroBias_radps_;
    std::vector<double> coilCurrent_; ///< for each sample of a frame, as a share of the level
    std::vector<Note> notes_;
    CapsuleFrame frame_;
    HallSample lastGood_T_{};
    bool ready_ = false;
};

} // namespace magpilot
