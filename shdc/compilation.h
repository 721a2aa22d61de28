// Step two of three, compiling: turns units (a unit is one stage's GLSL, from a tag such as @vs to its @end) into
// linked programs, each with its SPIR-V and the reflection data for its sg_shader_desc. Each unit is compiled once;
// linking then edits a copy of its SPIR-V for each program.
#pragma once

#include "shdc/link/program.h"

namespace saker::shdc {

struct CompileOptions {
    std::vector<Define> defines;
    bool push_constants = true; // move small uniform blocks into push constants
};

struct Compilation {
    std::vector<CompiledUnit> units; // every unit except @blocks, in file order
    std::vector<Program> programs;   // sorted by name
};

// Compiles every unit and links every program. Appends warnings and errors to `diagnostics`. Stops at the first unit or
// program that has an error, and returns nullopt.
std::optional<Compilation> compile(const Source& source, const CompileOptions& options, Diagnostics& diagnostics);

} // namespace saker::shdc
