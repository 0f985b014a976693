#pragma once

#include <array>
#include <cstddef>

namespace magpilot {

/// Every value of an enum that ends in `Count`, in order.
template <class Enum>
constexpr auto allOf() {
    std::array<Enum, static_cast<std::size_t>(Enum::Count)> values{};
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Enum>(i);
    return values;
}

/// One T for each value of an enum that ends in `Count`.
template <class Enum, class T>
struct EnumArray {
    std::array<T, static_cast<std::size_t>(Enum::Count)> items{};

    constexpr T& operator[](Enum key) { return items[static_cast<std::size_t>(key)]; }
    constexpr const T& operator[](Enum key) const { return items[static_cast<std::size_t>(key)]; }
    constexpr auto begin() const { return items.begin(); }
    constexpr auto end() const { return items.end(); }
    bool operator==(const EnumArray&) const = default;
};

} // namespace magpilot
