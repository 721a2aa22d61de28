// Step two, compiling: from units of GLSL to programs, each with its SPIR-V and everything that its sg_shader_desc
// says. A unit is compiled once; what differs from program to program is edited in its SPIR-V.
#pragma once

#include "shdc/link/program.h"

namespace saker::shdc {

struct CompileOptions {
    std::vector<Define> defines;
    bool push_constants = true; // move small uniform blocks into push constants
};

struct Compilation {
    std::vector<CompiledUnit> units; // every stage, in the order of the file
    std::vector<Program> programs;   // by name
};

// Stops at the first stage or program with errors: they are added to `diagnostics` and nothing is returned.
std::optional<Compilation> compile(const Source& source, const CompileOptions& options, Diagnostics& diagnostics);

} // namespace saker::shdc
