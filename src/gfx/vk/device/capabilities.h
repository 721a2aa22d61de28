// Queries the device for the results of sg_query_features, sg_query_limits and sg_query_pixelformat. A feature is
// reported only if it is enabled on the device, not merely supported.
#pragma once

#include "gfx/core/state.h"
#include "gfx/vk/device/convert.h"

_SG_BEGIN_COLD_CODE

static VkFormatProperties _sg_format_properties(const _sg_gpu_t* gpu, VkFormat format) {
    _SG_ZEROED(VkFormatProperties, properties);
    gpu->vk.vkGetPhysicalDeviceFormatProperties(gpu->physical_device, format, &properties);
    return properties;
}

// Returns the features of a pixel format in images with optimal tiling.
static VkFormatFeatureFlags2 _sg_format_features(const _sg_gpu_t* gpu, sg_pixel_format format) {
    _SAKER_VK_STRUCT(VkFormatProperties3, extended, FORMAT_PROPERTIES_3);
    _SAKER_VK_STRUCT(VkFormatProperties2, properties, FORMAT_PROPERTIES_2);
    properties.pNext = &extended;
    gpu->vk.vkGetPhysicalDeviceFormatProperties2(gpu->physical_device, _sg_vk_pixel_format(gpu, format), &properties);
    return extended.optimalTilingFeatures;
}

// Returns whether `sample_count` is one of `supported`. If it is not, logs an error that lists the supported counts.
static bool _sg_guard_sample_count(const _sg_context_t* context, int sample_count, VkSampleCountFlags supported) {
    if (_sg_vk_has_sample_count(supported, sample_count)) {
        return true;
    }
    char list[sizeof("1, 2, 4, 8, 16, 32, 64")] = "1";
    for (uint32_t count = 2; count <= VK_SAMPLE_COUNT_64_BIT; count *= 2) {
        if (supported & count) {
            const size_t length = strlen(list);
            (void)snprintf(list + length, sizeof(list) - length, ", %u", count);
        }
    }
    _SG_ERROR(context, SGX_LOGITEM_LIMIT_EXCEEDED, "sample_count %d is unsupported; supported: %s", sample_count, list);
    return false;
}

// Returns whether the device can fetch vertex attributes of this format.
static bool _sg_has_vertex_format(const _sg_gpu_t* gpu, sg_vertex_format format) {
    const VkFormat vk_format = _sg_vk_vertex_format(format);
    if (vk_format == VK_FORMAT_UNDEFINED) {
        return false;
    }
    return (_sg_format_properties(gpu, vk_format).bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT) != 0;
}

// Returns the sample counts that a 2D attachment of a renderable format supports. `sampled` says whether the image is
// also used as a texture.
static VkSampleCountFlags _sg_query_sample_counts(const _sg_gpu_t* gpu, sg_pixel_format format, bool sampled) {
    const VkImageUsageFlags attachment =
        _sg_is_depth_format(format) ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    const VkImageUsageFlags usage = attachment | (sampled ? (VkImageUsageFlags)VK_IMAGE_USAGE_SAMPLED_BIT : 0);
    const VkImageCreateFlags flags = 0;
    VkImageFormatProperties properties;
    const VkResult result = gpu->vk.vkGetPhysicalDeviceImageFormatProperties(
        gpu->physical_device, _sg_vk_pixel_format(gpu, format), VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, flags,
        &properties);
    return result == VK_SUCCESS ? properties.sampleCounts : (VkSampleCountFlags)VK_SAMPLE_COUNT_1_BIT;
}

// Some pixel formats have no GLSL format qualifier (in SPIR-V, no Image Format), so a shader can only declare a storage
// image of them without one. For those, clears `info->read` and `info->write` unless the device has the matching
// STORAGE_*_WITHOUT_FORMAT feature.
static void _sg_restrict_formatless_storage(const _sg_gpu_t* gpu, sg_pixel_format format, sg_pixelformat_info* info) {
    if (format == SG_PIXELFORMAT_BGRA8 || format == SG_PIXELFORMAT_SRGB8A8 || format == SG_PIXELFORMAT_SBGR8A8 ||
        format == SG_PIXELFORMAT_RGB9E5 || _sg_is_depth_format(format)) {
        const VkFormatFeatureFlags2 features = _sg_format_features(gpu, format);
        info->read &= (features & VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT) != 0;
        info->write &= (features & VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT) != 0;
    }
}

