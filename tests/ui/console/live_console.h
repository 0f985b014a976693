#pragma once

#include <functional>

#include "ui/console/console_window.h"

namespace magpilot::test {

/// Passes everything on to a real link, and keeps every tick.
class TappedLink : public EngineLink {
public:
    explicit TappedLink(std::unique_ptr<EngineLink> link) : link_(std::move(link)) {}

    /// Up to this moment, whether or not the console has taken them.
    const std::vector<TickRecord>& history();

    const Rig& rig() const override { return link_->rig(); }
    std::shared_ptr<const Anatomy> anatomy() const override { return link_->anatomy(); }
    bool simulated() const override { return link_->simulated(); }
    void request(Request request) override { link_->request(request); }
    void setControls(const Controls& controls) override { link_->setControls(controls); }
    void setRoute(std::shared_ptr<const Route> route) override { link_->setRoute(std::move(route)); }
    void setObstacles(const Obstacles& obstacles) override { link_->setObstacles(obstacles); }
    Result<> loadAnatomy(std::shared_ptr<const Anatomy> anatomy) override {
        return link_->loadAnatomy(std::move(anatomy));
    }
    void takeTicks(std::vector<TickRecord>& ticks) override;
    std::shared_ptr<const Picture> cameraPicture() const override { return link_->cameraPicture(); }

private:
    std::unique_ptr<EngineLink> link_;
    std::vector<TickRecord> history_;
    std::size_t taken_ = 0;
};

/// The real window on the simulated colon rig, and the steps that its user takes. Each step returns false
/// if the console does not get there in time.
class LiveConsole {
public:
    using Condition = std::function<bool()>;
    /// Presses or releases something.
    using Hand = std::function<void(bool down)>;

    explicit LiveConsole(const QString& sessionFolder = {});

    [[nodiscard]] const Snapshot& snapshot() const { return window.session().snapshot(); }
    [[nodiscard]] Pose truePose();
    [[nodiscard]] QString nextStep() const;
    /// The capsule's place at a distance from the entry.
    [[nodiscard]] Vec3 pointAlongColon(double s_m) const;

    [[nodiscard]] static bool waitFor(const Condition& condition, int timeout_ms = 20000);
    [[nodiscard]] bool reaches(Mode mode, int timeout_ms = 20000) const;
    [[nodiscard]] bool activate();
    /// Clicks the button of that name, once it is enabled.
    [[nodiscard]] bool click(const QString& name);
    /// Clicks the button of that name in the modal dialog, once there is one.
    [[nodiscard]] bool answer(const QString& name);
    [[nodiscard]] bool arm();
    [[nodiscard]] bool clickTarget(const Vec3& p_W_m);

    [[nodiscard]] Hand key(Qt::Key key);
    /// Holds the enable, then the direction, until `done`. A stall of the machine rightly drops the engine to
    /// Holding; then it lets go and presses again, as a user would.
    [[nodiscard]] bool drive(const Hand& enable, const Hand& direction, const Condition& done,
                             int timeout_ms = 60000);
    /// Leaves the enable held.
    [[nodiscard]] bool engage(const Hand& enable);
    [[nodiscard]] bool followToTarget();

    TappedLink link;
    ConsoleWindow window;
};

} // namespace magpilot::test
