// Dead code elimination and validation of SPIR-V. The passes preserve ids, so reflection data from the unoptimised
// module still applies to the result.
#pragma once

#include "shdc/compile/module.h"
#include "shdc/diagnostic.h"

namespace saker::shdc {

// Returns the module without the code and resources that main does not need. Inputs and outputs are kept. Throws a
// Failure at `where` if the optimiser fails.
Module remove_dead_code(const Module& module, const Location& where);

// Throws a Failure at `where` unless the module is valid for Vulkan 1.3. Scalar block layout is allowed only if the
// GLSL enables GL_EXT_scalar_block_layout.
void validate(const std::vector<uint32_t>& spirv, const Location& where);

} // namespace saker::shdc
