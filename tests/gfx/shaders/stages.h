// Helpers that make shaders from GLSL source and hand-written descs, and that draw or dispatch with them.
#pragma once

#include "support/fixture.h"

#include <gmock/gmock.h>

namespace shaders {

using namespace support;
using Words = std::vector<uint32_t>;

inline constexpr sg_shader_stage kVertex = SG_SHADERSTAGE_VERTEX;
inline constexpr sg_shader_stage kFragment = SG_SHADERSTAGE_FRAGMENT;
inline constexpr sg_shader_stage kCompute = SG_SHADERSTAGE_COMPUTE;

// From SPIR-V 1.4 on, an entry point lists all its global variables. For 1.6, glslang declares the workgroup size with
// LocalSizeId.
enum class Spirv { v1_0, v1_4, v1_6 };

// Compiles `glsl`, which must have no #version line. It may use the macro FULL_SCREEN, the vertex position of a
// triangle that covers the target. The result is cached, and stays valid until the program ends.
const Words& compile(sg_shader_stage stage, const std::string& glsl, Spirv version = Spirv::v1_4);

inline constexpr char kFullScreenVertex[] = "void main() { gl_Position = FULL_SCREEN; }";
inline constexpr char kWhiteFragment[] = "layout(location = 0) out vec4 color; void main() { color = vec4(1); }";

// Returns `desc` with the compiled code of both stages.
sg_shader_desc graphics_desc(const std::string& vertex, const std::string& fragment, sg_shader_desc desc = {},
                             Spirv version = Spirv::v1_4);
sg_shader make_graphics_shader(const std::string& vertex, const std::string& fragment, const sg_shader_desc& desc = {});

// Returns `desc` with the compiled code of a compute stage. The source can use `results`, a uint array in a storage
// buffer at views[0] and binding 0.
sg_shader_desc compute_desc(const std::string& glsl, sg_shader_desc desc = {}, Spirv version = Spirv::v1_4);

// Draws one triangle into new 1x1 images that are cleared to `clear`. Returns the colour images, followed by the depth
// image if there is one.
std::vector<sg_image> draw(const sg_pipeline_desc& desc, const sg_bindings& bindings = {}, Pixel clear = {});

// Reads back the pixel of a 1x1 image with 32-bit channels.
Readback<Words> read_words(sg_image target);

// Dispatches one workgroup, and returns the first four elements of `results`.
Readback<Words> dispatch(sg_pipeline_desc desc, sg_bindings bindings = {});

// Expects `action` to log `item` once and nothing else, in a message that contains every string in `parts`.
void expect_log(sg_log_item item, const std::vector<std::string>& parts, const std::function<void()>& action);

// Expects creating the shader or pipeline to fail, and to log as described for expect_log.
void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_shader_desc& desc);
void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_pipeline_desc& desc);

// Stores a value in an enum even if it is out of range, as a C program can.
template <class Enum>
void set_enum_value(Enum& member, int32_t number) {
    static_assert(sizeof(member) == sizeof(number));
    std::memcpy(&member, &number, sizeof(number));
}

} // namespace shaders
