#pragma once

#include <array>
#include <cstddef>

namespace magpilot {

/// A short list that never allocates, for values that pass through the control thread.
template <class T, std::size_t Capacity>
class FixedVector {
public:
    static constexpr std::size_t kCapacity = Capacity;

    /// False, and nothing added, when the list is full.
    bool push(const T& item) {
        if (size_ == Capacity) return false;
        items_[size_++] = item;
        return true;
    }
    void clear() { size_ = 0; }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T& operator[](std::size_t i) { return items_[i]; }
    const T& operator[](std::size_t i) const { return items_[i]; }
    T* begin() { return items_.data(); }
    T* end() { return items_.data() + size_; }
    const T* begin() const { return items_.data(); }
    const T* end() const { return items_.data() + size_; }

private:
    std::array<T, Capacity> items_{};
    std::size_t size_ = 0;
};

} // namespace magpilot
