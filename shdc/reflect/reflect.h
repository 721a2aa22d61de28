// Reads one stage's interface, and checks it against what gfx.h can bind.
#pragma once

#include "shdc/compile/declarations.h"
#include "shdc/reflect/interface.h"
#include "shdc/reflect/usage.h"

namespace saker::shdc {

// `declared` comes straight from compile_glsl. A used resource that breaks a rule is an error; an unused one is left
// out.
Interface reflect(const Spirv& declared, Stage stage, const Usage& usage, const Declarations& declarations);

} // namespace saker::shdc
