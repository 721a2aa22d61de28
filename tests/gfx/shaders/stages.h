// Shaders from GLSL text with hand-written descs, and short ways to draw and dispatch with them.
#pragma once

#include "support/fixture.h"

#include <gmock/gmock.h>

namespace shaders {

using namespace support;
using Words = std::vector<uint32_t>;

inline constexpr sg_shader_stage kVertex = SG_SHADERSTAGE_VERTEX;
inline constexpr sg_shader_stage kFragment = SG_SHADERSTAGE_FRAGMENT;
inline constexpr sg_shader_stage kCompute = SG_SHADERSTAGE_COMPUTE;

// From version 1.4 an entry point lists all its variables, and from 1.6 a workgroup's size is LocalSizeId.
enum class Spirv { v1_0, v1_4, v1_6 };

// The text follows `#version 460`, and may use COVER, a position that makes three vertices cover the target. The words
// last until the program ends.
const Words& compile(sg_shader_stage stage, const std::string& glsl, Spirv version = Spirv::v1_4);

inline constexpr char kCover[] = "void main() { gl_Position = COVER; }";
inline constexpr char kWhiteOutput[] = "layout(location = 0) out vec4 color; void main() { color = vec4(1); }";

sg_shader_desc render_desc(const std::string& vertex, const std::string& fragment, sg_shader_desc desc = {},
                           Spirv version = Spirv::v1_4);
sg_shader make_render(const std::string& vertex, const std::string& fragment, const sg_shader_desc& desc = {});

// The text can use `results`, an array of uint in the storage buffer of views[0], at binding 0.
sg_shader_desc compute_desc(const std::string& glsl, sg_shader_desc desc = {}, Spirv version = Spirv::v1_4);

// Draws three vertices in a pass of its own, on new targets of 1 by 1 that start as `clear`, and returns those.
std::vector<sg_image> draw(const sg_pipeline_desc& desc, const sg_bindings& bindings = {}, Pixel clear = {});

// The one pixel of a target with 32-bit channels.
Readback<Words> words_of(sg_image target);

// Runs one workgroup and returns the first four results.
Readback<Words> dispatch(sg_pipeline_desc desc, sg_bindings bindings = {});

// `action` must log exactly this item, with all these parts in its text.
void expect_log(sg_log_item item, const std::vector<std::string>& parts, const std::function<void()>& action);

// The same for making a shader or pipeline, which must fail.
void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_shader_desc& desc);
void expect_refused(sg_log_item item, const std::vector<std::string>& parts, const sg_pipeline_desc& desc);

// Stores any number in an enum, as a C program can.
template <class Enum>
void set_number(Enum& member, int32_t number) {
    static_assert(sizeof(member) == sizeof(number));
    std::memcpy(&member, &number, sizeof(number));
}

} // namespace shaders
