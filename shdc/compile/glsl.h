// The GLSL front end: compiles one stage to unoptimised SPIR-V, and maps glslang's messages back to source locations. A
// unit is one stage's source: the text from a tag such as @vs to its @end.
#pragma once

#include "shdc/read/source.h"

namespace saker::shdc {

using Spirv = std::vector<uint32_t>;

struct Define {
    std::string name;
    std::string value;
};

// Parses NAME or NAME=value. Returns nullopt if the text cannot be written as a single #define line.
std::optional<Define> parse_define(std::string_view text);

// glslang adds this to every explicit binding. It reports a missing binding as 0, so the shift distinguishes a missing
// binding from binding 0.
constexpr uint32_t kStatedBindingShift = 1;

// The GLSL that is passed to glslang for one stage.
struct StageText {
    std::string glsl;
    std::vector<Location> origins; // the source of each line; the first is the unit's tag, the last its @end

    // Returns the source location of a line of `glsl`. Lines are numbered from 1.
    [[nodiscard]] const Location& origin(size_t line) const {
        return origins[std::clamp<size_t>(line, 1, origins.size()) - 1];
    }
};

// Builds a stage's GLSL: the #version line, one #define for each of `defines`, and the unit's lines.
StageText assemble(const Unit& unit, const std::vector<Define>& defines);

constexpr std::string_view kImageArgumentAdvice =
    "a storage image cannot be a function's argument, since a parameter has no format; use the image by its own name "
    "inside the function, or make the function a macro";

// Compiles `text` to SPIR-V that still contains every declared variable, used or not. `preprocessed` is the result of
// preprocess_glsl for the same text. Throws a Failure with glslang's messages if it does not compile.
Spirv compile_glsl(const StageText& text, std::string_view preprocessed, Stage stage, Diagnostics& warnings);

// Expands macros and conditionals, keeping line numbers. Errors are left for compile_glsl to report.
std::string preprocess_glsl(const StageText& text, Stage stage);

} // namespace saker::shdc
