#pragma once

// Two ways to pass values between one writing and one reading thread. Neither side ever waits.

#include <array>
#include <atomic>
#include <vector>

namespace magpilot {

/// The reader gets the newest value. A triple buffer.
template <class T>
class Latest {
public:
    void write(const T& value) {
        slots_[writing_] = value;
        writing_ = middle_.exchange(writing_ | kFresh, std::memory_order_acq_rel) & ~kFresh;
    }

    /// Valid until the next read.
    const T& read() {
        if ((middle_.load(std::memory_order_acquire) & kFresh) != 0)
            reading_ = middle_.exchange(reading_, std::memory_order_acq_rel) & ~kFresh;
        return slots_[reading_];
    }

private:
    static constexpr unsigned kFresh = 4;
    std::array<T, 3> slots_{};
    unsigned writing_ = 0;
    std::atomic<unsigned> middle_ = 1;
    unsigned reading_ = 2;
};

/// The reader gets every value, in order, unless it falls a whole capacity behind.
template <class T>
class Stream {
public:
    explicit Stream(std::size_t capacity) : slots_(capacity) {}

    /// Drops the value when the stream is full.
    void write(const T& value) {
        const std::size_t written = written_.load(std::memory_order_relaxed);
        if (written - read_.load(std::memory_order_acquire) == slots_.size()) return;
        slots_[written % slots_.size()] = value;
        written_.store(written + 1, std::memory_order_release);
    }

    void readAll(std::vector<T>& values) {
        values.clear();
        const std::size_t written = written_.load(std::memory_order_acquire);
        for (std::size_t i = read_.load(std::memory_order_relaxed); i < written; ++i)
            values.push_back(slots_[i % slots_.size()]);
        read_.store(written, std::memory_order_release);
    }

private:
    std::vector<T> slots_;
    std::atomic<std::size_t> written_ = 0;
    std::atomic<std::size_t> read_ = 0;
};

} // namespace magpilot
