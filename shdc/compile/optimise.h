// SPIR-V clean-up and validation. Ids survive every pass, so reflection of the original module still applies.
#pragma once

#include "shdc/compile/module.h"
#include "shdc/diagnostic.h"

namespace saker::shdc {

// Removes what main cannot reach or does not need, resources included. Inputs and outputs stay.
Module remove_dead_code(const Module& module, const Location& unit);

// Fails at `unit` unless the module is valid for Vulkan 1.3, with scalar block layout only if its GLSL asks for that.
void validate(const std::vector<uint32_t>& spirv, const Location& unit);

} // namespace saker::shdc
