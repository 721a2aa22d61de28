// Generates a program's C functions: the one that returns its sg_shader_desc, and the lookups added by --reflection.
#pragma once

#include "shdc/emit/formats.h"

namespace saker::shdc {

struct CFunction {
    std::string signature;
    std::string body;
};

// Returns the functions of `program`. `arrays` holds the name of the bytecode array for each of its stages.
std::vector<CFunction> functions_of(const Job& job, const Program& program, const std::vector<std::string>& arrays);

// With --ifdef, returns `text` wrapped in #if defined(SOKOL_VULKAN). Otherwise returns it unchanged.
std::string apply_ifdef_option(const Job& job, const std::string& text);

} // namespace saker::shdc
