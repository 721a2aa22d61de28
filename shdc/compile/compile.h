// Step two, compiling: from units of GLSL to programs, each with its SPIR-V and everything that its sg_shader_desc
// says. A unit is compiled once; what differs from program to program is edited in its SPIR-V.
#pragma once

#include "shdc/read/source.h"
#include "shdc/reflect/interface.h"

namespace saker::shdc {

using Spirv = std::vector<uint32_t>;

struct Define {
    std::string name;
    std::string value;
};

// Reads NAME or NAME=value. Returns nothing for text that would not make one #define.
std::optional<Define> parse_define(std::string_view text);

struct CompileOptions {
    std::vector<Define> defines;
    bool push_constants = true; // move small uniform blocks into push constants
};

struct CompiledUnit {
    std::string name;
    Stage stage = Stage::Vertex;
    Location where;
    std::string glsl; // the text that was compiled
    Spirv spirv;      // on its own: every block in a buffer, and varyings where the unit put them
    Interface interface;
};

struct ProgramStage {
    Stage stage = Stage::Vertex;
    size_t unit = 0; // index into Compilation::units
    Spirv spirv;
};

struct Program {
    std::string name;
    Location where;
    std::vector<ProgramStage> stages;
    std::vector<Variable> attributes;
    std::vector<Resource> resources; // each name once; only an unused resource can share its slot
    std::vector<TextureSamplerPair> pairs;
    std::vector<Constant> constants; // each name once
};

struct Compilation {
    std::vector<CompiledUnit> units; // every stage, in the order of the file
    std::vector<Program> programs;   // by name
};

// Stops at the first stage or program with errors: they are added to `diagnostics` and nothing is returned.
std::optional<Compilation> compile(const Source& source, const CompileOptions& options, Diagnostics& diagnostics);

} // namespace saker::shdc
