#include "ui/console/alarm_sound.h"

#include <QAudioDevice>
#include <QAudioSink>
#include <QBuffer>
#include <QMediaDevices>
#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

namespace magpilot {
namespace {

struct BurstPattern {
    std::vector<double> onsets_s;
    double pulse_s;
    double pitch_Hz;
    double loudness;
    int interval_ms; ///< from one burst to the next
};

BurstPattern patternOf(Priority priority) {
    switch (priority) {
        case Priority::High: return {{0, 0.2, 0.4, 0.8, 1.0, 1.7, 1.9, 2.1, 2.5, 2.7}, 0.12, 523, 0.9, 6000};
        case Priority::Medium: return {{0, 0.38, 0.76}, 0.2, 440, 0.6, 10000};
        default: return {{0}, 0.22, 330, 0.3, 30000};
    }
}

std::size_t samplesIn(double duration_s) {
    return static_cast<std::size_t>(duration_s * kAlarmSampleRate_Hz);
}

} // namespace

std::vector<std::int16_t> alarmBurst(Priority priority) {
    constexpr int kHarmonics = 5; // overtones let a listener tell where a sound comes from
    constexpr double kRampShare = 0.15;
    const BurstPattern pattern = patternOf(priority);
    const std::size_t pulseSamples = samplesIn(pattern.pulse_s);
    std::vector<std::int16_t> samples(samplesIn(pattern.onsets_s.back()) + pulseSamples);
    for (std::size_t i = 0; i < pulseSamples; ++i) {
        const double t_s = static_cast<double>(i) / kAlarmSampleRate_Hz;
        double wave = 0;
        for (int k = 1; k <= kHarmonics; ++k)
            wave += std::sin(2 * std::numbers::pi * k * pattern.pitch_Hz * t_s) / k;
        const double envelope =
            std::min(1.0, std::min(t_s, pattern.pulse_s - t_s) / (kRampShare * pattern.pulse_s));
        // The five harmonics peak below 2.
        const auto sample = static_cast<std::int16_t>(INT16_MAX * pattern.loudness * envelope * wave / 2);
        for (const double onset_s : pattern.onsets_s) samples[samplesIn(onset_s) + i] = sample;
    }
    return samples;
}

class AlarmSound::Player : public QObject {
public:
    /// Cuts off the burst that is playing. False if the new one cannot be heard.
    bool play(std::optional<Priority> priority) {
        if (sink_) sink_->reset();
        sink_.reset();
        if (!priority) return true;
        const QAudioDevice device = QMediaDevices::defaultAudioOutput();
        if (device.isNull()) return false;

        const std::vector<std::int16_t> samples = alarmBurst(*priority);
        burst_ = std::make_unique<QBuffer>();
        burst_->setData(reinterpret_cast<const char*>(samples.data()), static_cast<int>(2 * samples.size()));
        burst_->open(QIODevice::ReadOnly);
        QAudioFormat format;
        format.setSampleRate(kAlarmSampleRate_Hz);
        format.setChannelCount(1);
        format.setSampleFormat(QAudioFormat::Int16);
        sink_ = std::make_unique<QAudioSink>(device, format);
        sink_->start(burst_.get());
        return sink_->error() == QAudio::NoError;
    }

private:
    std::unique_ptr<QBuffer> burst_;
    std::unique_ptr<QAudioSink> sink_;
};

AlarmSound::AlarmSound(QObject* parent) : QObject(parent), player_(new Player) {
    player_->moveToThread(&thread_);
    connect(&thread_, &QThread::finished, player_, &QObject::deleteLater);
    connect(&repeat_, &QTimer::timeout, this, &AlarmSound::playBurst);
    thread_.start();
}

AlarmSound::~AlarmSound() {
    thread_.quit();
    thread_.wait();
}

void AlarmSound::setSounding(std::optional<Priority> priority) {
    if (std::exchange(sounding_, priority) == priority) return;
    repeat_.stop();
    if (priority > Priority::Low) repeat_.start(patternOf(*priority).interval_ms);
    if (priority == Priority::Low) {
        // A low alarm may come and go throughout a normal run, and a tone each time would teach people not to
        // listen.
        if (!lowToneDue_.hasExpired()) return;
        lowToneDue_.setRemainingTime(patternOf(*priority).interval_ms);
    }
    playBurst();
}

void AlarmSound::playBurst() {
    QMetaObject::invokeMethod(player_, [this, priority = sounding_] {
        if (!player_->play(priority)) emit inaudible();
    });
}

} // namespace magpilot
