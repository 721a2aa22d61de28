// Measures how deeply branches and loops are nested. The SPIR-V validator's run time grows with the cube of the depth.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/compile/module.h"

namespace saker::shdc {

namespace limits {
constexpr size_t kNesting = 512;             // an else branch adds no level, so `else if` chains count once
constexpr size_t kNestingWithElseIf = 1'023; // each `else if` adds a level; this is SPIR-V's limit
} // namespace limits

// Throws a Failure at the first function that exceeds either limit.
void check_nesting(const Module& module, const Declarations& declarations);

// Estimates the validator's time for control flow. Each branch or loop construct costs the square of its depth, plus
// the number of earlier constructs in its function, since any of those may dominate it.
uint64_t validation_cost(const Module& module);

// Flattens each function into one block. The result must not be executed, but the validator can still check its
// remaining instructions, and does so quickly.
void remove_control_flow(Module& module);

} // namespace saker::shdc
