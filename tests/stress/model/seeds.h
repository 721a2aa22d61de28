// Which random sequences a run takes.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

namespace model {

struct Seeds {
    uint32_t first = 0;
    uint32_t last = 0;

    uint32_t count() const { return last - first + 1; }
};

// Those of SAKER_MODEL_SEEDS=FIRST-LAST, or else the first `quick_count`. A long run, with SAKER_TEST_FULL=1, takes the
// ones after those: 400, or as many as SAKER_FULL_SEEDS says.
inline Seeds chosen_seeds(uint32_t quick_count) {
    Seeds seeds{.last = quick_count - 1};
    const char* full = std::getenv("SAKER_TEST_FULL");
    if (full && std::string_view(full) == "1") {
        uint32_t count = 400;
        const char* setting = std::getenv("SAKER_FULL_SEEDS");
        if (setting && (std::sscanf(setting, "%9u", &count) != 1 || count == 0)) {
            throw std::invalid_argument("SAKER_FULL_SEEDS must be a number of seeds");
        }
        seeds = {.first = quick_count, .last = quick_count + count - 1};
    }
    const char* text = std::getenv("SAKER_MODEL_SEEDS");
    if (text && (std::sscanf(text, "%9u-%9u", &seeds.first, &seeds.last) != 2 || seeds.first > seeds.last)) {
        throw std::invalid_argument("SAKER_MODEL_SEEDS must be FIRST-LAST, such as 0-9999");
    }
    return seeds;
}

} // namespace model
