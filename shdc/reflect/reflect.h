// Reads one stage's interface, and checks it against what gfx.h can bind.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/reflect/interface.h"
#include "shdc/reflect/usage.h"

namespace saker::shdc {

// Returns the interface of a stage. `declared` is the unoptimised result of compile_glsl, and `usage` describes the
// optimised module. Throws a Failure if a used resource breaks a rule of gfx.h; an unused one is silently omitted.
Interface reflect(const Spirv& declared, Stage stage, const Usage& usage, const Declarations& declarations);

} // namespace saker::shdc
