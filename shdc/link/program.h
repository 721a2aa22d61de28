// What linking takes and gives: compiled units, and the programs that are made of them. Plain data.
#pragma once

#include "shdc/compile/glsl.h"
#include "shdc/reflect/interface.h"

namespace saker::shdc {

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

} // namespace saker::shdc
