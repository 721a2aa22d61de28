// Finds the counters of simple `for` loops. Such a counter is dynamically uniform: SPIR-V makes each iteration a
// separate dynamic instance of the loop's instructions, and all invocations in one iteration hold the same count.
#pragma once

#include "shdc/compile/module.h"

#include <set>

namespace saker::shdc {

// Returns the ids of the OpLoad results that read a loop's counter inside that loop. The counter must be a local
// variable that starts at a constant, advances by a constant, and is not written by the loop's body. A loop with a
// `break` or `return` is left out, because a driver may run that branch once for invocations from several iterations.
std::set<uint32_t> find_loop_counter_loads(const Module& module);

} // namespace saker::shdc
