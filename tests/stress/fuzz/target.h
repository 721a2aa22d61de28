// The entry point that libFuzzer or replay.cpp calls in a fuzz target, and the target's assertion.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace saker::fuzz {

// Aborts with the description of the property unless it holds.
inline void require(bool holds, const char* property) {
    if (!holds) {
        (void)std::fprintf(stderr, "not true: %s\n", property);
        std::abort();
    }
}

} // namespace saker::fuzz
