// Entry points for the life cycle of resources: alloc, init, fail, uninit and dealloc, and make and destroy on top.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"
#include "gfx/validate/always/desc_values.h"
#include "gfx/validate/always/shader_code.h"
#include "gfx/validate/always/shader_limits.h"
#include "gfx/validate/validate.h"
#include "gfx/frontend/writes.h"

_SG_BEGIN_SETUP_CODE

typedef struct {
    sg_log_item exhausted, bad_init, bad_fail, bad_dealloc;
    size_t frame_stats, total_stats; // offsets into sg_frame_stats and sg_total_stats
} _sg_kind_row_t;

#define _SG_KIND_ROW(KIND, stats) \
    { \
        SG_LOGITEM_##KIND##_POOL_EXHAUSTED, SG_LOGITEM_INIT_##KIND##_INVALID_STATE, \
            SG_LOGITEM_FAIL_##KIND##_INVALID_STATE, SG_LOGITEM_DEALLOC_##KIND##_INVALID_STATE, \
            offsetof(sg_frame_stats, stats), offsetof(sg_total_stats, stats) \
    }
static const _sg_kind_row_t _sg_kinds[_SG_KIND_COUNT] = {
    _SG_KIND_ROW(BUFFER, buffers), _SG_KIND_ROW(IMAGE, images),       _SG_KIND_ROW(SAMPLER, samplers),
    _SG_KIND_ROW(SHADER, shaders), _SG_KIND_ROW(PIPELINE, pipelines), _SG_KIND_ROW(VIEW, views),
};

static inline sg_total_resource_stats* _sg_totals_of(sg_total_stats* totals, _sg_kind_t kind) {
    return (sg_total_resource_stats*)(void*)((char*)totals + _sg_kinds[kind].total_stats);
}

static inline sg_frame_resource_stats* _sg_frame_stats_of(sg_frame_stats* frame, _sg_kind_t kind) {
    return (sg_frame_resource_stats*)(void*)((char*)frame + _sg_kinds[kind].frame_stats);
}

#define _SG_COUNT_RESOURCE(kind, event) \
    do { \
        _sg_frame_stats_of(&_SG_STATS, kind)->event++; \
        _sg_totals_of(&_sg.core.stats.total, kind)->event += _sg.core.stats_disabled ? 0 : 1; \
    } while (false)

static _sg_slot_t* _sg_alloc_slot(_sg_kind_t kind, const char* call, const char* label) {
    if (!_sg_is_set_up(call)) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_take(&_sg.core.pools[kind]);
    if (slot) {
        _SG_COUNT_RESOURCE(kind, allocated);
    } else {
        _sg_enter(call, label);
        _SG_ERROR(&_sg.core.context, _sg_kinds[kind].exhausted, "all %u slots are taken", _sg.core.pools[kind].size);
        _sg_enter(call, NULL); // the label is the program's text
    }
    return slot;
}

// The slot if it is in state ALLOC. A dead id is passed over in silence; any other state is an error.
static _sg_slot_t* _sg_find_allocated(_sg_kind_t kind, uint32_t id, const char* call, sg_log_item wrong_state) {
    _sg_slot_t* slot = _sg_enter_with(kind, id, call);
    if (slot && slot->state != SG_RESOURCESTATE_ALLOC) {
        _SG_ERROR(&_sg.core.context, wrong_state, "id 0x%x is %s", id, _sg_state_name(slot));
        return NULL;
    }
    return slot;
}

// An encoder must not go on drawing with it. Its other resources are recorded already, and outlive the frame.
static void _sg_withdraw(_sg_encoder_t* encoder, const void* resource) {
    encoder->bound_is_known = false;
    if (resource == encoder->pipeline || resource == encoder->shader) {
        _sg_encoder_drop(encoder);
        encoder->pipeline_applied = false;
    }
}

