// Joins the stages of a program: one set of resources, varyings matched by name, and SPIR-V edited to fit.
#pragma once

#include "shdc/link/program.h"

namespace saker::shdc {

// Completes `program`, whose stages name their units.
void link(Program& program, const std::vector<CompiledUnit>& units, bool push_constants);

} // namespace saker::shdc
