// Limits on what GLSL may grow into. glslang has none: it would run out of time, memory or stack.
#pragma once

#include "shdc/compile/glsl.h"

namespace saker::shdc {

namespace limits {
constexpr size_t kMacroTokens = 1'048'576; // that the macros of one stage produce
constexpr size_t kMacroDepth = 256;
constexpr size_t kExpressionOperators = 4'096; // in one chain, such as a + b + c
constexpr size_t kBracketDepth = 1'024;
constexpr size_t kStructMembers = 4'096; // with those of nested structs
constexpr size_t kBlockMembers = 16'383; // likewise; SPIR-V allows no more in one struct
} // namespace limits

// Works out how many tokens the macros expand to, without expanding them. Conditionals are not evaluated.
void check_macro_growth(const StageText& text);

// `glsl` is `text` before or after preprocess_glsl.
void check_expression_lengths(std::string_view glsl, const StageText& text);

// Counts the members of structs and of blocks.
void check_struct_growth(std::string_view preprocessed, const StageText& text);

} // namespace saker::shdc
