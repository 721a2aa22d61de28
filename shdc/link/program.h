// Plain data for the linker's input and output: compiled units, and the programs linked from them. A unit is one
// stage's source: the text from a tag such as @vs to its @end.
#pragma once

#include "shdc/compile/glsl.h"
#include "shdc/reflect/interface.h"

namespace saker::shdc {

struct CompiledUnit {
    std::string name;
    Stage stage = Stage::Vertex;
    Location where;
    std::string glsl; // the text that was compiled
    Spirv spirv;      // before linking: no push constants, and varyings at their declared locations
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
    std::vector<ProgramStage> stages; // in pipeline order
    std::vector<Variable> attributes;
    std::vector<Resource> resources; // one entry per name; at most one used resource per slot
    std::vector<TextureSamplerPair> pairs;
    std::vector<Constant> constants; // one entry per name
};

} // namespace saker::shdc
