// Small valid resources and passes, for tests that are about something else.
#pragma once

#include "gfx.h"

namespace core {

// The width and height of images and of the swapchain.
constexpr int kSize = 8;
constexpr size_t kImageBytes = size_t{kSize} * kSize * 4;
constexpr size_t kBufferBytes = 64;

inline sg_range bytes(size_t size) {
    static const uint8_t kZeroes[4096] = {};
    return {kZeroes, size};
}

inline sg_buffer vertex_buffer() {
    return sg_make_buffer({.data = bytes(kBufferBytes)});
}

inline sg_buffer index_buffer() {
    return sg_make_buffer({.usage = {.index_buffer = true}, .data = bytes(kBufferBytes)});
}

inline sg_buffer stream_buffer() {
    return sg_make_buffer(
        {.size = kBufferBytes, .usage = {.vertex_buffer = true, .index_buffer = true, .stream_update = true}});
}

inline sg_buffer unsealed_buffer() {
    return sg_make_buffer({.size = kBufferBytes, .usage = {.write_unsealed = true}});
}

inline sg_buffer transient_buffer() {
    return sg_make_buffer({.size = kBufferBytes, .usage = {.write_transient = true}});
}

inline sg_buffer staging_buffer(size_t size = kImageBytes) {
    return sg_make_buffer({.size = size, .usage = {.staging_buffer = true, .write_transient = true}});
}

// Makes an image whose width and height default to kSize.
inline sg_image image(sg_image_desc desc) {
    desc.width = desc.width ? desc.width : kSize;
    desc.height = desc.height ? desc.height : kSize;
    return sg_make_image(desc);
}

inline sg_image_data pixels(size_t size = kImageBytes) {
    return {.mip_levels = {bytes(size)}};
}

inline sg_image dynamic_image(sg_image_desc desc = {}) {
    desc.usage.dynamic_update = true;
    return image(desc);
}

inline sg_image transient_image(sg_image_desc desc = {}) {
    desc.usage.write_transient = true;
    return image(desc);
}

inline sg_image unsealed_image(sg_image_desc desc = {}) {
    desc.usage.write_unsealed = true;
    return image(desc);
}

inline sg_image color_image(sg_image_desc desc = {}) {
    desc.usage.color_attachment = true;
    return image(desc);
}

inline sg_image resolve_image(sg_image_desc desc = {}) {
    desc.usage.resolve_attachment = true;
    return image(desc);
}

inline sg_image depth_image(sg_image_desc desc = {}) {
    desc.usage.depth_stencil_attachment = true;
    return image(desc);
}

inline sg_view texture_view(sg_image parent = dynamic_image()) {
    return sg_make_view({.texture = {.image = parent}});
}

inline sg_view color_view(sg_image parent = color_image()) {
    return sg_make_view({.color_attachment = {.image = parent}});
}

inline sg_view resolve_view(sg_image parent = resolve_image()) {
    return sg_make_view({.resolve_attachment = {.image = parent}});
}

inline sg_view depth_view(sg_image parent = depth_image()) {
    return sg_make_view({.depth_stencil_attachment = {.image = parent}});
}

inline sg_sampler sampler(const sg_sampler_desc& desc = {}) {
    return sg_make_sampler(desc);
}

// Only the dummy back end accepts a shader without code.
inline sg_shader shader(const sg_shader_desc& desc = {}) {
    return sg_make_shader(desc);
}

// Makes a shader with an empty compute function, which every back end accepts.
inline sg_shader compute_shader(sg_shader_desc desc = {}) {
    // clang-format off
    static const uint32_t kCode[] = {
        0x07230203, 0x00010000, 0, 5, 0, // SPIR-V 1.0, ids below 5
        0x00020011, 1,                   // OpCapability Shader
        0x0003000E, 0, 1,                // OpMemoryModel Logical GLSL450
        0x0005000F, 5, 1, 0x6E69616D, 0, // OpEntryPoint GLCompute %1 "main"
        0x00060010, 1, 17, 1, 1, 1,      // OpExecutionMode %1 LocalSize 1 1 1
        0x00020013, 2,                   // %2 = OpTypeVoid
        0x00030021, 3, 2,                // %3 = OpTypeFunction %2
        0x00050036, 2, 1, 0, 3,          // %1 = OpFunction %2 None %3
        0x000200F8, 4,                   // %4 = OpLabel
        0x000100FD,                      // OpReturn
        0x00010038,                      // OpFunctionEnd
    };
    // clang-format on
    desc.compute_func.bytecode = SG_RANGE(kCode);
    return shader(desc);
}

// A shader interface that samples views[0] with samplers[0].
inline sg_shader_desc sampling(sg_shader_texture_view texture = {}, sg_sampler_type type = SG_SAMPLERTYPE_FILTERING) {
    texture.stage = texture.stage ? texture.stage : SG_SHADERSTAGE_FRAGMENT;
    return {.views = {{.texture = texture}},
            .samplers = {{.stage = texture.stage, .sampler_type = type, .spirv_set1_binding_n = 32}},
            .texture_sampler_pairs = {{.stage = texture.stage}}};
}

// Makes a pipeline, and also a shader for it if the desc has none.
inline sg_pipeline pipeline(sg_pipeline_desc desc = {}) {
    if (desc.shader.id == SG_INVALID_ID) {
        desc.shader = desc.compute ? compute_shader() : shader();
    }
    return sg_make_pipeline(desc);
}

inline sg_vertex_layout_state one_attribute() {
    return {.attrs = {{.format = SG_VERTEXFORMAT_FLOAT3}}};
}

inline void begin_swapchain_pass() {
    sg_begin_pass({.swapchain = {.width = kSize, .height = kSize}});
}

inline void begin_compute_pass() {
    sg_begin_pass({.compute = true});
}

inline void begin_offscreen_pass(const sg_attachments& attachments) {
    sg_begin_pass({.attachments = attachments});
}

// Passes the handle to a function such as sg_destroy_buffer, and then returns it.
template <typename Handle>
Handle after(void (*call)(Handle), Handle handle) {
    call(handle);
    return handle;
}

} // namespace core
