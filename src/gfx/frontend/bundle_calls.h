// Stores the sgx_encode_* calls of a bundle's encoder, and notes the resources that they name. Nothing is checked here:
// the calls go through the usual checks when they are replayed. Each function modifies only its bundle, so threads need
// no lock, and does nothing unless `encoder` belongs to a bundle that is being recorded.
#pragma once

#include "gfx/frontend/instance.h"

// Set in the id of a bundle's encoder, whose other bits are those of the bundle's id. No worker encoder's id has it.
#define _SG_BUNDLE_ENCODER_BIT 0x80000000u

// The most bytes of calls, and of their data, in one bundle. It keeps every count and offset within 32 bits.
enum { _SG_MAX_BUNDLE_BYTES = 1024 * _SG_MIB };

_SG_BEGIN_COLD_CODE

// Returns the bundle that an encoder is recording, or null.
static _sg_bundle_t* _sg_find_recording_bundle(sgx_encoder encoder) {
    const uint32_t index = encoder.id & _SG_SLOT_MASK;
    if (index == 0 || index > _sg.bundles.pool.size) {
        return NULL;
    }
    _sg_bundle_t* bundle = (_sg_bundle_t*)_sg_pool_at(&_sg.bundles.pool, index);
    return bundle->recording && (bundle->slot.id | _SG_BUNDLE_ENCODER_BIT) == encoder.id ? bundle : NULL;
}

// Numbers the slots of all pools consecutively. With _SG_KIND_COUNT and id 0, returns one more than the highest number.
static size_t _sg_resource_index(_sg_kind_t kind, uint32_t id) {
    size_t index = id & _SG_SLOT_MASK;
    for (int earlier = 0; earlier < (int)kind; earlier++) {
        index += _sg.core.pools[earlier].size + 1;
    }
    return index;
}

// Records that the bundle's calls name a resource: adds it to bundle->resources, unless it is there already or `id` is
// 0. Returns the resource if it was added and is VALID.
static const _sg_slot_t* _sg_name_resource(_sg_bundle_t* bundle, _sg_kind_t kind, uint32_t id) {
    if (id == SG_INVALID_ID) {
        return NULL;
    }
    // All missing resources of a kind share slot 0, since one of them is enough to refuse the bundle.
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    bool* named = &bundle->named[_sg_resource_index(kind, slot ? id : 0)];
    if (*named) {
        return NULL;
    }
    if (!_SG_ARRAY_RESERVE(&_sg.core.context, bundle->resources, 1)) {
        bundle->out_of_memory = true;
        return NULL;
    }
    *named = true;
    _sg_named_resource_t* resource = &bundle->resources.items[bundle->resources.count++];
    resource->kind = kind;
    resource->ref = _sg_ref(slot);
    resource->ref.id = id;
    _sg_copy_text(resource->label, sizeof(resource->label), slot ? slot->label : NULL);
    return _sg_is_valid(slot) ? slot : NULL;
}

static void _sg_name_bindings(_sg_bundle_t* bundle, const sg_bindings* bindings) {
    for (int i = 0; i < SG_MAX_VERTEXBUFFER_BINDSLOTS; i++) {
        _sg_name_resource(bundle, _SG_BUFFER, bindings->vertex_buffers[i].id);
    }
    _sg_name_resource(bundle, _SG_BUFFER, bindings->index_buffer.id);
    for (int i = 0; i < SG_MAX_VIEW_BINDSLOTS; i++) {
        const _sg_view_t* view = (const _sg_view_t*)_sg_name_resource(bundle, _SG_VIEW, bindings->views[i].id);
        if (view) {
            const _sg_kind_t kind = view->type == SG_VIEWTYPE_STORAGEBUFFER ? _SG_BUFFER : _SG_IMAGE;
            _sg_name_resource(bundle, kind, view->parent.id);
        }
    }
    for (int i = 0; i < SG_MAX_SAMPLER_BINDSLOTS; i++) {
        _sg_name_resource(bundle, _SG_SAMPLER, bindings->samplers[i].id);
    }
}

// Appends a call with a copy of `data`, which may be empty. If memory runs out or the bundle is full, returns null and
// sets bundle->out_of_memory, which sgx_end_bundle reports.
static _sg_call_t* _sg_add_call(_sg_bundle_t* bundle, _sg_call_kind_t kind, const void* data, size_t size) {
    const _sg_context_t* context = &_sg.core.context;
    if (bundle->out_of_memory) {
        return NULL;
    }
    const size_t word_size = sizeof(bundle->data.items[0]);
    const size_t used = _SG_MAX(bundle->data.count * word_size, bundle->calls.count * sizeof(_sg_call_t));
    bundle->out_of_memory = true; // until the call is stored
    if (size >= _SG_MAX_BUNDLE_BYTES - _SG_MIN(used, (size_t)_SG_MAX_BUNDLE_BYTES)) {
        return NULL; // sgx_end_bundle logs it
    }
    const uint32_t words = (uint32_t)((size + word_size - 1) / word_size);
    if (!_SG_ARRAY_RESERVE(context, bundle->calls, 1)) {
        return NULL;
    }
    if (!_SG_ARRAY_RESERVE(context, bundle->data, words)) {
        return NULL;
    }
    bundle->out_of_memory = false;

    _sg_call_t* call = &bundle->calls.items[bundle->calls.count++];
    call->kind = kind;
    call->data_index = bundle->data.count;
    if (size > 0) {
        memcpy(&bundle->data.items[bundle->data.count], data, size);
        bundle->data.count += words;
    }
    return call;
}

