// Checks, in every build, that the device has the formats, features and limits that a graphics pipeline needs. Drivers
// do not report these mistakes. Each check logs an error and returns false if it fails.
#pragma once

#include "gfx/core/describe.h"
#include "gfx/validate/always/linkage.h"
#include "gfx/vk/pipelines/shader_limits.h"

_SG_BEGIN_COLD_CODE

enum { _SG_MAX_STEP_RATE = 65535 }; // the least maxVertexAttribDivisor that Vulkan allows

// Fails if the feature is `needed` and the device does not have it.
static bool _sg_guard_device_feature(const _sg_gpu_t* gpu, bool needed, _saker_feature_t feature) {
    if (needed && !_sg_gpu_has(gpu, feature)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FEATURE_MISSING, "%s", _saker_feature_rows[feature].name);
        return false;
    }
    return true;
}

// Returns whether the buffer needs a vertex attribute divisor.
static bool _sg_has_step_rate(const sg_vertex_buffer_layout_state* buffer) {
    return buffer->step_func == SG_VERTEXSTEP_PER_INSTANCE && buffer->step_rate > 1;
}

static bool _sg_guard_vertex_attribute(const _sg_gpu_t* gpu, const sg_vertex_layout_state* layout, int index) {
    const sg_vertex_attr_state* attribute = &layout->attrs[index];
    SOKOL_ASSERT(attribute->buffer_index >= 0 && attribute->buffer_index < SG_MAX_VERTEXBUFFER_BINDSLOTS);
    const sg_vertex_buffer_layout_state* buffer = &layout->buffers[attribute->buffer_index];
    if (!_sg_has_vertex_format(gpu, attribute->format)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "layout.attrs[%d] is %s", index,
                  _sg_vertex_format_name(attribute->format));
        return false;
    }
    if ((uint32_t)attribute->offset > gpu->limits.maxVertexInputAttributeOffset ||
        (uint32_t)buffer->stride > gpu->limits.maxVertexInputBindingStride) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "layout.attrs[%d] has offset %d and stride %d; the offset must be 0 to %u, and the stride 0 to %u",
                  index, attribute->offset, buffer->stride, gpu->limits.maxVertexInputAttributeOffset,
                  gpu->limits.maxVertexInputBindingStride);
        return false;
    }
    if (_sg_has_step_rate(buffer) && buffer->step_rate > _SG_MAX_STEP_RATE) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "layout.attrs[%d] has step_rate %d; the limit is %d", index,
                  buffer->step_rate, _SG_MAX_STEP_RATE);
        return false;
    }
    return _sg_guard_device_feature(gpu, _sg_has_step_rate(buffer), _SAKER_FEATURE_INSTANCE_STEP_RATE);
}

static bool _sg_guard_color_target(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                   const sg_color_target_state* target, int index) {
    const sg_pixelformat_info* support = &_SG_ROW(capabilities->formats, target->pixel_format);
    if (!support->render || support->depth || (target->blend.enabled && !support->blend)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "colors[%d] cannot be %s in %s", index,
                  support->render && !support->depth ? "blended" : "rendered",
                  _sg_pixel_format_name(target->pixel_format));
        return false;
    }
    return _sg_guard_device_feature(gpu, target->blend.enabled && _sg_has_dual_source_factor(&target->blend),
                                    _SAKER_FEATURE_DUAL_SOURCE_BLEND);
}

static bool _sg_guard_pipeline_sample_count(const _sg_gpu_t* gpu, const sg_pipeline_desc* desc) {
    VkSampleCountFlags counts =
        desc->color_count > 0 ? gpu->limits.framebufferColorSampleCounts : gpu->limits.framebufferDepthSampleCounts;
    for (int i = 0; desc->sample_count != 1 && i < desc->color_count; i++) {
        counts &= _sg_query_sample_counts(gpu, desc->colors[i].pixel_format, /* sampled */ false);
    }
    if (desc->sample_count != 1 && desc->depth.pixel_format != SG_PIXELFORMAT_NONE) {
        counts &= _sg_query_sample_counts(gpu, desc->depth.pixel_format, /* sampled */ false);
    }
    return _sg_guard_sample_count(gpu->context, desc->sample_count, counts);
}

