// The graph that buffer_reference types form by pointing to each other.
#pragma once

#include "shdc/compile/module.h"

namespace saker::shdc {

// Returns whether the graph has too many paths for the optimiser, whose type manager follows every path to hash or
// compare a type. Twelve types that all point to each other form about a billion paths.
bool has_too_many_reference_paths(const Module& module);

} // namespace saker::shdc