// `kind` is _SG_CALL_VIEWPORT or _SG_CALL_SCISSOR.
static _SG_NOINLINE void _sg_store_area(sgx_encoder encoder, _sg_call_kind_t kind, int x, int y, int width, int height,
                                        bool origin_top_left) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    bundle->stats->num_apply_viewport += kind == _SG_CALL_VIEWPORT;
    bundle->stats->num_apply_scissor_rect += kind == _SG_CALL_SCISSOR;
    _sg_call_t* call = _sg_add_call(bundle, kind, NULL, 0);
    if (call) {
        const _sg_rect_t rect = {x, y, width, height};
        call->arguments.area.rect = rect;
        call->arguments.area.origin_top_left = origin_top_left;
    }
}

static _SG_NOINLINE void _sg_store_pipeline(sgx_encoder encoder, sg_pipeline handle) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    bundle->stats->num_apply_pipeline++;
    _sg_call_t* call = _sg_add_call(bundle, _SG_CALL_PIPELINE, NULL, 0);
    if (!call) {
        return;
    }
    call->arguments.pipeline = handle;
    const _sg_pipeline_t* pipeline = (const _sg_pipeline_t*)_sg_name_resource(bundle, _SG_PIPELINE, handle.id);
    if (pipeline) {
        _sg_name_resource(bundle, _SG_SHADER, pipeline->shader.id);
    }
}

static _SG_NOINLINE void _sg_store_bindings(sgx_encoder encoder, const sg_bindings* bindings) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    SOKOL_ASSERT(bindings);
    bundle->stats->num_apply_bindings++;
    if (_sg_add_call(bundle, _SG_CALL_BINDINGS, bindings, sizeof(*bindings))) {
        _sg_name_bindings(bundle, bindings);
    }
}

static _SG_NOINLINE void _sg_store_uniforms(sgx_encoder encoder, int slot, const sg_range* data) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    SOKOL_ASSERT(data);
    bundle->stats->num_apply_uniforms++;
    bundle->stats->size_apply_uniforms += (uint32_t)data->size;
    const size_t stored_size = data->ptr ? data->size : 0;
    _sg_call_t* call = _sg_add_call(bundle, _SG_CALL_UNIFORMS, data->ptr, stored_size);
    if (call) {
        call->arguments.uniforms.slot = slot;
        call->arguments.uniforms.size = (uint32_t)data->size;
        call->arguments.uniforms.has_data = stored_size > 0;
    }
}

// `kind` is _SG_CALL_DRAW or _SG_CALL_DRAW_EX.
static _SG_NOINLINE void _sg_store_draw(sgx_encoder encoder, int base_element, int num_elements, int num_instances,
                                        int base_vertex, int base_instance, _sg_call_kind_t kind) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    bundle->stats->num_draw += kind == _SG_CALL_DRAW;
    bundle->stats->num_draw_ex += kind == _SG_CALL_DRAW_EX;
    if (num_elements == 0 || num_instances == 0) {
        return;
    }
    _sg_call_t* call = _sg_add_call(bundle, kind, NULL, 0);
    if (call) {
        call->arguments.draw.base_element = base_element;
        call->arguments.draw.num_elements = num_elements;
        call->arguments.draw.num_instances = num_instances;
        call->arguments.draw.base_vertex = base_vertex;
        call->arguments.draw.base_instance = base_instance;
    }
}

static _SG_NOINLINE void _sg_store_draw_indirect(sgx_encoder encoder, const sgx_indirect_desc* desc) {
    _sg_bundle_t* bundle = _sg_find_recording_bundle(encoder);
    if (!bundle) {
        return;
    }
    SOKOL_ASSERT(desc);
    bundle->stats->num_draw_ex++;
    if (_sg_add_call(bundle, _SG_CALL_DRAW_INDIRECT, desc, sizeof(*desc))) {
        _sg_name_resource(bundle, _SG_BUFFER, desc->buffer.id);
        _sg_name_resource(bundle, _SG_BUFFER, desc->count_buffer.id);
    }
}

_SG_END_COLD_CODE