static bool _sg_guard_attachment_formats(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                         const sg_pipeline_desc* desc) {
    if (desc->color_count < 0 || desc->color_count > capabilities->limits.max_color_attachments) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "color_count is %d, not 0 to %d", desc->color_count,
                  capabilities->limits.max_color_attachments);
        return false;
    }
    for (int i = 0; i < desc->color_count; i++) {
        if (!_sg_guard_color_target(gpu, capabilities, &desc->colors[i], i)) {
            return false;
        }
    }
    const sg_pixel_format depth = desc->depth.pixel_format;
    if (depth != SG_PIXELFORMAT_NONE && !_SG_ROW(capabilities->formats, depth).depth) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "depth.pixel_format is %s, which is not a depth format",
                  _sg_pixel_format_name(depth));
        return false;
    }
    return _sg_guard_pipeline_sample_count(gpu, desc);
}

// Checks everything that the desc alone decides. _sg_guard_linkage follows once the shader's inputs and outputs have
// been matched with the desc.
static bool _sg_guard_graphics_pipeline(const _sg_gpu_t* gpu, const _sg_capabilities_t* capabilities,
                                        const sg_pipeline_desc* desc) {
    if (desc->depth.bias_clamp != 0.0f && !_sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_BIAS_CLAMP)) {
        _SG_WARN(gpu->context, SGX_LOGITEM_FEATURE_MISSING, "depthBiasClamp; bias_clamp is ignored");
    }
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if (!_sg_has_attribute(desc, i)) {
            continue;
        }
        if (!_sg_guard_vertex_attribute(gpu, &desc->layout, i)) {
            return false;
        }
    }
    return _sg_guard_attachment_formats(gpu, capabilities, desc);
}

// Each attribute that is read must be aligned for its format (VUID-vkCmdDraw-format-10389 and 10390).
static bool _sg_guard_attribute_alignment(const _sg_linkage_t* linkage) {
    const sg_vertex_layout_state* layout = &linkage->desc->layout;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        if (!(linkage->read_attributes & (1u << i))) {
            continue;
        }
        const sg_vertex_attr_state* attribute = &layout->attrs[i];
        const int stride = layout->buffers[attribute->buffer_index].stride;
        const int alignment = _sg_vertex_alignment(attribute->format);
        if (attribute->offset % alignment != 0 || stride % alignment != 0) {
            _SG_ERROR(linkage->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                      "layout.attrs[%d] has offset %d and stride %d, and %s needs multiples of %d", i,
                      attribute->offset, stride, _sg_vertex_format_name(attribute->format), alignment);
            return false;
        }
    }
    return true;
}

// Checks the limits that depend on which attributes the shader reads and which colour attachments it writes. `linkage`
// holds both: it is the result of matching the shader's inputs and outputs with the pipeline's desc.
static bool _sg_guard_linkage(const _sg_gpu_t* gpu, const _sg_shader_t* shader, const _sg_linkage_t* linkage) {
    const sg_pipeline_desc* desc = linkage->desc;
    bool dual_source = false;
    int output_count = 0;
    int outputs_end = 0; // one past the last colour attachment that is written
    for (int i = 0; i < desc->color_count; i++) {
        dual_source |= desc->colors[i].blend.enabled && _sg_has_dual_source_factor(&desc->colors[i].blend);
        if (linkage->written_colors & (1u << i)) {
            output_count++;
            outputs_end = i + 1;
        }
    }
    if (dual_source && !linkage->has_second_source) {
        _SG_WARN(gpu->context, SGX_LOGITEM_SHADER_INTERFACE,
                 "a SRC1 blend factor is undefined, since the fragment stage has no output with index = 1");
    }
    if (desc->alpha_to_coverage_enabled && !linkage->has_alpha) {
        _SG_WARN(gpu->context, SGX_LOGITEM_SHADER_INTERFACE,
                 "alpha_to_coverage_enabled is ignored, since location 0 has no float output with an alpha");
    }

    const _sg_stage_mask_t fragment = _sg_stage_bit(SG_SHADERSTAGE_FRAGMENT);
    const int storage_count = _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEBUFFER, fragment) +
                              _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEIMAGE, fragment);
    const _sg_limit_t rows[] = {
        _SG_LIMIT("the number of colour attachments with dual-source blending", dual_source ? outputs_end : 0,
                  maxFragmentDualSrcAttachments),
        _SG_LIMIT("the number of outputs and storage buffers", output_count + storage_count,
                  maxFragmentCombinedOutputResources),
    };
    if (!_sg_guard_device_limits(gpu, "fragment stage", rows, _SAKER_COUNT(rows))) {
        return false;
    }
    return _sg_guard_attribute_alignment(linkage);
}

_SG_END_COLD_CODE
