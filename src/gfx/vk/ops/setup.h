// Sets up and shuts down the Vulkan back end. The front end includes this file, which includes the rest of ops/.
// Together they implement gfx/backend.h, each for the file of the same name in frontend/.
#pragma once

#include "gfx/vk/device/gpu_setup.h"
#include "gfx/vk/ops/bindings.h"
#include "gfx/vk/ops/bundles.h"
#include "gfx/vk/ops/dispatches.h"
#include "gfx/vk/ops/draws.h"
#include "gfx/vk/ops/hooks.h"
#include "gfx/vk/ops/native.h"
#include "gfx/vk/ops/passes.h"
#include "gfx/vk/ops/reads.h"
#include "gfx/vk/ops/resources.h"
#include "gfx/vk/ops/writes.h"

_SG_BEGIN_COLD_CODE

enum { _SG_STREAM_CHUNK_SIZE = _SG_MIB };

// Sets up the allocators of per-frame memory. The buffer sizes in the desc are not limits but budgets, above which idle
// memory is freed sooner. Nothing is allocated until it is used.
static void _sg_init_transient_memory(_sg_backend_t* backend, const sg_desc* desc) {
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        backend->chunk_pools[i].memory = &backend->memory;
        backend->chunk_pools[i].serials = &backend->serials;
    }

    _sg_chunk_pool_t* uniforms = &backend->chunk_pools[_SG_UNIFORM_CHUNKS];
    uniforms->desc.size = _SG_UNIFORM_CHUNK_SIZE;
    uniforms->desc.usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    uniforms->desc.purpose = _SAKER_MEMORY_STREAM;
    uniforms->budget = (uint64_t)_SG_MAX(desc->uniform_buffer_size, 0);
    uniforms->exhausted = SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW;

    _sg_chunk_pool_t* staging = &backend->chunk_pools[_SG_STREAM_CHUNKS];
    staging->desc.size = _SG_STREAM_CHUNK_SIZE;
    staging->desc.usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
    staging->desc.purpose = _SAKER_MEMORY_STAGING;
    staging->budget = (uint64_t)_SG_MAX(desc->vulkan.stream_staging_buffer_size, 0);
    staging->exhausted = SG_LOGITEM_VULKAN_STAGING_STREAM_BUFFER_OVERFLOW;
    backend->stream.pool = staging;

    _sg_descriptor_memory_init(&backend->descriptor_memory, &backend->memory, &backend->serials,
                               (uint64_t)_SG_MAX(desc->vulkan.descriptor_buffer_size, 0));
}

// The allocator's `free_spare_staging` callback. Frees idle upload and readback buffers, and returns whether there were
// any.
static bool _sg_free_spare_staging(void* owner) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    const bool freed_uploads = _sg_uploads_free_extra(&backend->uploads, backend->serials.recording);
    const bool freed_readbacks =
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, backend->serials.completed);
    return freed_uploads || freed_readbacks;
}

static bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                              bool windowless) {
    _sg_gpu_t* gpu = &backend->gpu;
    backend->core = core;
    if (!_sg_gpu_open(gpu, &core->context, &core->desc, windowless)) {
        return false;
    }
    _sg_binding_path_select(gpu, core->desc.ext.binding_path);
    _sg_query_capabilities(gpu, &core->capabilities);
    _sg_query_shader_support(&backend->shader_support, gpu, core->desc.environment.vulkan.ext.device_create_info);

    // No step fails between opening the device and opening the pipeline cache. So if there is a device,
    // _sg_backend_shutdown may assume that all those steps have run.
    _sg_memory_init(&backend->memory, gpu);
    backend->memory.custom_allocator = core->desc.ext.gpu_allocator;
    backend->memory.free_spare_staging = _sg_free_spare_staging;
    backend->memory.owner = backend;
    backend->has_memory_budget = _sg_gpu_offers_extension(gpu, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    _sg_init_transient_memory(backend, &core->desc);
    _sg_uploads_init(&backend->uploads, &backend->memory, &backend->serials,
                     core->desc.vulkan.copy_staging_buffer_size);

    if (core->desc.ext.pipeline_cache_path) {
        if (!_sg_pipeline_cache_open(&backend->pipeline_cache, gpu, core->desc.ext.pipeline_cache_path)) {
            return false;
        }
    }
    core->desc.ext.pipeline_cache_path =
        backend->pipeline_cache.path; // a copy, which outlives the application's string
    if (!_sg_serials_init(&backend->serials, gpu)) {
        return false;
    }
    backend->capture.frame = &backend->frame;
    backend->capture.recorder = &encoder->recorder;
    if (!_sg_frame_init(&backend->frame, gpu, &backend->serials, &encoder->recorder)) {
        return false;
    }
    return _sg_add_encoder(backend, encoder);
}

static void _sg_backend_shutdown(_sg_backend_t* backend) {
    _sg_gpu_t* gpu = &backend->gpu;
    if (gpu->device) {
        _sg_gpu_wait_idle(gpu);
        const uint64_t all_serials = UINT64_MAX;
        _sg_frame_destroy(&backend->frame, gpu);
        _sg_uploads_destroy(&backend->uploads, gpu);
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, all_serials);
        for (uint32_t i = 0; i < backend->encoder_count; i++) {
            _sg_encoder_destroy(backend->encoders[i], gpu, &backend->delete_queue);
        }
        _sg_queries_destroy(&backend->queries, gpu);
        _sg_pipeline_cache_close(&backend->pipeline_cache, gpu);
        _sg_delete_queue_drain(&backend->delete_queue, &backend->memory, all_serials);
        for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
            _sg_chunk_pool_destroy(&backend->chunk_pools[i]);
        }
        _sg_descriptor_memory_destroy(&backend->descriptor_memory);
        _sg_serials_destroy(&backend->serials, gpu);
        _sg_memory_destroy(&backend->memory);
    }
    _sg_gpu_close(gpu);
}

_SG_END_COLD_CODE

static sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend) {
    return _sg_binding_path_info(&backend->gpu).public_value;
}

static bool _sg_backend_lost(const _sg_backend_t* backend) {
    return backend->gpu.lost;
}

static sgx_memory_info _sg_backend_memory_info(const _sg_backend_t* backend) {
    return _sg_memory_info(&backend->memory, backend->has_memory_budget);
}

static bool _sg_backend_save_pipeline_cache(_sg_backend_t* backend) {
    return _sg_pipeline_cache_save(&backend->pipeline_cache, &backend->gpu);
}
