#pragma once

#include <string>
#include <utility>
#include <variant>

namespace magpilot {

/// Why input was refused, or a warning about it. `line` counts from 1; 0 means the whole file.
struct Error {
    std::string message;
    std::string file{};
    int line = 0;

    /// "file:line: message"
    [[nodiscard]] std::string text() const {
        if (file.empty()) return message;
        return file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + message;
    }
};

/// A value, or the reason why there is none. Reading the wrong one throws.
template <class T = std::monostate, class E = Error>
class [[nodiscard]] Result {
public:
    Result(T value) : state_(std::move(value)) {}
    Result(E error) : state_(std::move(error)) {}

    explicit operator bool() const { return state_.index() == 0; }
    T& operator*() & { return std::get<0>(state_); }
    const T& operator*() const& { return std::get<0>(state_); }
    T operator*() && { return std::get<0>(std::move(state_)); }
    T* operator->() { return &**this; }
    const T* operator->() const { return &**this; }
    const E& error() const { return std::get<1>(state_); }

private:
    std::variant<T, E> state_;
};

/// The success of a Result<>.
inline constexpr std::monostate kDone{};

} // namespace magpilot
