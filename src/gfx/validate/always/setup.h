// Always-on checks of sg_desc. An invalid member is logged and zeroed, so that it takes its default and setup
// continues.
#pragma once

#include "gfx/core/context.h"

_SG_BEGIN_COLD_CODE

static void _sg_correct_allocators(const _sg_context_t* context, sg_desc* desc) {
    if (!desc->allocator.alloc_fn != !desc->allocator.free_fn) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "allocator needs both alloc_fn and free_fn; it is ignored");
        memset(&desc->allocator, 0, sizeof(desc->allocator));
    }
    sgx_gpu_allocator* gpu_allocator = &desc->ext.gpu_allocator;
    if (!gpu_allocator->alloc_fn != !gpu_allocator->free_fn) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT,
                  "ext.gpu_allocator needs both alloc_fn and free_fn; it is ignored");
        memset(gpu_allocator, 0, sizeof(*gpu_allocator));
    }
}

static void _sg_correct_count(const _sg_context_t* context, const char* name, int* count) {
    if (*count < 0) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "%s is %d and must not be negative; using the default", name,
                  *count);
        *count = 0;
    }
}

static void _sg_correct_default_format(const _sg_context_t* context, const char* name, sg_pixel_format* format) {
    if ((uint32_t)*format >= (uint32_t)_SG_PIXELFORMAT_NUM) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "%s is %d, which is not an sg_pixel_format; using the default",
                  name, (int)*format);
        *format = _SG_PIXELFORMAT_DEFAULT;
    }
}

// Call this before applying the defaults. Pool sizes are checked when the pools are created.
static void _sg_correct_desc(const _sg_context_t* context, sg_desc* desc) {
    _sg_correct_allocators(context, desc);
    _sg_correct_count(context, "uniform_buffer_size", &desc->uniform_buffer_size);
    _sg_correct_count(context, "max_commit_listeners", &desc->max_commit_listeners);
    _sg_correct_count(context, "vulkan.copy_staging_buffer_size", &desc->vulkan.copy_staging_buffer_size);
    _sg_correct_count(context, "vulkan.stream_staging_buffer_size", &desc->vulkan.stream_staging_buffer_size);
    _sg_correct_count(context, "vulkan.descriptor_buffer_size", &desc->vulkan.descriptor_buffer_size);

    sg_environment_defaults* defaults = &desc->environment.defaults;
    _sg_correct_count(context, "environment.defaults.sample_count", &defaults->sample_count);
    _sg_correct_default_format(context, "environment.defaults.color_format", &defaults->color_format);
    _sg_correct_default_format(context, "environment.defaults.depth_format", &defaults->depth_format);
}

_SG_END_COLD_CODE
