// The C functions of a program: the one that returns its sg_shader_desc, and the lookups of --reflection.
#pragma once

#include "shdc/emit/formats.h"

namespace saker::shdc {

struct CFunction {
    std::string signature;
    std::string body;
};

// `arrays` names the bytecode of each of the program's stages.
std::vector<CFunction> functions_of(const Job& job, const Program& program, const std::vector<std::string>& arrays);

// Puts `text` under the condition that --ifdef asks for, if it was given.
std::string for_vulkan(const Job& job, const std::string& text);

} // namespace saker::shdc
