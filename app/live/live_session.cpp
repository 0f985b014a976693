#include "app/live/live_session.h"

#include <spdlog/spdlog.h>

#include "app/live/camera_feed.h"
#include "app/live/simulated_loop.h"

namespace magpilot {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t kQueuedTicks = 1024;
/// After a longer pause of the whole machine, simulated time resumes instead of racing to catch up.
constexpr std::chrono::milliseconds kLongestCatchUp(50);

unsigned bitOf(Request request) {
    return 1U << static_cast<unsigned>(request);
}

/// What the console last said, and when.
struct Word {
    Intent intent;
    Clock::time_point at;
};

/// The simulator advances on the control thread, in step with the engine, so a busy machine slows the
/// simulation but cannot fake a silent device.
class LiveSimulation final : public EngineLink {
public:
    LiveSimulation(const Rig& rig, std::uint64_t seed) : rig_(rig), seed_(seed), ticks_(kQueuedTicks) {}

    const Rig& rig() const override { return rig_; }
    std::shared_ptr<const Anatomy> anatomy() const override { return anatomy_; }
    bool simulated() const override { return true; }

    void request(Request request) override { requests_ |= bitOf(request); }

    void setControls(const Controls& controls) override {
        // A release and a press within one tick must still count as a release.
        if (word_.intent.controls.enable && !controls.enable) released_ = true;
        word_.intent.controls = controls;
        word_.at = Clock::now();
        words_.write(word_);
    }

    void setRoute(std::shared_ptr<const Route> route) override {
        word_.intent.route = std::move(route);
        words_.write(word_);
    }

    void setObstacles(const Obstacles& obstacles) override {
        word_.intent.obstacles = obstacles;
        words_.write(word_);
    }

    Result<> loadAnatomy(std::shared_ptr<const Anatomy> anatomy) override {
        if (mode_ != Mode::Disarmed) return Error{"disarm before changing the anatomy"};
        auto loop = SimulatedLoop::create(rig_, anatomy, placeAtEntry(rig_, *anatomy), seed_);
        if (!loop) return loop.error();
        control_ = {};
        std::vector<TickRecord> outdated;
        takeTicks(outdated);
        requests_ &= bitOf(Request::Stop);
        setRoute(nullptr);
        anatomy_ = std::move(anatomy);
        loop_ = *std::move(loop);
        camera_ = std::make_unique<CameraFeed>(anatomy_, rig_.capsule.cameraFieldOfView_rad);
        control_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
        return kDone;
    }

    void takeTicks(std::vector<TickRecord>& ticks) override {
        ticks_.readAll(ticks);
        for (const TickRecord& tick : ticks) log(tick.snapshot);
    }

    std::shared_ptr<const Picture> cameraPicture() const override { return camera_->picture(); }

private:
    void run(const std::stop_token& stop) {
        const auto period =
            std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(rig_.period_s));
        const double start_s = elapsed_s_;
        TickRecord record;
        for (auto due = Clock::now(); !stop.stop_requested(); std::this_thread::sleep_until(due)) {
            record = loop_->tick(takeIntent());
            elapsed_s_ = record.snapshot.t_s += start_s;
            record.snapshot.localization.estimate.t_s += start_s;
            record.snapshot.localization.sensors.t_s += start_s;
            mode_ = record.snapshot.mode;
            ticks_.write(record);
            camera_->moveTo(Eigen::Translation3d(-loop_->simulator().patientOffset_W_m()) *
                            record.truth->X_WC);
            due = std::max(due + period, Clock::now() - kLongestCatchUp);
        }
    }

    Intent takeIntent() {
        const unsigned requests = requests_.exchange(0);
        const Word& word = words_.read();
        Intent intent = word.intent;
        for (const Request request : allOf<Request>())
            intent.requests[request] = (requests & bitOf(request)) != 0;
        if (released_.exchange(false)) intent.controls.enable = false;
        intent.consoleSilence_s = std::chrono::duration<double>(Clock::now() - word.at).count();
        return intent;
    }

    /// On the console's thread: the control thread never touches a file.
    void log(const Snapshot& snapshot) {
        constexpr std::array kModes{"disarmed", "holding", "moving", "retracting", "stopped"};
        if (snapshot.mode != logged_.mode)
            spdlog::info("{:.2f} s: {}", snapshot.t_s, kModes.at(static_cast<std::size_t>(snapshot.mode)));
        for (const Alarm alarm : allOf<Alarm>())
            if (snapshot.alarms.states[alarm].present && !logged_.alarms.states[alarm].present)
                spdlog::warn("{:.2f} s: alarm {}", snapshot.t_s, nameOf(alarm));
        logged_ = {snapshot.mode, snapshot.alarms};
    }

    const Rig rig_;
    const std::uint64_t seed_;

    // The console's own.
    std::shared_ptr<const Anatomy> anatomy_;
    Word word_;
    struct {
        Mode mode = Mode::Disarmed;
        AlarmReport alarms;
    } logged_;

    // Between the two threads.
    Latest<Word> words_;
    std::atomic<unsigned> requests_ = 0;
    std::atomic<bool> released_ = false;
    std::atomic<Mode> mode_ = Mode::Disarmed;
    Stream<TickRecord> ticks_;
    std::unique_ptr<CameraFeed> camera_;

    // The control thread's own while it runs.
    std::unique_ptr<SimulatedLoop> loop_;
    double elapsed_s_ = 0;
    std::jthread control_; ///< last, so that it ends first
};

} // namespace

Result<std::unique_ptr<EngineLink>> startSimulation(const Rig& rig, std::shared_ptr<const Anatomy> anatomy,
                                                    std::uint64_t seed) {
    std::unique_ptr<EngineLink> link = std::make_unique<LiveSimulation>(rig, seed);
    if (const Result<> loaded = link->loadAnatomy(std::move(anatomy)); !loaded) return loaded.error();
    return link;
}

} // namespace magpilot
