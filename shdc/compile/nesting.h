// How deeply branches and loops are nested. The time of SPIR-V's validator grows with the cube of that.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/compile/module.h"

namespace saker::shdc {

namespace limits {
constexpr size_t kNesting = 512;             // where an else branch adds no level
constexpr size_t kNestingWithElseIf = 1'023; // SPIR-V's own
} // namespace limits

// Fails at a function that passes either limit.
void check_nesting(const Module& module, const Declarations& declarations);

// What the validator's time for control flow grows with: for each construct, the square of its depth plus the number
// of constructs before it in its function, which may all dominate it.
uint64_t validation_cost(const Module& module);

// Makes each function one block. The result is not fit to run, but its instructions are valid if they were before.
void remove_control_flow(Module& module);

} // namespace saker::shdc
