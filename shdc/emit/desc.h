// Builds a program's sg_shader_desc in two forms: as a struct for the library, and as C assignments for a header.
#pragma once

#include "gfx/api/shader.h"
#include "shdc/link/program.h"

namespace saker::shdc {

constexpr const char* kEntryPoint = "main";

// A program's desc in both forms. It omits each stage's bytecode and entry point, and the label, because they point to
// memory that the caller owns.
struct Description {
    sg_shader_desc desc{};
    std::vector<std::string> assignments; // `desc` as C code, such as "samplers[0].stage = SG_SHADERSTAGE_FRAGMENT"
};

// Returns the desc of a linked program.
Description describe_desc(const Program& program);

// Returns the text for sg_shader_desc.label.
std::string label_of(const Program& program, std::string_view module_prefix);

} // namespace saker::shdc
