// The device's limits on a shader, checked in every build. Those that specialization constants can change are checked
// again for each pipeline.
#pragma once

#include "gfx/validate/always/shader_code.h"
#include "gfx/vk/device/capabilities.h"

_SG_BEGIN_SETUP_CODE

typedef struct {
    const char *what, *limit_name;
    int64_t value, limit; // a negative limit is a lower one
} _sg_limit_t;

#define _SG_LIMIT(what, value, limit) \
    { what, #limit, (int64_t)(value), (int64_t)gpu->limits.limit }

static _SG_NOINLINE bool _sg_check_limits(const _sg_gpu_t* gpu, const char* subject, const _sg_limit_t* rows,
                                          size_t count) {
    for (const _sg_limit_t* row = rows; row < rows + count; row++) {
        if (row->limit < 0 ? row->value < row->limit : row->value > row->limit) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "%s: %s is %lld, and %s is %lld", subject, row->what,
                      (long long)row->value, row->limit_name, (long long)row->limit);
            return false;
        }
    }
    return true;
}

static bool _sg_check_group_size(const _sg_gpu_t* gpu, const uint32_t size[3]) {
    const uint32_t* most = gpu->limits.maxComputeWorkGroupSize;
    const uint32_t total = gpu->limits.maxComputeWorkGroupInvocations;
    const uint64_t area = _sg_spirv_saturate((uint64_t)size[0] * size[1]);
    if (size[0] > most[0] || size[1] > most[1] || size[2] > most[2] || area * size[2] > total || area * size[2] == 0) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "the workgroup is %ux%ux%u, and can be from 1x1x1 to %ux%ux%u (maxComputeWorkGroupSize) with %u "
                  "invocations in all (maxComputeWorkGroupInvocations)",
                  size[0], size[1], size[2], most[0], most[1], most[2], total);
        return false;
    }
    return true;
}

static bool _sg_check_stage_limits(const _sg_gpu_t* gpu, sg_shader_stage stage, const _sg_spirv_interface_t* uses) {
    // glslang declares one distance of each kind in every vertex stage, even for a device that has none.
    const uint64_t clip = uses->clip_distances > 1 ? uses->clip_distances : 0;
    const uint64_t cull = uses->cull_distances > 1 ? uses->cull_distances : 0;
    const _sg_limit_t rows[] = {
        _SG_LIMIT("the number of output components, built-ins included,",
                  stage == SG_SHADERSTAGE_VERTEX ? uses->output_components : 0, maxVertexOutputComponents),
        _SG_LIMIT("the number of input components, built-ins included,",
                  stage == SG_SHADERSTAGE_FRAGMENT ? uses->input_components : 0, maxFragmentInputComponents),
        _SG_LIMIT("the number of locations up to the last input",
                  stage == SG_SHADERSTAGE_VERTEX ? uses->input_locations : 0, maxVertexInputAttributes),
        _SG_LIMIT("the number of locations up to the last output",
                  stage == SG_SHADERSTAGE_FRAGMENT ? uses->output_locations : 0, maxFragmentOutputAttachments),
        _SG_LIMIT("the size of the shared variables", uses->shared_bytes, maxComputeSharedMemorySize),
        _SG_LIMIT("the length of gl_ClipDistance", clip, maxClipDistances),
        _SG_LIMIT("the length of gl_CullDistance", cull, maxCullDistances),
        _SG_LIMIT("the number of clip and cull distances", clip + cull, maxCombinedClipAndCullDistances),
        _SG_LIMIT("the length of gl_SampleMask", uses->sample_mask_words, maxSampleMaskWords),
        _SG_LIMIT("a texel offset", uses->texel_offsets.least, minTexelOffset),
        _SG_LIMIT("a texel offset", uses->texel_offsets.most, maxTexelOffset),
        _SG_LIMIT("a gather offset", uses->gather_offsets.least, minTexelGatherOffset),
        _SG_LIMIT("a gather offset", uses->gather_offsets.most, maxTexelGatherOffset),
    };
    char subject[32];
    (void)snprintf(subject, sizeof(subject), "%s stage", _sg_stage_name(stage));
    if (stage == SG_SHADERSTAGE_COMPUTE && !_sg_check_group_size(gpu, uses->group_size)) {
        return false;
    }
    return _sg_check_limits(gpu, subject, rows, _SAKER_COUNT(rows));
}

// Descriptors by _sg_spirv_kind_t, of those elements that have one of `stages`.
static _SG_NOINLINE void _sg_count_descriptors(const _sg_shader_t* shader, uint32_t stages,
                                               uint32_t counts[_SG_SPIRV_SAMPLER + 1]) {
    static const _sg_spirv_kind_t kinds[] = {_SG_SPIRV_UNSUPPORTED, _SG_SPIRV_STORAGE_BUFFER, _SG_SPIRV_STORAGE_IMAGE,
                                             _SG_SPIRV_TEXTURE};
    memset(counts, 0, (_SG_SPIRV_SAMPLER + 1) * sizeof(counts[0]));
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        counts[_SG_SPIRV_UNIFORM_BLOCK] +=
            (shader->blocks[slot].element.stages & stages) && !shader->blocks[slot].push_constant;
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        counts[_SG_ROW(kinds, shader->views[slot].type)] += (shader->views[slot].element.stages & stages) != 0;
    }
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        counts[_SG_SPIRV_SAMPLER] += (shader->samplers[slot].element.stages & stages) != 0;
    }
}

// Views in one stage are held to sg_limits by core. Vulkan 1.3's least limits on the samplers, uniform blocks and
// resources of a stage, and on push constants, are at least what a desc can have.
static bool _sg_check_descriptor_limits(const _sg_gpu_t* gpu, const _sg_shader_t* shader) {
    uint32_t counts[_SG_SPIRV_SAMPLER + 1];
    _sg_count_descriptors(shader, UINT32_MAX, counts);
    const _sg_limit_t rows[] = {
        _SG_LIMIT("the number of textures", counts[_SG_SPIRV_TEXTURE], maxDescriptorSetSampledImages),
        _SG_LIMIT("the number of storage buffers", counts[_SG_SPIRV_STORAGE_BUFFER], maxDescriptorSetStorageBuffers),
        _SG_LIMIT("the number of storage images", counts[_SG_SPIRV_STORAGE_IMAGE], maxDescriptorSetStorageImages),
    };
    return _sg_check_limits(gpu, "all stages", rows, _SAKER_COUNT(rows));
}

// Code that names no format leaves it to the desc's, which the device must then access without one
// (VUID-vkCmdDispatch-OpTypeImage-07027 and 07028).
static bool _sg_check_unnamed_formats(const _sg_gpu_t* gpu, _sg_shader_t* shader, const _sg_spirv_interface_t* uses) {
    for (const _sg_spirv_resource_t* image = uses->resources; image < uses->resources + uses->resource_count; image++) {
        if (image->kind != _SG_SPIRV_STORAGE_IMAGE || image->image_format) {
            continue;
        }
        const sg_pixel_format format =
            ((const _sg_shader_view_t*)_sg_shader_find_element(shader, image))->access_format;
        const VkFormatFeatureFlags2 needed =
            (image->read ? VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT : 0) |
            (image->written ? VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT : 0);
        if (_sg_format_number_type(format) != image->number_type || (needed & ~_sg_format_features(gpu, format))) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED,
                      "the storage image \"%s\" has no format in the code, and cannot be accessed as %s", image->name,
                      _sg_pixel_format_name(format));
            return false;
        }
    }
    return true;
}

_SG_END_SETUP_CODE
