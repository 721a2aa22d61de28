// Finds out how a stage's code uses its global variables, which are identified by their SPIR-V ids.
#pragma once

#include "shdc/compile/module.h"

#include <set>

namespace saker::shdc {

// A texture and a sampler that are combined by a constructor such as sampler2D().
struct Sampling {
    uint32_t texture = 0;
    uint32_t sampler = 0;
    bool shadow = false;

    bool operator==(const Sampling&) const = default;
};

struct Usage {
    std::set<uint32_t> present;  // variables that survived dead code elimination
    std::set<uint32_t> accessed; // variables that the code loads or forms a pointer into
    std::set<uint32_t> indexed_dynamically;
    std::vector<Sampling> samplings; // in the order in which main reaches them
};

// Analyses `module`, whose dead code must already have been removed.
Usage find_usage(const Module& module);

} // namespace saker::shdc
