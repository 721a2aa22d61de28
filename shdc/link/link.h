// Links the stages of a program: merges their resources, matches varyings by name, and edits the SPIR-V accordingly.
#pragma once

#include "shdc/link/program.h"

namespace saker::shdc {

// Fills in the interface of `program` and the SPIR-V of each stage. On entry, `program.stages` lists indices into
// `units` (the compiled stages) in pipeline order. With `push_constants`, small uniform blocks move into push
// constants. Throws a Failure if the stages' interfaces conflict.
void link(Program& program, const std::vector<CompiledUnit>& units, bool push_constants);

} // namespace saker::shdc
