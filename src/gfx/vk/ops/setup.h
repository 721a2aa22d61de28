// The Vulkan back end as a whole: setup, commit and shutdown. gfx/null/backend.h lists all that core calls; the rest of
// it is in the files below.
#pragma once

#include "gfx/vk/device/gpu_setup.h"
#include "gfx/vk/ops/draws.h"
#include "gfx/vk/ops/native.h"
#include "gfx/vk/ops/passes.h"
#include "gfx/vk/ops/reads.h"
#include "gfx/vk/ops/resources.h"
#include "gfx/vk/ops/writes.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_STREAM_CHUNK_SIZE = _SG_MIB };

static void _sg_init_chunk_pools(_sg_backend_t* backend, const sg_desc* desc) {
    const struct {
        _sg_gpu_buffer_desc_t chunk;
        int budget;
        sg_log_item exhausted;
    } rows[_SG_CHUNK_POOL_COUNT] = {
        {{_SG_UNIFORM_CHUNK_SIZE, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, _SAKER_MEMORY_STREAM, false},
         desc->uniform_buffer_size,
         SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW},
        {{_SG_STREAM_CHUNK_SIZE, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, false},
         desc->vulkan.stream_staging_buffer_size,
         SG_LOGITEM_VULKAN_STAGING_STREAM_BUFFER_OVERFLOW},
    };
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_t* pool = &backend->chunks[i];
        pool->memory = &backend->memory;
        pool->serials = &backend->serials;
        pool->desc = rows[i].chunk;
        pool->budget = (uint64_t)_SG_MAX(rows[i].budget, 0);
        pool->exhausted = rows[i].exhausted;
    }
    backend->stream.pool = &backend->chunks[_SG_STREAM_CHUNKS];
    _sg_descriptor_memory_init(&backend->descriptor_memory, &backend->memory, &backend->serials,
                               (uint64_t)_SG_MAX(desc->vulkan.descriptor_buffer_size, 0));
}

// For an allocation that finds no room. True if any staging memory was freed.
static bool _sg_free_spare_staging(void* owner) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    const bool of_uploads = _sg_uploads_free_extra(&backend->uploads, backend->serials.open);
    const bool of_readbacks =
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, backend->serials.completed);
    return of_uploads || of_readbacks;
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
    _sg_memory_init(&backend->memory, gpu);
    backend->memory.custom_allocator = core->desc.ext.gpu_allocator;
    backend->memory.free_spare_staging = _sg_free_spare_staging;
    backend->memory.owner = backend;
    backend->has_memory_budget = _sg_gpu_offers_extension(gpu, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    _sg_init_chunk_pools(backend, &core->desc);
    _sg_uploads_init(&backend->uploads, &backend->memory, &backend->serials,
                     core->desc.vulkan.copy_staging_buffer_size);
    if (core->desc.ext.pipeline_cache_path &&
        !_sg_pipeline_cache_open(&backend->pipeline_cache, gpu, core->desc.ext.pipeline_cache_path)) {
        return false;
    }
    core->desc.ext.pipeline_cache_path = backend->pipeline_cache.path;
    return _sg_serials_init(&backend->serials, gpu) && _sg_frame_init(&backend->frame, gpu, &backend->serials) &&
           _sg_add_encoder(backend, encoder);
}

// What was recorded and never submitted is dropped.
static void _sg_backend_shutdown(_sg_backend_t* backend) {
    _sg_gpu_t* gpu = &backend->gpu;
    if (gpu->device) {
        _sg_gpu_wait_idle(gpu);
        _sg_frame_destroy(&backend->frame, gpu);
        _sg_uploads_destroy(&backend->uploads, gpu);
        _sg_readback_buffers_free(&backend->readback_buffers, &backend->memory, UINT64_MAX);
        for (uint32_t i = 0; i < backend->encoder_count; i++) {
            _sg_encoder_destroy(backend->encoders[i], gpu, &backend->deletes);
        }
        _sg_queries_destroy(&backend->queries, gpu);
        _sg_pipeline_cache_close(&backend->pipeline_cache, gpu);
        _sg_delete_queue_drain(&backend->deletes, &backend->memory, UINT64_MAX);
        for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
            _sg_chunk_pool_destroy(&backend->chunks[i]);
        }
        _sg_descriptor_memory_destroy(&backend->descriptor_memory);
        _sg_serials_destroy(&backend->serials, gpu);
        _sg_memory_destroy(&backend->memory);
    }
    _sg_gpu_close(gpu);
}

_SG_END_SETUP_CODE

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

static void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    _sg_labels_push(&backend->labels, &backend->gpu, name);
}

static void _sg_backend_pop_group(_sg_backend_t* backend) {
    _sg_labels_pop(&backend->labels, &backend->gpu);
}
