// What a fuzz target offers to libFuzzer or to replay.cpp, and how it reports a broken promise.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace saker::fuzz {

inline void require(bool kept, const char* promise) {
    if (!kept) {
        (void)std::fprintf(stderr, "not true: %s\n", promise);
        std::abort();
    }
}

} // namespace saker::fuzz
