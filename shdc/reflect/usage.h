// What a stage's code does with its global variables, which are named by their ids.
#pragma once

#include "shdc/compile/module.h"

#include <set>

namespace saker::shdc {

// A texture and a sampler that meet in a constructor such as sampler2D().
struct Sampling {
    uint32_t texture = 0;
    uint32_t sampler = 0;
    bool shadow = false;

    bool operator==(const Sampling&) const = default;
};

struct Usage {
    std::set<uint32_t> present;  // variables that the module has
    std::set<uint32_t> accessed; // those of them that code reads or points into
    std::set<uint32_t> indexed_dynamically;
    std::vector<Sampling> samplings; // in the order in which main reaches them
};

// `module` has had its dead code removed.
Usage find_usage(const Module& module);

} // namespace saker::shdc
