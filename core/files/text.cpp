#include "core/files/text.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <fstream>

namespace magpilot {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

std::string lastSystemError() {
    return std::generic_category().message(errno);
}

/// Empty if the bytes are not valid in that encoding.
std::optional<std::string> toUtf8(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text;
    std::array<char, 16384> chunk{};
    char* in = bytes.data();
    std::size_t inLeft = bytes.size();
    bool valid = true;
    while (valid && inLeft > 0) {
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        valid =
            iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<std::size_t>(-1) || errno == E2BIG;
        text.append(chunk.data(), out);
    }
    iconv_close(converter);
    if (!valid) return std::nullopt;
    return text;
}

/// Without a mark, the zero bytes of ASCII characters give a wide encoding away.
const char* wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    const std::string_view head = bytes.substr(0, 4096);
    std::array<std::size_t, 4> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 4] += head[i] == '\0' ? 1 : 0;
    const auto often = [&](std::size_t place) { return zeros[place] > head.size() / 16; };
    if (often(1) && often(2)) return often(3) ? "UTF-32LE" : "UTF-32BE";
    if (often(1)) return "UTF-16LE";
    return often(0) ? "UTF-16BE" : nullptr;
}

/// CR CR LF, which comes from converting a file twice, is one line end.
void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.front() != '\r')
            text[kept++] = rest.front();
        else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n"))
            text[kept++] = '\n';
    }
    text.resize(kept);
}

bool writeAll(int descriptor, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
    return fsync(descriptor) == 0;
}

} // namespace

Result<std::string> readBytes(const fs::path& path, std::size_t maxBytes) {
    const auto refuse = [&](std::string why) { return Error{std::move(why), path.string()}; };
    std::error_code fault;
    const fs::file_status status = fs::status(path, fault);
    if (status.type() == fs::file_type::not_found) return refuse("there is no such file");
    if (fs::is_directory(status)) return refuse("this is a folder, not a file");
    if (!fault && !fs::is_regular_file(status)) return refuse("this is a device or a pipe, not a file");
    const std::uintmax_t size = fs::file_size(path, fault);
    if (fault) return refuse("cannot read the file: " + fault.message());
    if (size > maxBytes)
        return refuse(fmt::format("the file is larger than the limit of {:g} MiB",
                                  static_cast<double>(maxBytes) / kMebibyte));
    std::string bytes(size, '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size)))
        return refuse("cannot read the file: " + lastSystemError());
    return bytes;
}

Result<std::string> decodeText(std::string bytes, const std::string& file) {
    const char* wide = wideEncoding(bytes);
    if (wide == nullptr && bytes.starts_with(kUtf8Mark)) bytes.erase(0, kUtf8Mark.size());
    std::optional<std::string> text = toUtf8(bytes, wide != nullptr ? wide : "UTF-8");
    if (!text && wide == nullptr) text = toUtf8(bytes, "WINDOWS-1252");
    if (text && text->ends_with('\x1A')) text->pop_back(); // the end-of-file mark of old loggers
    const auto isControl = [](char c) { return static_cast<unsigned char>(c) < '\t'; };
    if (!text || std::ranges::any_of(*text, isControl))
        return Error{"this is not text in UTF-8, UTF-16 or Windows-1252; it may be binary or cut short",
                     file};
    while (text->starts_with(kUtf8Mark)) text->erase(0, kUtf8Mark.size());
    unifyLineEnds(*text);
    return std::move(*text);
}

Result<std::string> readText(const fs::path& path, std::size_t maxBytes) {
    Result<std::string> bytes = readBytes(path, maxBytes);
    if (!bytes) return bytes;
    return decodeText(std::move(*bytes), path.string());
}

Result<> writeFile(const fs::path& path, std::string_view content) {
    const auto refuse = [&](const std::string& why) {
        return Error{"cannot write the file: " + why, path.string()};
    };
    std::error_code fault;
    const fs::path target = fs::weakly_canonical(path, fault); // through a link, not over it
    if (fault) return refuse(fault.message());
    const fs::file_status old = fs::status(target, fault);
    if (fs::exists(old) && !fs::is_regular_file(old)) return refuse("this is a folder or a device");
    if (fs::exists(old) && access(target.c_str(), W_OK) != 0) return refuse(lastSystemError());

    static std::atomic<unsigned> serial;
    const fs::path partial = target.parent_path() / fmt::format(".magpilot-{}-{}.part", getpid(), serial++);
    const int descriptor = open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0) return refuse(lastSystemError());
    if (fs::exists(old)) fs::permissions(partial, old.permissions(), fault);
    const bool written = writeAll(descriptor, content);
    if (close(descriptor) == 0 && written && std::rename(partial.c_str(), target.c_str()) == 0) return kDone;
    const Error error = refuse(lastSystemError());
    fs::remove(partial, fault);
    return error;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
    const auto isSpace = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty()) {
        if (isSpace(text.front()))
            text.remove_prefix(1);
        else if (isSpace(text.back()))
            text.remove_suffix(1);
        else if (text.starts_with(kNoBreakSpace))
            text.remove_prefix(kNoBreakSpace.size());
        else if (text.ends_with(kNoBreakSpace))
            text.remove_suffix(kNoBreakSpace.size());
        else
            break;
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return lower;
}

std::optional<double> parseNumber(std::string_view text, char decimalMark) {
    constexpr std::string_view kMinusSign = "\xE2\x88\x92";
    text = trim(text);
    if (decimalMark != '.') {
        if (text.find('.') != std::string_view::npos) return std::nullopt;
        std::string pointed(text);
        std::ranges::replace(pointed, decimalMark, '.');
        return parseNumber(pointed);
    }
    const bool negated = text.starts_with(kMinusSign);
    if (negated || text.starts_with('+')) {
        text.remove_prefix(negated ? kMinusSign.size() : 1);
        if (text.starts_with('-')) return std::nullopt;
    }
    double value = 0;
    const char* last = text.data() + text.size();
    const auto [end, fault] = std::from_chars(text.data(), last, value);
    if (fault != std::errc() || end != last) return std::nullopt;
    return negated ? -value : value;
}

} // namespace magpilot