static void _sg_release_resource(_sg_kind_t kind, _sg_slot_t* slot) {
    _sg_withdraw(&_sg.encoder.base, slot);
    for (uint32_t i = 0; i < _sg.workers.active; i++) {
        _sg_withdraw(&_sg.workers.items[i]->encoder.base, slot);
    }
    _sg_backend_release(&_sg.backend, kind, slot);
}

static void _sg_begin_init(_sg_slot_t* slot, const char* call, const char* label) {
    _sg_copy_text(slot->label, sizeof(slot->label), label);
    _sg_enter(call, slot->label);
}

// Works out what the per-draw calls test of a resource that has just been made.
static void _sg_prepare_for_draws(_sg_kind_t kind, _sg_slot_t* slot) {
    if (kind == _SG_BUFFER) {
        _sg_update_drawable_bytes((_sg_buffer_t*)slot);
    } else if (kind == _SG_SAMPLER) {
        _sg_sampler_t* sampler = (_sg_sampler_t*)slot;
        sampler->traits = _sg_sampler_traits(&sampler->desc);
    } else if (kind == _SG_SHADER) {
        _sg_describe_required_traits((_sg_shader_t*)slot);
    } else if (kind == _SG_PIPELINE) {
        _sg_pipeline_t* pipeline = (_sg_pipeline_t*)slot;
        pipeline->targets = _sg_target_formats_of_pipeline(&pipeline->desc);
        pipeline->required_inputs = _sg_pipeline_shader(pipeline)->used_blocks;
        pipeline->required_inputs |= pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0;
        pipeline->element_limit = pipeline->desc.compute ? 0 : INT32_MAX;
        const bool has_code = _sg.core.capabilities.backend != SG_BACKEND_DUMMY;
        _sg_describe_vertex_fetch(pipeline, has_code ? _sg_pipeline_shader(pipeline)->inputs : UINT32_MAX);
    } else if (kind == _SG_VIEW) {
        _sg_view_t* view = (_sg_view_t*)slot;
        view->traits = _sg_view_traits(&_sg.core.capabilities, view);
        _sg_copy_text(view->parent_label, sizeof(view->parent_label), view->parent.slot->label);
    }
}

static void _sg_finish_init(_sg_kind_t kind, _sg_slot_t* slot, sg_resource_state state) {
    if (state == SG_RESOURCESTATE_FAILED) {
        _sg_release_resource(kind, slot);
        _sg_pool_clear_properties(&_sg.core.pools[kind], slot);
    }
    slot->state = state;
    if (state != SG_RESOURCESTATE_FAILED) {
        _sg_prepare_for_draws(kind, slot);
    }
}

static void _sg_uninit_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    if (slot && slot->state != SG_RESOURCESTATE_ALLOC) {
        _sg_release_resource(kind, slot);
        _sg_pool_renew(&_sg.core.pools[kind], slot);
        _SG_COUNT_RESOURCE(kind, uninited);
    }
}

static void _sg_dealloc_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    if (slot) {
        _sg_pool_give_back(&_sg.core.pools[kind], slot);
        _SG_COUNT_RESOURCE(kind, deallocated);
    }
}

// The six _sg_build_* functions take a desc with defaults applied and return the resource's new state.

static sg_resource_state _sg_build_buffer(_sg_buffer_t* buffer, const sg_buffer_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_BUFFER, inited);
    _sg_describe_buffer(buffer, desc);
    if (!_SG_VALIDATE(_sg_validate_buffer_desc(&_sg.core, desc)) ||
        !_sg_check_buffer_access(&_sg.core.context, desc->vk_access) ||
        !_sg_backend_init_buffer(&_sg.backend, buffer)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    return _sg_valid_if((!desc->data.ptr || _sg_write_buffer(buffer, 0, desc->data.ptr, desc->data.size)) &&
                        _sg_backend_seal_buffer(&_sg.backend, buffer));
}

