// How any step of opening a model says that it cannot go on.
#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace viewer {

std::string join(const auto&... parts) {
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

// The parts make a clause for the user, which will follow the file's name.
[[noreturn]] void fail(const auto&... parts) {
    throw std::runtime_error(join(parts...));
}

} // namespace viewer
