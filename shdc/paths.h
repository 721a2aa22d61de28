// Conversion between the strings in which shdc holds paths and the file system's own paths. On Windows the strings are
// UTF-8, whatever the ANSI code page is. Elsewhere they are the file system's bytes, which need not be valid UTF-8.
#pragma once

#include <filesystem>
#include <string>

namespace saker::shdc {

#ifdef _WIN32
constexpr bool kIsWindows = true;
#else
constexpr bool kIsWindows = false;
#endif

// On Windows, throws a std::system_error if `text` is not valid UTF-8.
inline std::filesystem::path to_path(const std::string& text) {
    if constexpr (kIsWindows) {
        return std::u8string(text.begin(), text.end());
    }
    return text;
}

// The inverse of to_path. Directory separators are left as they are.
inline std::string to_text(const std::filesystem::path& path) {
    if constexpr (kIsWindows) {
        const std::u8string text = path.u8string();
        return {text.begin(), text.end()};
    }
    return path.string();
}

// Like to_text, but directories are separated by '/' on every system.
inline std::string to_generic_text(const std::filesystem::path& path) {
    if constexpr (kIsWindows) {
        const std::u8string text = path.generic_u8string();
        return {text.begin(), text.end()};
    }
    return path.generic_string();
}

} // namespace saker::shdc
