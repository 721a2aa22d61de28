// Translates gfx.h's enums to Vulkan's. Defaults have already been applied. A release build does not validate enums, so
// every function also returns a harmless result for a value that is out of range. In particular, _SG_ROW(array, index)
// is array[index], or array[0] if the index is out of range.
#pragma once

#include "gfx/core/formats.h"
#include "gfx/core/stages.h"
#include "gfx/vk/device/gpu.h"

#define _SG_VK_FORMAT_ROW(name, bytes, kind, vulkan) VK_FORMAT_##vulkan,

// The formats come from the table in core/format_table.h, except that the depth formats depend on the device. Returns
// VK_FORMAT_UNDEFINED for the first two enumerators, _SG_PIXELFORMAT_DEFAULT and SG_PIXELFORMAT_NONE.
static VkFormat _sg_vk_pixel_format(const _sg_gpu_t* gpu, sg_pixel_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED, _SG_PIXEL_FORMATS(_SG_VK_FORMAT_ROW)};
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return gpu->depth_format;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return gpu->depth_stencil_format;
        default: return _SG_ROW(rows, format);
    }
}

// Returns VK_FORMAT_UNDEFINED for SG_VERTEXFORMAT_INVALID.
static VkFormat _sg_vk_vertex_format(sg_vertex_format format) {
    static const VkFormat rows[] = {VK_FORMAT_UNDEFINED, _SG_VERTEX_FORMATS(_SG_VK_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// Returns every aspect of the format.
static VkImageAspectFlags _sg_vk_aspects(sg_pixel_format format) {
    switch (format) {
        case SG_PIXELFORMAT_DEPTH: return VK_IMAGE_ASPECT_DEPTH_BIT;
        case SG_PIXELFORMAT_DEPTH_STENCIL: return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
        default: return VK_IMAGE_ASPECT_COLOR_BIT;
    }
}

// Returns the one aspect that is sampled and copied. For a depth-stencil format, that is depth.
static VkImageAspectFlags _sg_vk_color_or_depth_aspect(sg_pixel_format format) {
    return _sg_is_depth_format(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkImageViewType _sg_vk_view_type(sg_image_type type) {
    switch (type) {
        case SG_IMAGETYPE_CUBE: return VK_IMAGE_VIEW_TYPE_CUBE;
        case SG_IMAGETYPE_3D: return VK_IMAGE_VIEW_TYPE_3D;
        case SG_IMAGETYPE_ARRAY: return VK_IMAGE_VIEW_TYPE_2D_ARRAY;
        default: return VK_IMAGE_VIEW_TYPE_2D;
    }
}

// The parameters are the columns of _SG_SHADER_STAGES, the table in core/stages.h.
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

// The parameters are the columns of _SG_PIPELINE_KINDS, the table in core/stages.h.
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
    switch (wrap) {
        case SG_WRAP_CLAMP_TO_EDGE: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
        case SG_WRAP_CLAMP_TO_BORDER: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
        case SG_WRAP_MIRRORED_REPEAT: return VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
        default: return VK_SAMPLER_ADDRESS_MODE_REPEAT;
    }
}

static VkBorderColor _sg_vk_border_color(sg_border_color color) {
    switch (color) {
        case SG_BORDERCOLOR_TRANSPARENT_BLACK: return VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
        case SG_BORDERCOLOR_OPAQUE_WHITE: return VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
        default: return VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    }
}

static VkBorderColor _sg_vk_integer_border_color(VkBorderColor color) {
    switch (color) {
        case VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK: return VK_BORDER_COLOR_INT_TRANSPARENT_BLACK;
        case VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE: return VK_BORDER_COLOR_INT_OPAQUE_WHITE;
        default: return VK_BORDER_COLOR_INT_OPAQUE_BLACK;
    }
}

static VkCompareOp _sg_vk_compare_op(sg_compare_func function) {
    switch (function) {
        case SG_COMPAREFUNC_NEVER: return VK_COMPARE_OP_NEVER;
        case SG_COMPAREFUNC_LESS: return VK_COMPARE_OP_LESS;
        case SG_COMPAREFUNC_EQUAL: return VK_COMPARE_OP_EQUAL;
        case SG_COMPAREFUNC_LESS_EQUAL: return VK_COMPARE_OP_LESS_OR_EQUAL;
        case SG_COMPAREFUNC_GREATER: return VK_COMPARE_OP_GREATER;
        case SG_COMPAREFUNC_NOT_EQUAL: return VK_COMPARE_OP_NOT_EQUAL;
        case SG_COMPAREFUNC_GREATER_EQUAL: return VK_COMPARE_OP_GREATER_OR_EQUAL;
        default: return VK_COMPARE_OP_ALWAYS;
    }
}

static VkStencilOp _sg_vk_stencil_op(sg_stencil_op op) {
    switch (op) {
        case SG_STENCILOP_ZERO: return VK_STENCIL_OP_ZERO;
        case SG_STENCILOP_REPLACE: return VK_STENCIL_OP_REPLACE;
        case SG_STENCILOP_INCR_CLAMP: return VK_STENCIL_OP_INCREMENT_AND_CLAMP;
        case SG_STENCILOP_DECR_CLAMP: return VK_STENCIL_OP_DECREMENT_AND_CLAMP;
        case SG_STENCILOP_INVERT: return VK_STENCIL_OP_INVERT;
        case SG_STENCILOP_INCR_WRAP: return VK_STENCIL_OP_INCREMENT_AND_WRAP;
        case SG_STENCILOP_DECR_WRAP: return VK_STENCIL_OP_DECREMENT_AND_WRAP;
        default: return VK_STENCIL_OP_KEEP;
    }
}

static VkBlendFactor _sg_vk_blend_factor(sg_blend_factor factor) {
    switch (factor) {
        case SG_BLENDFACTOR_ONE: return VK_BLEND_FACTOR_ONE;
        case SG_BLENDFACTOR_SRC_COLOR: return VK_BLEND_FACTOR_SRC_COLOR;
        case SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR: return VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR;
        case SG_BLENDFACTOR_SRC_ALPHA: return VK_BLEND_FACTOR_SRC_ALPHA;
        case SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA: return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        case SG_BLENDFACTOR_DST_COLOR: return VK_BLEND_FACTOR_DST_COLOR;
        case SG_BLENDFACTOR_ONE_MINUS_DST_COLOR: return VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;
        case SG_BLENDFACTOR_DST_ALPHA: return VK_BLEND_FACTOR_DST_ALPHA;
        case SG_BLENDFACTOR_ONE_MINUS_DST_ALPHA: return VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA;
        case SG_BLENDFACTOR_SRC_ALPHA_SATURATED: return VK_BLEND_FACTOR_SRC_ALPHA_SATURATE;
        case SG_BLENDFACTOR_BLEND_COLOR: return VK_BLEND_FACTOR_CONSTANT_COLOR;
        case SG_BLENDFACTOR_ONE_MINUS_BLEND_COLOR: return VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR;
        case SG_BLENDFACTOR_BLEND_ALPHA: return VK_BLEND_FACTOR_CONSTANT_ALPHA;
        case SG_BLENDFACTOR_ONE_MINUS_BLEND_ALPHA: return VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA;
        case SG_BLENDFACTOR_SRC1_COLOR: return VK_BLEND_FACTOR_SRC1_COLOR;
        case SG_BLENDFACTOR_ONE_MINUS_SRC1_COLOR: return VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR;
        case SG_BLENDFACTOR_SRC1_ALPHA: return VK_BLEND_FACTOR_SRC1_ALPHA;
        case SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA: return VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA;
        default: return VK_BLEND_FACTOR_ZERO;
    }
}

static VkBlendOp _sg_vk_blend_op(sg_blend_op op) {
    switch (op) {
        case SG_BLENDOP_SUBTRACT: return VK_BLEND_OP_SUBTRACT;
        case SG_BLENDOP_REVERSE_SUBTRACT: return VK_BLEND_OP_REVERSE_SUBTRACT;
        case SG_BLENDOP_MIN: return VK_BLEND_OP_MIN;
        case SG_BLENDOP_MAX: return VK_BLEND_OP_MAX;
        default: return VK_BLEND_OP_ADD;
    }
}

// The R, G, B and A bits equal Vulkan's. SG_COLORMASK_NONE is a higher bit, which is masked off.
static VkColorComponentFlags _sg_vk_color_mask(sg_color_mask mask) {
    return (VkColorComponentFlags)mask & SG_COLORMASK_RGBA;
}

static VkPrimitiveTopology _sg_vk_topology(sg_primitive_type type) {
    switch (type) {
        case SG_PRIMITIVETYPE_POINTS: return VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
        case SG_PRIMITIVETYPE_LINES: return VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
        case SG_PRIMITIVETYPE_LINE_STRIP: return VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
        case SG_PRIMITIVETYPE_TRIANGLE_STRIP: return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
        default: return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    }
}

static VkCullModeFlags _sg_vk_cull_mode(sg_cull_mode mode) {
    switch (mode) {
        case SG_CULLMODE_FRONT: return VK_CULL_MODE_FRONT_BIT;
        case SG_CULLMODE_BACK: return VK_CULL_MODE_BACK_BIT;
        default: return VK_CULL_MODE_NONE;
    }
}

static VkFrontFace _sg_vk_front_face(sg_face_winding winding) {
    return winding == SG_FACEWINDING_CCW ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE;
}

static VkIndexType _sg_vk_index_type(sg_index_type type) {
    return type == SG_INDEXTYPE_UINT16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

static VkAttachmentLoadOp _sg_vk_load_op(sg_load_action action) {
    switch (action) {
        case SG_LOADACTION_LOAD: return VK_ATTACHMENT_LOAD_OP_LOAD;
        case SG_LOADACTION_DONTCARE: return VK_ATTACHMENT_LOAD_OP_DONT_CARE;
        default: return VK_ATTACHMENT_LOAD_OP_CLEAR;
    }
}

static VkAttachmentStoreOp _sg_vk_store_op(sg_store_action action) {
    return action == SG_STOREACTION_DONTCARE ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE;
}

// Returns whether `count` is one of `counts`. The value of each VkSampleCountFlagBits is the sample count itself.
static bool _sg_vk_has_sample_count(VkSampleCountFlags counts, int count) {
    return count > 0 && (count & (count - 1)) == 0 && (counts & (VkSampleCountFlags)count);
}
