// The graph that buffer_reference types form by pointing to each other.
#pragma once

#include "shdc/compile/module.h"

namespace saker::shdc {

// Whether the graph has too many paths for the optimiser, whose type manager hashes and compares a type by following
// every one of them. Twelve types that all point to each other have a billion.
bool has_tangled_references(const Module& module);

} // namespace saker::shdc