static sg_resource_state _sg_build_image(_sg_image_t* image, const sg_image_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_IMAGE, inited);
    _sg_describe_image(image, desc);
    if (!_SG_VALIDATE(_sg_validate_image_desc(&_sg.core, desc)) || !_sg_guard_image_desc(&_sg.core.context, desc) ||
        !_sg_check_image_access(&_sg.core.context, image, desc->vk_access) ||
        !_sg_backend_init_image(&_sg.backend, image)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    return _sg_valid_if(_sg_write_mips(image, &desc->data) && _sg_backend_seal_image(&_sg.backend, image));
}

static sg_resource_state _sg_build_sampler(_sg_sampler_t* sampler, const sg_sampler_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_SAMPLER, inited);
    _sg_describe_sampler(sampler, desc);
    _sg_repair_sampler_desc(&_sg.core.context, &sampler->desc);
    return _sg_valid_if(_SG_VALIDATE(_sg_validate_sampler_desc(&_sg.core, desc)) &&
                        _sg_backend_init_sampler(&_sg.backend, sampler));
}

static sg_resource_state _sg_build_shader(_sg_shader_t* shader, const sg_shader_desc* desc) {
    const _sg_context_t* context = &_sg.core.context;
    const bool has_code = _sg.core.capabilities.backend != SG_BACKEND_DUMMY;
    _sg_shader_code_t code;
    code.stage_count = 0;
    _sg_describe_shader(shader, desc);
    if (has_code) {
        _sg_shader_read_code(context, shader, desc, &code);
    }
    if (!_SG_VALIDATE(_sg_validate_shader_desc(&_sg.core, desc, shader)) ||
        !_sg_shader_check_stage_limits(context, shader, &_sg.core.capabilities.limits)) {
        return SG_RESOURCESTATE_FAILED;
    }
    _SG_COUNT_RESOURCE(_SG_SHADER, inited); // a rejected shader desc does not count, unlike the other kinds
    return _sg_valid_if(
        _sg_shader_check_push_constants(context, shader) &&
        (!has_code || (_sg_shader_check_bindings(context, shader) && _sg_shader_check_code(context, shader, &code))) &&
        _sg_backend_init_shader(&_sg.backend, shader, &code));
}

static sg_resource_state _sg_build_pipeline(_sg_pipeline_t* pipeline, const sg_pipeline_desc* desc) {
    const _sg_context_t* context = &_sg.core.context;
    _SG_COUNT_RESOURCE(_SG_PIPELINE, inited);
    _sg_shader_t* shader = _sg_find_shader(&_sg.core, desc->shader);
    if (!_SG_VALIDATE(_sg_validate_pipeline_desc(&_sg.core, desc))) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_is_valid(shader) || shader->pipeline_kind != _sg_pipeline_desc_kind(desc)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_check_pipeline_extensions(context, &_sg.core.capabilities.features.ext, desc, shader)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_vertex_input(context, desc, shader)) {
        return SG_RESOURCESTATE_FAILED;
    }
    _sg_describe_pipeline(pipeline, desc, shader);
    _sg_repair_pipeline_desc(context, &pipeline->desc);
    return _sg_valid_if(_sg_backend_init_pipeline(&_sg.backend, pipeline));
}

static sg_resource_state _sg_build_view(_sg_view_t* view, const sg_view_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_VIEW, inited);
    if (!_SG_VALIDATE(_sg_validate_view_desc(&_sg.core, desc)) ||
        !_sg_guard_texture_view_desc(&_sg.core, &desc->texture)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_describe_view(&_sg.core, view, desc)) {
        (void)_sg_validate_view_desc(&_sg.core, desc); // for its message
        return SG_RESOURCESTATE_FAILED;
    }
    return _sg_valid_if(_sg_backend_init_view(&_sg.backend, view));
}

