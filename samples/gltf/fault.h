// How any step of opening a model says that it cannot go on.
#pragma once

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <string>

namespace viewer {

std::string join(const auto&... parts) {
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

// A message may quote anything from a file, up to megabytes of a data URI.
inline std::string one_line(std::string message) {
    constexpr size_t kMaxLength = 400;
    std::ranges::replace_if(
        message, [](unsigned char letter) { return letter < ' '; }, ' ');
    return message.size() > kMaxLength ? message.substr(0, kMaxLength) + "..." : message;
}

// The parts make a clause for the user, which will follow the file's name.
[[noreturn]] void fail(const auto&... parts) {
    throw std::runtime_error(one_line(join(parts...)));
}

} // namespace viewer
