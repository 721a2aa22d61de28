// What a program's sg_shader_desc says. It is worked out once, in two forms: for the library and for a header.
#pragma once

#include "gfx/api/shader.h"
#include "shdc/link/program.h"

namespace saker::shdc {

constexpr const char* kEntryPoint = "main";

// Leaves out the functions and the label, which point to memory that the caller provides.
struct Description {
    sg_shader_desc desc{};
    std::vector<std::string> assignments; // the same in C, such as "samplers[0].stage = SG_SHADERSTAGE_FRAGMENT"
};

Description describe_desc(const Program& program);

std::string label_of(const Program& program, std::string_view module_prefix);

} // namespace saker::shdc
