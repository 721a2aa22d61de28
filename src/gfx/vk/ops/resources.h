// Creates and destroys resources; gfx/backend.h has the contracts. The Vulkan objects of each kind are created in
// resources/ or pipelines/. This file adds what involves the frame:
//
//   - Before a creation, _sg_limit_churn may submit the frame so far, so that destroyed resources get freed.
//   - During the creation of a buffer or image, the allocator may do the same if a heap is full.
//   - A destroyed resource goes to the delete queue. memory/delete_queue.h says when it is freed.
#pragma once

#include "gfx/vk/recording/submit.h"

_SG_BEGIN_COLD_CODE

// Returns the object that holds a resource's Vulkan handles. It is null if creation failed before allocating one.
static _sg_object_t* _sg_resource_object(_sg_kind_t kind, const void* resource) {
    switch (kind) {
        case _SG_BUFFER: return (_sg_object_t*)((const _sg_backend_buffer_t*)resource)->object;
        case _SG_IMAGE: return (_sg_object_t*)((const _sg_backend_image_t*)resource)->object;
        case _SG_SAMPLER: return (_sg_object_t*)((const _sg_backend_sampler_t*)resource)->object;
        case _SG_SHADER: return (_sg_object_t*)((const _sg_backend_shader_t*)resource)->object;
        case _SG_PIPELINE: return (_sg_object_t*)((const _sg_backend_pipeline_t*)resource)->object;
        case _SG_VIEW: return (_sg_object_t*)((const _sg_backend_view_t*)resource)->object;
        default: SOKOL_UNREACHABLE; return NULL;
    }
}

// Adds the memory of a new resource, even one whose creation failed part of the way, to the total that _sg_limit_churn
// reads.
static void _sg_count_created_bytes(_sg_backend_t* backend, _sg_kind_t kind, const void* resource) {
    const _sg_object_t* object = _sg_resource_object(kind, resource);
    if (object) {
        backend->created_bytes += object->retained_bytes;
    }
}

static bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    const uint32_t key = _sg_tracked_range_key(backend->core, _SG_BUFFER, buffer->slot.id);
    _sg_allow_reclaim(backend, true);
    const bool created = _sg_buffer_create((_sg_backend_buffer_t*)buffer, &backend->memory, key);
    _sg_allow_reclaim(backend, false);
    _sg_count_created_bytes(backend, _SG_BUFFER, buffer);
    return created;
}

static bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image) {
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    _sg_allow_reclaim(backend, true);
    const bool created = _sg_image_create((_sg_backend_image_t*)image, &backend->memory, &backend->core->capabilities);
    _sg_allow_reclaim(backend, false);
    _sg_count_created_bytes(backend, _SG_IMAGE, image);
    return created;
}

static bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler) {
    // Samplers in the delete queue still count against the device's limit.
    if (backend->samplers.count >= backend->gpu.limits.maxSamplerAllocationCount) {
        _sg_reclaim(backend, /* min_bytes */ 0);
    }
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    const bool created = _sg_sampler_create((_sg_backend_sampler_t*)sampler, &backend->samplers, &backend->gpu);
    _sg_count_created_bytes(backend, _SG_SAMPLER, sampler);
    return created;
}

static bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    const bool created =
        _sg_shader_create((_sg_backend_shader_t*)shader, &backend->gpu, &backend->shader_support, code);
    _sg_count_created_bytes(backend, _SG_SHADER, shader);
    return created;
}

static bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline) {
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    const bool created = _sg_pipeline_create((_sg_backend_pipeline_t*)pipeline, &backend->gpu,
                                             &backend->core->capabilities, backend->pipeline_cache.handle);
    backend->pipeline_cache.changed |= created;
    _sg_count_created_bytes(backend, _SG_PIPELINE, pipeline);
    return created;
}

static bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view) {
    if (!_sg_limit_churn(backend)) {
        return false;
    }
    const uint32_t key = _sg_tracked_range_key(backend->core, _SG_VIEW, view->slot.id);
    const bool created = _sg_view_create((_sg_backend_view_t*)view, &backend->gpu, key);
    _sg_count_created_bytes(backend, _SG_VIEW, view);
    return created;
}

static void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    if (kind == _SG_VIEW || kind == _SG_SAMPLER || kind == _SG_SHADER) {
        backend->destroyed_set_member_count++;
    }
    _sg_object_t* object = _sg_resource_object(kind, slot);
    if (kind == _SG_SAMPLER) {
        object = _sg_sampler_release((_sg_backend_sampler_t*)slot); // null while equal samplers still share the object
    }
    _sg_delete_when_finished(backend, object);
}

_SG_END_COLD_CODE
