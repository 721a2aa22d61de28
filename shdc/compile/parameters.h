// Handles function parameters of opaque type: textures, samplers and storage images.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/compile/module.h"

namespace saker::shdc {

// Removes every opaque parameter that is never read, directly or by a callee, together with the matching arguments. A
// resource that was used only as such an argument becomes dead code. Returns whether anything was removed.
bool remove_unread_parameters(Module& module);

// Throws a Failure if a function is passed a storage image whose type differs from the parameter's. glslang 12 has no
// syntax for a parameter's image format, and accepts the mismatch if the parameter is writeonly.
void check_image_arguments(const Module& module, const Declarations& declarations);

} // namespace saker::shdc
