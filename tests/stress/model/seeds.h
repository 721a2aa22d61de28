// Chooses the seeds of the random sequences from the environment.
#pragma once

#include "stress/full_run.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace model {

struct Seeds {
    uint32_t first = 0;
    uint32_t last = 0;

    uint32_t count() const { return last - first + 1; }
};

// Returns the seeds of SAKER_MODEL_SEEDS=FIRST-LAST if that is set. Otherwise a default run uses the first
// `quick_count` seeds, and a full run uses the next 400, or the number in SAKER_FULL_SEEDS. Throws if a variable is
// malformed.
inline Seeds chosen_seeds(uint32_t quick_count) {
    Seeds seeds{.last = quick_count - 1};
    if (stress::is_full_run()) {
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
