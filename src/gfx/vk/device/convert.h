// Translation of the API's enums into Vulkan's. Defaults have been applied; a value out of range gives the first row.
#pragma once

#include "gfx/core/formats.h"
#include "gfx/core/stages.h"
#include "gfx/vk/device/gpu.h"

#define _SG_VK_FORMAT_ROW(name, bytes, kind, vulkan) VK_FORMAT_##vulkan,

static VkFormat _sg_vk_pixel_format(const _sg_gpu_t* gpu, sg_pixel_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED, _SG_PIXEL_FORMATS(_SG_VK_FORMAT_ROW)};
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return gpu->depth_format;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return gpu->depth_stencil_format;
        default: return _SG_ROW(rows, format);
    }
}

static VkFormat _sg_vk_vertex_format(sg_vertex_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, _SG_VERTEX_FORMATS(_SG_VK_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// All that the format has.
static VkImageAspectFlags _sg_vk_aspects(sg_pixel_format format) {
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return VK_IMAGE_ASPECT_DEPTH_BIT;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
        default: return VK_IMAGE_ASPECT_COLOR_BIT;
    }
}

// The one that is sampled and copied.
static VkImageAspectFlags _sg_vk_main_aspect(sg_pixel_format format) {
    return _sg_is_depth_format(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkImageViewType _sg_vk_view_type(sg_image_type type) {
    static const VkImageViewType rows[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE,
                                           VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    return _SG_ROW(rows, type);
}

#define _SG_ADD_VK_SHADER_STAGE(stage, name, function, model, kind, vk_stage, vk_pipeline_stage) \
    if (stages & _sg_stage_bit(SG_SHADERSTAGE_##stage)) { \
        flags |= VK_SHADER_STAGE_##vk_stage##_BIT; \
    }

static inline VkShaderStageFlags _sg_vk_shader_stages(_sg_stage_mask_t stages) {
    VkShaderStageFlags flags = 0;
    _SG_SHADER_STAGES(_SG_ADD_VK_SHADER_STAGE)
    return flags;
}

static inline VkShaderStageFlagBits _sg_vk_stage(sg_shader_stage stage) {
    SOKOL_ASSERT(_sg_stage_bit(stage));
    return (VkShaderStageFlagBits)_sg_vk_shader_stages(_sg_stage_bit(stage));
}

#define _SG_ADD_VK_PIPELINE_STAGE(stage, name, function, model, kind, vk_stage, vk_pipeline_stage) \
    if (stages & _sg_stage_bit(SG_SHADERSTAGE_##stage)) { \
        flags |= VK_PIPELINE_STAGE_2_##vk_pipeline_stage##_BIT; \
    }

// Returns the pipeline stages in which the given shader stages execute, for the stage masks of barriers.
static inline VkPipelineStageFlags2 _sg_vk_pipeline_stages(_sg_stage_mask_t stages) {
    VkPipelineStageFlags2 flags = 0;
    _SG_SHADER_STAGES(_SG_ADD_VK_PIPELINE_STAGE)
    return flags;
}

#define _SG_VK_BIND_POINT_ROW(kind, bind_point) VK_PIPELINE_BIND_POINT_##bind_point,

static inline VkPipelineBindPoint _sg_vk_bind_point(_sg_pipeline_kind_t kind) {
    static const VkPipelineBindPoint rows[] = {_SG_PIPELINE_KINDS(_SG_VK_BIND_POINT_ROW)};
    return _SG_ROW(rows, kind);
}

static VkFilter _sg_vk_filter(sg_filter filter) {
    return filter == SG_FILTER_LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
}

static VkSamplerMipmapMode _sg_vk_mipmap_mode(sg_filter filter) {
    return filter == SG_FILTER_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST;
}

static VkSamplerAddressMode _sg_vk_address_mode(sg_wrap wrap) {
    static const VkSamplerAddressMode rows[] = {
        VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT};
    return _SG_ROW(rows, wrap);
}

static VkBorderColor _sg_vk_border_color(sg_border_color color) {
    static const VkBorderColor rows[] = {VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK,
                                         VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE};
    return _SG_ROW(rows, color);
}

static VkBorderColor _sg_vk_integer_border_color(VkBorderColor color) {
    switch (color) {
        case VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK: return VK_BORDER_COLOR_INT_TRANSPARENT_BLACK;
        case VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE: return VK_BORDER_COLOR_INT_OPAQUE_WHITE;
        default: return VK_BORDER_COLOR_INT_OPAQUE_BLACK;
    }
}

static VkCompareOp _sg_vk_compare_op(sg_compare_func function) {
    static const VkCompareOp rows[] = {
        VK_COMPARE_OP_ALWAYS,        VK_COMPARE_OP_NEVER,   VK_COMPARE_OP_LESS,      VK_COMPARE_OP_EQUAL,
        VK_COMPARE_OP_LESS_OR_EQUAL, VK_COMPARE_OP_GREATER, VK_COMPARE_OP_NOT_EQUAL, VK_COMPARE_OP_GREATER_OR_EQUAL,
        VK_COMPARE_OP_ALWAYS};
    return _SG_ROW(rows, function);
}

static VkStencilOp _sg_vk_stencil_op(sg_stencil_op op) {
    static const VkStencilOp rows[] = {VK_STENCIL_OP_KEEP,
                                       VK_STENCIL_OP_KEEP,
                                       VK_STENCIL_OP_ZERO,
                                       VK_STENCIL_OP_REPLACE,
                                       VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                       VK_STENCIL_OP_DECREMENT_AND_CLAMP,
                                       VK_STENCIL_OP_INVERT,
                                       VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                       VK_STENCIL_OP_DECREMENT_AND_WRAP};
    return _SG_ROW(rows, op);
}

static VkBlendFactor _sg_vk_blend_factor(sg_blend_factor factor) {
    static const VkBlendFactor rows[] = {VK_BLEND_FACTOR_ZERO,
                                         VK_BLEND_FACTOR_ZERO,
                                         VK_BLEND_FACTOR_ONE,
                                         VK_BLEND_FACTOR_SRC_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR,
                                         VK_BLEND_FACTOR_SRC_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                         VK_BLEND_FACTOR_DST_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR,
                                         VK_BLEND_FACTOR_DST_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
                                         VK_BLEND_FACTOR_SRC_ALPHA_SATURATE,
                                         VK_BLEND_FACTOR_CONSTANT_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR,
                                         VK_BLEND_FACTOR_CONSTANT_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
                                         VK_BLEND_FACTOR_SRC1_COLOR,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR,
                                         VK_BLEND_FACTOR_SRC1_ALPHA,
                                         VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA};
    return _SG_ROW(rows, factor);
}

static VkBlendOp _sg_vk_blend_op(sg_blend_op op) {
    static const VkBlendOp rows[] = {VK_BLEND_OP_ADD,      VK_BLEND_OP_ADD,
                                     VK_BLEND_OP_SUBTRACT, VK_BLEND_OP_REVERSE_SUBTRACT,
                                     VK_BLEND_OP_MIN,      VK_BLEND_OP_MAX};
    return _SG_ROW(rows, op);
}

// The four channel bits are Vulkan's, and NONE lies above them.
static VkColorComponentFlags _sg_vk_color_mask(sg_color_mask mask) {
    return (VkColorComponentFlags)mask & SG_COLORMASK_RGBA;
}

static VkPrimitiveTopology _sg_vk_topology(sg_primitive_type type) {
    static const VkPrimitiveTopology rows[] = {
        VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_PRIMITIVE_TOPOLOGY_POINT_LIST,    VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        VK_PRIMITIVE_TOPOLOGY_LINE_STRIP,    VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
    return _SG_ROW(rows, type);
}

static VkCullModeFlags _sg_vk_cull_mode(sg_cull_mode mode) {
    static const VkCullModeFlags rows[] = {VK_CULL_MODE_NONE, VK_CULL_MODE_NONE, VK_CULL_MODE_FRONT_BIT,
                                           VK_CULL_MODE_BACK_BIT};
    return _SG_ROW(rows, mode);
}

static VkFrontFace _sg_vk_front_face(sg_face_winding winding) {
    return winding == SG_FACEWINDING_CCW ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE;
}

static VkIndexType _sg_vk_index_type(sg_index_type type) {
    return type == SG_INDEXTYPE_UINT16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

static VkAttachmentLoadOp _sg_vk_load_op(sg_load_action action) {
    static const VkAttachmentLoadOp rows[] = {VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_LOAD_OP_CLEAR,
                                              VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    return _SG_ROW(rows, action);
}

static VkAttachmentStoreOp _sg_vk_store_op(sg_store_action action) {
    return action == SG_STOREACTION_DONTCARE ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE;
}

// Vulkan's bit for a sample count is the count itself.
static bool _sg_vk_has_sample_count(VkSampleCountFlags counts, int count) {
    return count > 0 && (count & (count - 1)) == 0 && (counts & (VkSampleCountFlags)count);
}
