// Limits on macro expansion, expression length and struct size. glslang has no such limits, and would run out of time,
// memory or stack. Each check throws a Failure at the line that exceeds a limit.
#pragma once

#include "shdc/compile/glsl.h"

namespace saker::shdc {

namespace limits {
constexpr size_t kMacroTokens = 1'048'576; // produced by all macro expansions in one stage
constexpr size_t kMacroDepth = 256;
constexpr size_t kExpressionOperators = 4'096; // in one chain, such as a + b + c
constexpr size_t kBracketDepth = 1'024;
constexpr size_t kStructMembers = 4'096; // including the members of nested structs
constexpr size_t kBlockMembers = 16'383; // counted the same way; SPIR-V's limit for one struct
} // namespace limits

// Checks the number of tokens that the macros expand to, without expanding them. Conditionals are not evaluated.
void check_macro_growth(const StageText& text);

// Checks the depth of brackets and the length of operator chains. `glsl` is `text` before or after preprocess_glsl.
void check_expression_lengths(std::string_view glsl, const StageText& text);

// Checks the number of members in each struct and block.
void check_struct_growth(std::string_view preprocessed, const StageText& text);

} // namespace saker::shdc
