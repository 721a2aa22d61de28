// Textures, samplers and storage images as parameters of functions.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/compile/module.h"

namespace saker::shdc {

// Removes each such parameter that its function ignores or only hands to one that does, and the arguments for it.
// A resource that goes nowhere else is then dead code. Returns whether there was any.
bool remove_ignored_parameters(Module& module);

// Fails at a function that is given a storage image of another type than its parameter's. glslang 12 has no way to
// state a parameter's format, and lets the mismatch pass if the parameter is writeonly.
void check_image_arguments(const Module& module, const Declarations& declarations);

} // namespace saker::shdc