static void _sg_query_format(const _sg_gpu_t* gpu, sg_pixel_format format, sg_pixelformat_info* info) {
    const VkFormatFeatureFlags features =
        _sg_format_properties(gpu, _sg_vk_pixel_format(gpu, format)).optimalTilingFeatures;
    info->sample = (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) != 0;
    info->filter = (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) != 0;
    info->blend = (features & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT) != 0;
    info->depth = (features & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
    info->render = info->depth || (features & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT);
    info->read = (features & VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) != 0;
    info->write = info->read;
    _sg_restrict_formatless_storage(gpu, format, info);
    info->msaa = info->render && _sg_query_sample_counts(gpu, format, info->sample) > VK_SAMPLE_COUNT_1_BIT;
}

static int _sg_clamp_limit(uint32_t device_limit, int highest) {
    return (int)_SG_MIN(device_limit, (uint32_t)highest);
}

static void _sg_query_limits(const VkPhysicalDeviceLimits* device, sg_limits* limits) {
    limits->max_image_size_2d = _sg_clamp_limit(device->maxImageDimension2D, INT32_MAX);
    limits->max_image_size_cube = _sg_clamp_limit(device->maxImageDimensionCube, INT32_MAX);
    limits->max_image_size_3d = _sg_clamp_limit(device->maxImageDimension3D, INT32_MAX);
    limits->max_image_size_array = limits->max_image_size_2d;
    limits->max_image_array_layers = _sg_clamp_limit(device->maxImageArrayLayers, INT32_MAX);
    limits->max_vertex_attrs = _sg_clamp_limit(device->maxVertexInputAttributes, SG_MAX_VERTEX_ATTRIBUTES);
    limits->max_color_attachments = _sg_clamp_limit(
        _SG_MIN(device->maxFragmentOutputAttachments, device->maxColorAttachments), SG_MAX_COLOR_ATTACHMENTS);
    limits->max_texture_bindings_per_stage =
        _sg_clamp_limit(device->maxPerStageDescriptorSampledImages, SG_MAX_VIEW_BINDSLOTS);
    limits->max_storage_buffer_bindings_per_stage =
        _sg_clamp_limit(device->maxPerStageDescriptorStorageBuffers, SG_MAX_VIEW_BINDSLOTS);
    limits->max_storage_image_bindings_per_stage =
        _sg_clamp_limit(device->maxPerStageDescriptorStorageImages, SG_MAX_VIEW_BINDSLOTS);
    limits->vk_min_uniform_buffer_offset_alignment = (int)device->minUniformBufferOffsetAlignment;
}

// Fills in a zeroed `capabilities` for a device that has been opened.
static void _sg_query_capabilities(const _sg_gpu_t* gpu, _sg_capabilities_t* capabilities) {
    SOKOL_ASSERT(gpu->device);
    capabilities->backend = SG_BACKEND_VULKAN;

    sg_features* features = &capabilities->features;
    features->origin_top_left = true;
    features->image_clamp_to_border = true;
    features->mrt_independent_blend_state = _sg_gpu_has(gpu, _SAKER_FEATURE_INDEPENDENT_BLEND);
    features->mrt_independent_write_mask = features->mrt_independent_blend_state;
    features->compute = true;
    features->msaa_texture_bindings = true;
    features->draw_base_vertex = true;
    features->draw_base_instance = true;
    features->dual_source_blending = _sg_gpu_has(gpu, _SAKER_FEATURE_DUAL_SOURCE_BLEND);
    features->vertexformat_int10_n2 = _sg_has_vertex_format(gpu, SG_VERTEXFORMAT_INT10_N2);
    features->copy_buffer_to_image_relaxed_buffer_type = true;
    features->copy_buffer_to_image_relaxed_bytes_per_row = true;
    features->ext.wireframe = _sg_gpu_has(gpu, _SAKER_FEATURE_WIREFRAME);
    features->ext.depth_clamp = _sg_gpu_has(gpu, _SAKER_FEATURE_DEPTH_CLAMP);
    features->ext.indirect_count =
        _sg_gpu_has(gpu, _SAKER_FEATURE_INDIRECT_COUNT) && _sg_gpu_has(gpu, _SAKER_FEATURE_MULTI_DRAW);
    features->ext.indirect_base_instance = _sg_gpu_has(gpu, _SAKER_FEATURE_INDIRECT_INSTANCE);
    features->ext.timers = gpu->timestamp_mask != 0;
    features->ext.precise_occlusion = _sg_gpu_has(gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    features->ext.robust_buffer_access = _sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS);

    _sg_query_limits(&gpu->limits, &capabilities->limits);
    for (int i = SG_PIXELFORMAT_NONE + 1; i < _SG_PIXELFORMAT_NUM; i++) {
        _sg_query_format(gpu, (sg_pixel_format)i, &capabilities->formats[i]);
    }
}

_SG_END_COLD_CODE