// Defines sg_make_X, sg_destroy_X, sg_alloc_X, sg_dealloc_X, sg_init_X, sg_uninit_X and sg_fail_X.
#define _SG_DEFINE_LIFE_CYCLE(name, kind) \
    /* `slot` may be null. Leaves the desc with its defaults in `filled`, for the trace hook. */ \
    static void _sg_init_##name##_slot(_sg_slot_t* slot, const char* call, const sg_##name##_desc* desc, \
                                       sg_##name##_desc* filled) { \
        *filled = *desc; \
        _sg_default_##name##_desc(&_sg.core, filled); \
        if (slot) { \
            _sg_begin_init(slot, call, desc->label); \
            _sg_finish_init(kind, slot, _sg_build_##name((_sg_##name##_t*)slot, filled)); \
        } \
    } \
    SOKOL_API_IMPL sg_##name sg_make_##name(const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        _sg_slot_t* slot = _sg_alloc_slot(kind, "sg_make_" #name, desc->label); \
        const sg_##name handle = {slot ? slot->id : 0}; \
        sg_##name##_desc filled; \
        _sg_init_##name##_slot(slot, "sg_make_" #name, desc, &filled); \
        _SG_TRACE(make_##name, &filled, handle, _SG_HOOK_DATA); \
        return handle; \
    } \
    SOKOL_API_IMPL void sg_destroy_##name(sg_##name handle) { \
        _SG_TRACE(destroy_##name, handle, _SG_HOOK_DATA); \
        _sg_slot_t* slot = _sg_enter_with(kind, handle.id, "sg_destroy_" #name); \
        _sg_uninit_slot(kind, slot); \
        _sg_dealloc_slot(kind, slot); \
    } \
    SOKOL_API_IMPL sg_##name sg_alloc_##name(void) { \
        const _sg_slot_t* slot = _sg_alloc_slot(kind, "sg_alloc_" #name, NULL); \
        const sg_##name handle = {slot ? slot->id : 0}; \
        _SG_TRACE(alloc_##name, handle, _SG_HOOK_DATA); \
        return handle; \
    } \
    SOKOL_API_IMPL void sg_dealloc_##name(sg_##name handle) { \
        _sg_dealloc_slot(kind, _sg_find_allocated(kind, handle.id, "sg_dealloc_" #name, _sg_kinds[kind].bad_dealloc)); \
        _SG_TRACE(dealloc_##name, handle, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_init_##name(sg_##name handle, const sg_##name##_desc* desc) { \
        SOKOL_ASSERT(desc); \
        _sg_slot_t* slot = _sg_find_allocated(kind, handle.id, "sg_init_" #name, _sg_kinds[kind].bad_init); \
        sg_##name##_desc filled; \
        _sg_init_##name##_slot(slot, "sg_init_" #name, desc, &filled); \
        _SG_TRACE(init_##name, handle, &filled, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_uninit_##name(sg_##name handle) { \
        _sg_uninit_slot(kind, _sg_enter_with(kind, handle.id, "sg_uninit_" #name)); \
        _SG_TRACE(uninit_##name, handle, _SG_HOOK_DATA); \
    } \
    SOKOL_API_IMPL void sg_fail_##name(sg_##name handle) { \
        _sg_slot_t* slot = _sg_find_allocated(kind, handle.id, "sg_fail_" #name, _sg_kinds[kind].bad_fail); \
        if (slot) { \
            slot->state = SG_RESOURCESTATE_FAILED; \
        } \
        _SG_TRACE(fail_##name, handle, _SG_HOOK_DATA); \
    }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): one definition serves six kinds
_SG_DEFINE_LIFE_CYCLE(buffer, _SG_BUFFER)
_SG_DEFINE_LIFE_CYCLE(image, _SG_IMAGE)
_SG_DEFINE_LIFE_CYCLE(sampler, _SG_SAMPLER)
_SG_DEFINE_LIFE_CYCLE(shader, _SG_SHADER)
_SG_DEFINE_LIFE_CYCLE(pipeline, _SG_PIPELINE)
_SG_DEFINE_LIFE_CYCLE(view, _SG_VIEW)
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

_SG_END_SETUP_CODE
