// The GLSL front end: one stage's text to unoptimised SPIR-V, with messages traced back to where the text was written.
#pragma once

#include "shdc/read/source.h"

namespace saker::shdc {

using Spirv = std::vector<uint32_t>;

struct Define {
    std::string name;
    std::string value;
};

// Reads NAME or NAME=value. Returns nothing for text that would not make one #define.
std::optional<Define> parse_define(std::string_view text);

// Added to every binding that the GLSL states. The SPIR-V says 0 for a missing one, which can thus be told from slot 0.
constexpr uint32_t kStatedBindingShift = 1;

struct StageText {
    std::string glsl;
    std::vector<Location> origins; // of each line; the first is the unit's tag and the last its @end

    // `line` counts from 1.
    [[nodiscard]] const Location& origin(size_t line) const {
        return origins[std::clamp<size_t>(line, 1, origins.size()) - 1];
    }
};

StageText assemble(const Unit& unit, const std::vector<Define>& defines);

constexpr std::string_view kImageArgumentAdvice =
    "a storage image cannot be a function's argument, since a parameter has no format; use the image by its own name "
    "inside the function, or make the function a macro";

// The result holds every declared variable, used or not. `preprocessed` is `text` after preprocess_glsl.
Spirv compile_glsl(const StageText& text, std::string_view preprocessed, Stage stage, Diagnostics& warnings);

// Expands macros and conditionals, keeping line numbers. Errors are left for compile_glsl to report.
std::string preprocess_glsl(const StageText& text, Stage stage);

} // namespace saker::shdc
