// Selects between the default and the long version of a stress test.
#pragma once

#include <cstdlib>
#include <string_view>

namespace stress {

// Returns whether SAKER_TEST_FULL=1 requests the runs that are too long for the default suite.
inline bool is_full_run() {
    const char* value = std::getenv("SAKER_TEST_FULL");
    return value != nullptr && std::string_view(value) == "1";
}

} // namespace stress
