// The Vulkan back end: setup, shutdown and the life of resources. gfx/null/backend.h lists all that core calls; the
// rest of it is in the files below.
#pragma once

#include "gfx/vk/indirect.h"
#include "gfx/vk/native.h"
#include "gfx/vk/passes.h"
#include "gfx/vk/readback.h"
#include "gfx/vk/writes.h"

static void _sg_init_chunk_pools(_sg_backend_t* backend, const sg_desc* desc) {
    const struct {
        _sg_gpu_buffer_desc_t chunk;
        int budget;
        sg_log_item exhausted;
    } rows[_SG_CHUNK_POOL_COUNT] = {
        {{_SG_UNIFORM_CHUNK_SIZE, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, _SAKER_MEMORY_STREAM, false},
         desc->uniform_buffer_size,
         SG_LOGITEM_VULKAN_UNIFORM_BUFFER_OVERFLOW},
        {{_SG_DESCRIPTOR_CHUNK_SIZE, _SG_DESCRIPTOR_BUFFER_USAGE, _SAKER_MEMORY_STREAM, false},
         desc->vulkan.descriptor_buffer_size,
         SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW},
        {{_SG_STREAM_CHUNK_SIZE, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, false},
         desc->vulkan.stream_staging_buffer_size,
         SG_LOGITEM_VULKAN_STAGING_STREAM_BUFFER_OVERFLOW},
    };
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_t* pool = &backend->chunks[i];
        pool->memory = &backend->memory;
        pool->timeline = &backend->timeline;
        pool->desc = rows[i].chunk;
        pool->budget = (uint64_t)_SG_MAX(rows[i].budget, 0);
        pool->exhausted = rows[i].exhausted;
    }
    backend->stream.pool = &backend->chunks[_SG_STREAM_CHUNKS];
}

static bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                              bool windowless) {
    _sg_gpu_t* gpu = &backend->gpu;
    backend->core = core;
    if (!_sg_gpu_open(gpu, &core->host, &core->desc.environment.vulkan, windowless)) {
        return false;
    }
    _sg_choose_binding_path(gpu, core->desc.ext.binding_path);
    _sg_query_capabilities(gpu, &core->capabilities);
    _sg_memory_init(&backend->memory, gpu);
    backend->memory.host_allocator = core->desc.ext.gpu_allocator;
    backend->has_memory_budget = _sg_gpu_offers_extension(gpu, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    _sg_init_chunk_pools(backend, &core->desc);
    _sg_uploads_init(&backend->uploads, &backend->memory, &backend->timeline,
                     core->desc.vulkan.copy_staging_buffer_size);
    backend->pass_barriers.gpu = gpu;
    if (core->desc.ext.pipeline_cache_path &&
        !_sg_pipeline_cache_open(&backend->pipeline_cache, gpu, core->desc.ext.pipeline_cache_path)) {
        return false;
    }
    core->desc.ext.pipeline_cache_path = backend->pipeline_cache.path;
    return _sg_timeline_init(&backend->timeline, gpu) && _sg_frame_init(&backend->frame, gpu, &backend->timeline) &&
           _sg_add_encoder(backend, encoder);
}

// What was recorded and never submitted is dropped.
static void _sg_backend_shutdown(_sg_backend_t* backend) {
    _sg_gpu_t* gpu = &backend->gpu;
    if (gpu->device) {
        _sg_gpu_wait_idle(gpu);
        _sg_frame_destroy(&backend->frame, gpu);
        _sg_uploads_destroy(&backend->uploads, gpu);
        for (uint32_t i = 0; i < backend->encoder_count; i++) {
            _sg_encoder_destroy(backend->encoders[i], gpu, &backend->deletes);
        }
        _sg_queries_destroy(&backend->queries, gpu);
        _sg_pipeline_cache_close(&backend->pipeline_cache, gpu);
        _sg_delete_queue_drain(&backend->deletes, &backend->memory, UINT64_MAX);
        for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
            _sg_chunk_pool_destroy(&backend->chunks[i]);
        }
        _sg_timeline_destroy(&backend->timeline, gpu);
        _sg_memory_destroy(&backend->memory);
    }
    _sg_gpu_close(gpu);
}

static sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend) {
    return backend->gpu.descriptor_buffers ? SGX_BINDINGPATH_DESCRIPTOR_BUFFER : SGX_BINDINGPATH_DESCRIPTOR_SETS;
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

// The heap object of a resource, or null.
static _sg_object_t* _sg_object_of(_sg_kind_t kind, const void* resource) {
    switch (kind) {
        case _SG_BUFFER: return (_sg_object_t*)((const _sg_backend_buffer_t*)resource)->object;
        case _SG_IMAGE: return (_sg_object_t*)((const _sg_backend_image_t*)resource)->object;
        case _SG_SAMPLER: return (_sg_object_t*)((const _sg_backend_sampler_t*)resource)->object;
        case _SG_SHADER: return (_sg_object_t*)((const _sg_backend_shader_t*)resource)->object;
        case _SG_PIPELINE: return (_sg_object_t*)((const _sg_backend_pipeline_t*)resource)->object;
        default: return (_sg_object_t*)((const _sg_backend_view_t*)resource)->object;
    }
}

// Passes on whether a resource was made.
static bool _sg_count_made(_sg_backend_t* backend, _sg_kind_t kind, const void* resource, bool made) {
    const _sg_object_t* object = _sg_object_of(kind, resource);
    backend->made_weight += object ? object->weight : 0;
    return made;
}

static bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    const uint32_t key = _sg_part_key(backend->core, _SG_BUFFER, buffer->slot.id);
    bool made = _sg_limit_churn(backend);
    _sg_allow_reclaim(backend, true);
    made = made && _sg_buffer_create((_sg_backend_buffer_t*)buffer, &backend->memory, key);
    _sg_allow_reclaim(backend, false);
    return _sg_count_made(backend, _SG_BUFFER, buffer, made);
}

static bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image) {
    bool made = _sg_limit_churn(backend);
    _sg_allow_reclaim(backend, true);
    made = made && _sg_image_create((_sg_backend_image_t*)image, &backend->memory, &backend->core->capabilities);
    _sg_allow_reclaim(backend, false);
    return _sg_count_made(backend, _SG_IMAGE, image, made);
}

static bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler) {
    if (backend->samplers.count >= backend->gpu.limits.maxSamplerAllocationCount) {
        _sg_reclaim(backend, 0);
    }
    const bool made = _sg_limit_churn(backend) &&
                      _sg_sampler_create((_sg_backend_sampler_t*)sampler, &backend->samplers, &backend->gpu);
    return _sg_count_made(backend, _SG_SAMPLER, sampler, made);
}

static bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    const bool made = _sg_limit_churn(backend) && _sg_shader_create((_sg_backend_shader_t*)shader, &backend->gpu, code);
    return _sg_count_made(backend, _SG_SHADER, shader, made);
}

static bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline) {
    const bool made =
        _sg_limit_churn(backend) && _sg_pipeline_create((_sg_backend_pipeline_t*)pipeline, &backend->gpu,
                                                        &backend->core->capabilities, backend->pipeline_cache.handle);
    backend->pipeline_cache.changed |= made;
    return _sg_count_made(backend, _SG_PIPELINE, pipeline, made);
}

static bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view) {
    const uint32_t key = _sg_part_key(backend->core, _SG_VIEW, view->slot.id);
    const bool made = _sg_limit_churn(backend) && _sg_view_create((_sg_backend_view_t*)view, &backend->gpu, key);
    return _sg_count_made(backend, _SG_VIEW, view, made);
}

static void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    _sg_retire(backend,
               kind == _SG_SAMPLER ? _sg_sampler_let_go((_sg_backend_sampler_t*)slot) : _sg_object_of(kind, slot));
}
