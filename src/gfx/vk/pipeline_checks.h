// What a render pipeline needs of the device, checked in every build: a driver would not say what it lacks.
#pragma once

#include "gfx/core/describe.h"
#include "gfx/vk/capabilities.h"

enum { _SG_MAX_STEP_RATE = 65535 }; // the most that every device with step rates allows

static bool _sg_gpu_needs(const _sg_gpu_t* gpu, bool needed, _saker_feature_t feature) {
    return !needed || _sg_gpu_has(gpu, feature) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_FEATURE_MISSING, "%s", _saker_feature_rows[feature].name);
}

static bool _sg_has_step_rate(const sg_vertex_buffer_layout_state* buffer) {
    return buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE && buffer->step_rate > 1;
}

static bool _sg_check_vertex_layout(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc) {
    for (int i = 0; i < _sg_attribute_count(desc); i++) {
        const sg_vertex_attr_state* attribute = &desc->layout.attrs[i];
        const sg_vertex_buffer_layout_state* buffer = &desc->layout.buffers[attribute->buffer_index];
        if (!_sg_has_vertex_format(gpu, attribute->format)) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "attribute %d has vertex format %d", i,
                            attribute->format);
        }
        if ((uint32_t)attribute->offset > gpu->limits.maxVertexInputAttributeOffset ||
            (uint32_t)buffer->stride > gpu->limits.maxVertexInputBindingStride) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED,
                            "attribute %d has offset %d and stride %d; the limits are %u and %u", i, attribute->offset,
                            buffer->stride, gpu->limits.maxVertexInputAttributeOffset,
                            gpu->limits.maxVertexInputBindingStride);
        }
        if (_sg_has_step_rate(buffer) && buffer->step_rate > _SG_MAX_STEP_RATE) {
            return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "attribute %d has step_rate %d; the limit is %d", i,
                            buffer->step_rate, _SG_MAX_STEP_RATE);
        }
        if (!_sg_gpu_needs(gpu, _sg_has_step_rate(buffer), _SAKER_FEATURE_INSTANCE_STEP_RATE)) {
            return false;
        }
    }
    return true;
}

static bool _sg_blends_two_sources(const sg_blend_state* blend) {
    return blend->enabled &&
           _SG_MAX(_SG_MAX(blend->src_factor_rgb, blend->dst_factor_rgb),
                   _SG_MAX(blend->src_factor_alpha, blend->dst_factor_alpha)) >= SG_BLENDFACTOR_SRC1_COLOR;
}

static bool _sg_check_color_target(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                   const sg_color_target_state* target, int index) {
    const sg_pixelformat_info* format = &_SG_ROW(capabilities->formats, target->pixel_format);
    if (!format->render || format->depth || (target->blend.enabled && !format->blend)) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "colour %d cannot be %s in pixel format %d", index,
                        format->render && !format->depth ? "blended" : "rendered", target->pixel_format);
    }
    return _sg_gpu_needs(gpu, _sg_blends_two_sources(&target->blend), _SAKER_FEATURE_DUAL_SOURCE_BLEND);
}

static bool _sg_check_targets(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                              const sg_pipeline_desc* desc) {
    if (desc->color_count < 0 || desc->color_count > (int)gpu->limits.maxColorAttachments) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "color_count is %d, not 0 to %u", desc->color_count,
                        gpu->limits.maxColorAttachments);
    }
    for (int i = 0; i < desc->color_count; i++) {
        if (!_sg_check_color_target(gpu, capabilities, &desc->colors[i], i)) {
            return false;
        }
    }
    const sg_pixel_format depth = desc->depth.pixel_format;
    if (depth != SG_PIXELFORMAT_NONE && !_SG_ROW(capabilities->formats, depth).depth) {
        return _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "pixel format %d holds no depth", depth);
    }
    VkSampleCountFlags counts =
        desc->color_count > 0 ? gpu->limits.framebufferColorSampleCounts : gpu->limits.framebufferDepthSampleCounts;
    for (int i = 0; desc->sample_count > 1 && i < desc->color_count; i++) {
        counts &= _sg_sample_counts(gpu, desc->colors[i].pixel_format, false);
    }
    if (desc->sample_count > 1 && depth != SG_PIXELFORMAT_NONE) {
        counts &= _sg_sample_counts(gpu, depth, false);
    }
    return _sg_vk_has_sample_count(counts, desc->sample_count) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_LIMIT_EXCEEDED, "sample_count is %d; the device's counts add up to %u",
                    desc->sample_count, counts);
}

static bool _sg_check_render_pipeline(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                      const sg_pipeline_desc* desc) {
    if (desc->depth.bias_clamp != 0.0f && !_sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_BIAS_CLAMP)) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_FEATURE_MISSING, "depthBiasClamp; bias_clamp is ignored");
    }
    return _sg_check_vertex_layout(gpu, desc) && _sg_check_targets(gpu, capabilities, desc);
}
