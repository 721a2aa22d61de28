// Checks a shader against VkPhysicalDeviceLimits, in every build. Each check logs an error and returns false if it
// fails. Sizes that depend on specialization constants are checked again for each pipeline.
#pragma once

#include "gfx/validate/always/shader_code.h"
#include "gfx/vk/device/capabilities.h"

_SG_BEGIN_COLD_CODE

typedef struct {
    const char* description; // of the value, for the message
    const char* limit_name;
    int64_t value;
    int64_t limit; // a maximum, or a minimum if it is negative
} _sg_limit_t;

// Initialises an _sg_limit_t. `limit` is a member of VkPhysicalDeviceLimits, and `gpu` must be in scope.
#define _SG_LIMIT(description, value, limit) \
    { description, #limit, (int64_t)(value), (int64_t)gpu->limits.limit }

// Reports the first row whose value is beyond its limit. The message starts with `subject`.
static _SG_NOINLINE bool _sg_guard_device_limits(const _sg_gpu_t* gpu, const char* subject, const _sg_limit_t* rows,
                                                 size_t count) {
    for (const _sg_limit_t* row = rows; row < rows + count; row++) {
        if (row->limit < 0 ? row->value < row->limit : row->value > row->limit) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "%s: %s is %lld, and %s is %lld", subject,
                      row->description, (long long)row->value, row->limit_name, (long long)row->limit);
            return false;
        }
    }
    return true;
}

static bool _sg_guard_workgroup_size(const _sg_gpu_t* gpu, const uint32_t size[3]) {
    const uint32_t* max_size = gpu->limits.maxComputeWorkGroupSize;
    const uint32_t max_invocations = gpu->limits.maxComputeWorkGroupInvocations;
    const uint64_t invocations = (uint64_t)_sg_spirv_saturate((uint64_t)size[0] * size[1]) * size[2];
    const bool axes_fit = size[0] <= max_size[0] && size[1] <= max_size[1] && size[2] <= max_size[2];
    if (!axes_fit || invocations > max_invocations || invocations == 0) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "the workgroup is %ux%ux%u, and can be from 1x1x1 to %ux%ux%u (maxComputeWorkGroupSize) with %u "
                  "invocations in all (maxComputeWorkGroupInvocations)",
                  size[0], size[1], size[2], max_size[0], max_size[1], max_size[2], max_invocations);
        return false;
    }
    return true;
}

static bool _sg_guard_stage_device_limits(const _sg_gpu_t* gpu, sg_shader_stage stage,
                                          const _sg_spirv_reflection_t* reflection) {
    SOKOL_ASSERT(_sg_stage_bit(stage));
    // glslang declares gl_ClipDistance[1] and gl_CullDistance[1] in every vertex stage, whether it uses them or not. A
    // length of 1 therefore counts as 0, so that such shaders run on devices without those features.
    const uint64_t clip = reflection->clip_distances > 1 ? reflection->clip_distances : 0;
    const uint64_t cull = reflection->cull_distances > 1 ? reflection->cull_distances : 0;
    const _sg_limit_t rows[] = {
        _SG_LIMIT("the number of output components, built-ins included,",
                  stage == SG_SHADERSTAGE_VERTEX ? reflection->output_components : 0, maxVertexOutputComponents),
        _SG_LIMIT("the number of input components, built-ins included,",
                  stage == SG_SHADERSTAGE_FRAGMENT ? reflection->input_components : 0, maxFragmentInputComponents),
        _SG_LIMIT("the number of locations up to the last input",
                  stage == SG_SHADERSTAGE_VERTEX ? reflection->input_locations : 0, maxVertexInputAttributes),
        _SG_LIMIT("the number of locations up to the last output",
                  stage == SG_SHADERSTAGE_FRAGMENT ? reflection->output_locations : 0, maxFragmentOutputAttachments),
        _SG_LIMIT("the size of the shared variables", reflection->shared_bytes, maxComputeSharedMemorySize),
        _SG_LIMIT("the length of gl_ClipDistance", clip, maxClipDistances),
        _SG_LIMIT("the length of gl_CullDistance", cull, maxCullDistances),
        _SG_LIMIT("the number of clip and cull distances", clip + cull, maxCombinedClipAndCullDistances),
        _SG_LIMIT("the length of gl_SampleMask", reflection->sample_mask_words, maxSampleMaskWords),
        _SG_LIMIT("a texel offset", reflection->texel_offsets.min, minTexelOffset),
        _SG_LIMIT("a texel offset", reflection->texel_offsets.max, maxTexelOffset),
        _SG_LIMIT("a gather offset", reflection->gather_offsets.min, minTexelGatherOffset),
        _SG_LIMIT("a gather offset", reflection->gather_offsets.max, maxTexelGatherOffset),
    };
    char subject[32];
    (void)snprintf(subject, sizeof(subject), "%s stage", _sg_stage_name(stage));
    if (stage == SG_SHADERSTAGE_COMPUTE) {
        if (!_sg_guard_workgroup_size(gpu, reflection->workgroup_size)) {
            return false;
        }
    }
    return _sg_guard_device_limits(gpu, subject, rows, _SAKER_COUNT(rows));
}

// Checks the limits on all stages together. The limits on the views of a single stage have already been checked,
// against sg_limits. Samplers, uniform blocks, resources per stage and push constants need no check: a desc cannot hold
// more of them than every Vulkan 1.3 device supports.
static bool _sg_guard_descriptor_limits(const _sg_gpu_t* gpu, const _sg_shader_t* shader) {
    const int textures = _sg_shader_count_views(shader, SG_VIEWTYPE_TEXTURE, _SG_ALL_STAGES);
    const int storage_buffers = _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEBUFFER, _SG_ALL_STAGES);
    const int storage_images = _sg_shader_count_views(shader, SG_VIEWTYPE_STORAGEIMAGE, _SG_ALL_STAGES);
    const _sg_limit_t rows[] = {
        _SG_LIMIT("the number of textures", textures, maxDescriptorSetSampledImages),
        _SG_LIMIT("the number of storage buffers", storage_buffers, maxDescriptorSetStorageBuffers),
        _SG_LIMIT("the number of storage images", storage_images, maxDescriptorSetStorageImages),
    };
    return _sg_guard_device_limits(gpu, "all stages", rows, _SAKER_COUNT(rows));
}

// If the SPIR-V declares a storage image without a format qualifier, its pixel format is the access_format in the
// sg_shader_desc. The device must support reading or writing that pixel format without a qualifier
// (VUID-vkCmdDispatch-OpTypeImage-07027 and 07028).
static bool _sg_guard_formatless_images(const _sg_gpu_t* gpu, _sg_shader_t* shader,
                                        const _sg_spirv_reflection_t* reflection) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const _sg_spirv_resource_t* image = &reflection->resources[i];
        if (image->kind != _SG_SPIRV_STORAGE_IMAGE || image->image_format) {
            continue;
        }
        const _sg_shader_view_t* view = (const _sg_shader_view_t*)_sg_shader_find_param(shader, image);
        SOKOL_ASSERT(view);
        const sg_pixel_format format = view->access_format;
        const VkFormatFeatureFlags2 needed =
            (image->read ? VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT : 0) |
            (image->written ? VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT : 0);
        if (_sg_format_number_type(format) != image->number_type || (needed & ~_sg_format_features(gpu, format))) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED,
                      "storage image \"%s\" (views[%d]) has no format in the code, and cannot be accessed as %s",
                      image->name, (int)(view - shader->views), _sg_pixel_format_name(format));
            return false;
        }
    }
    return true;
}

_SG_END_COLD_CODE
