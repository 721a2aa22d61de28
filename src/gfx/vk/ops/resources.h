// The life of resources: each kind is made by its own file, and all are weighed and retired here.
#pragma once

#include "gfx/vk/recording/submit.h"

_SG_BEGIN_SETUP_CODE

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
    backend->created_bytes += object ? object->retained_bytes : 0;
    return made;
}

static bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    const uint32_t key = _sg_tracked_range_key(backend->core, _SG_BUFFER, buffer->slot.id);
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
    const bool made = _sg_limit_churn(backend) &&
                      _sg_shader_create((_sg_backend_shader_t*)shader, &backend->gpu, &backend->shader_support, code);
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
    const uint32_t key = _sg_tracked_range_key(backend->core, _SG_VIEW, view->slot.id);
    const bool made = _sg_limit_churn(backend) && _sg_view_create((_sg_backend_view_t*)view, &backend->gpu, key);
    return _sg_count_made(backend, _SG_VIEW, view, made);
}

static void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    backend->retired_set_members += kind == _SG_VIEW || kind == _SG_SAMPLER || kind == _SG_SHADER;
    _sg_retire(backend,
               kind == _SG_SAMPLER ? _sg_sampler_let_go((_sg_backend_sampler_t*)slot) : _sg_object_of(kind, slot));
}

_SG_END_SETUP_CODE
