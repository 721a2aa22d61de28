// Initialises a resource from its desc, for sg_make_* and sg_init_*: applies the defaults, validates the desc, fills in
// the resource's struct (core/resources.h), and has the back end create the GPU objects.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"
#include "gfx/frontend/resource_slots.h"
#include "gfx/frontend/writes.h"
#include "gfx/validate/always/desc_values.h"
#include "gfx/validate/always/shader_code.h"
#include "gfx/validate/always/shader_limits.h"
#include "gfx/validate/validate.h"

_SG_BEGIN_COLD_CODE

static void _sg_begin_init(_sg_slot_t* slot, const char* call, const char* label) {
    SOKOL_ASSERT(slot->state == SG_RESOURCESTATE_ALLOC);
    _sg_copy_text(slot->label, sizeof(slot->label), label);
    _sg_set_log_prefix(call, slot->label);
}

// Precomputes the values that the per-draw checks compare, for a resource that has just been created.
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
        pipeline->required_inputs = _sg_pipeline_shader(pipeline)->used_block_mask;
        pipeline->required_inputs |= pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0;
        pipeline->element_limit = pipeline->desc.compute ? 0 : INT32_MAX;
        // The dummy back end reads no SPIR-V, so it assumes that the shader reads every attribute.
        const bool reads_spirv = _sg.core.capabilities.backend != SG_BACKEND_DUMMY;
        _sg_describe_vertex_fetch(pipeline, reads_spirv ? _sg_pipeline_shader(pipeline)->input_mask : UINT32_MAX);
    } else if (kind == _SG_VIEW) {
        _sg_view_t* view = (_sg_view_t*)slot;
        view->traits = _sg_view_traits(&_sg.core.capabilities, view);
        _sg_copy_text(view->parent_label, sizeof(view->parent_label), view->parent.slot->label);
    }
}

// Sets the resource's state. For a FAILED resource, first releases whatever had been created.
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

// Each _sg_build_* function takes a desc with its defaults applied, and returns the resource's new state.

static sg_resource_state _sg_build_buffer(_sg_buffer_t* buffer, const sg_buffer_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_BUFFER, inited);
    _sg_describe_buffer(buffer, desc);
    if (!_SG_VALIDATE(_sg_validate_buffer_desc(&_sg.core, desc))) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_buffer_access(&_sg.core.context, desc->vk_access)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_backend_init_buffer(&_sg.backend, buffer)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    if (desc->data.ptr) {
        if (!_sg_write_buffer(buffer, 0, desc->data.ptr, desc->data.size)) {
            return SG_RESOURCESTATE_FAILED;
        }
    }
    return _sg_state_valid_or_failed(_sg_backend_seal_buffer(&_sg.backend, buffer));
}

static sg_resource_state _sg_build_image(_sg_image_t* image, const sg_image_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_IMAGE, inited);
    _sg_describe_image(image, desc);
    if (!_SG_VALIDATE(_sg_validate_image_desc(&_sg.core, desc))) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_image_desc(&_sg.core.context, desc)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_image_access(&_sg.core.context, image, desc->vk_access)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_backend_init_image(&_sg.backend, image)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (desc->usage.write_unsealed) {
        return SG_RESOURCESTATE_UNSEALED;
    }
    if (!_sg_write_mips(image, &desc->data)) {
        return SG_RESOURCESTATE_FAILED;
    }
    return _sg_state_valid_or_failed(_sg_backend_seal_image(&_sg.backend, image));
}

static sg_resource_state _sg_build_sampler(_sg_sampler_t* sampler, const sg_sampler_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_SAMPLER, inited);
    _sg_describe_sampler(sampler, desc);
    _sg_repair_sampler_desc(&_sg.core.context, &sampler->desc);
    if (!_SG_VALIDATE(_sg_validate_sampler_desc(&_sg.core, desc))) {
        return SG_RESOURCESTATE_FAILED;
    }
    return _sg_state_valid_or_failed(_sg_backend_init_sampler(&_sg.backend, sampler));
}

static sg_resource_state _sg_build_shader(_sg_shader_t* shader, const sg_shader_desc* desc) {
    const _sg_context_t* context = &_sg.core.context;
    const bool reads_spirv = _sg.core.capabilities.backend != SG_BACKEND_DUMMY;
    _sg_shader_code_t code;
    code.stage_count = 0;
    _sg_describe_shader(shader, desc);
    if (reads_spirv) {
        _sg_shader_read_code(context, shader, desc, &code);
    }
    if (!_SG_VALIDATE(_sg_validate_shader_desc(&_sg.core, desc, shader))) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_shader_stage_limits(context, shader, &_sg.core.capabilities.limits)) {
        return SG_RESOURCESTATE_FAILED;
    }
    _SG_COUNT_RESOURCE(_SG_SHADER, inited); // only a shader is counted after its desc has been validated
    if (!_sg_guard_shader_push_constants(context, shader)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (reads_spirv) {
        if (!_sg_guard_shader_bindings(context, shader)) {
            return SG_RESOURCESTATE_FAILED;
        }
        if (!_sg_guard_shader_code(context, shader, &code)) {
            return SG_RESOURCESTATE_FAILED;
        }
    }
    return _sg_state_valid_or_failed(_sg_backend_init_shader(&_sg.backend, shader, &code));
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
    if (!_sg_guard_pipeline_ext(context, &_sg.core.capabilities.features.ext, desc, shader)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_vertex_input(context, desc, shader)) {
        return SG_RESOURCESTATE_FAILED;
    }
    _sg_describe_pipeline(pipeline, desc, shader);
    _sg_repair_pipeline_desc(context, &pipeline->desc);
    return _sg_state_valid_or_failed(_sg_backend_init_pipeline(&_sg.backend, pipeline));
}

static sg_resource_state _sg_build_view(_sg_view_t* view, const sg_view_desc* desc) {
    _SG_COUNT_RESOURCE(_SG_VIEW, inited);
    if (!_SG_VALIDATE(_sg_validate_view_desc(&_sg.core, desc))) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_guard_texture_view_desc(&_sg.core, &desc->texture)) {
        return SG_RESOURCESTATE_FAILED;
    }
    if (!_sg_describe_view(&_sg.core, view, desc)) {
        (void)_sg_validate_view_desc(&_sg.core, desc); // logs the reason
        return SG_RESOURCESTATE_FAILED;
    }
    return _sg_state_valid_or_failed(_sg_backend_init_view(&_sg.backend, view));
}

// Each _sg_init_* function initialises the resource in `slot`, which is in state ALLOC, and leaves it VALID, UNSEALED
// or FAILED. It stores the desc with its defaults in `completed` for the trace hook, even if `slot` is null.

static void _sg_init_buffer(_sg_slot_t* slot, const char* call, const sg_buffer_desc* desc, sg_buffer_desc* completed) {
    *completed = *desc;
    _sg_default_buffer_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_BUFFER, slot, _sg_build_buffer((_sg_buffer_t*)slot, completed));
    }
}

static void _sg_init_image(_sg_slot_t* slot, const char* call, const sg_image_desc* desc, sg_image_desc* completed) {
    *completed = *desc;
    _sg_default_image_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_IMAGE, slot, _sg_build_image((_sg_image_t*)slot, completed));
    }
}

static void _sg_init_sampler(_sg_slot_t* slot, const char* call, const sg_sampler_desc* desc,
                             sg_sampler_desc* completed) {
    *completed = *desc;
    _sg_default_sampler_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_SAMPLER, slot, _sg_build_sampler((_sg_sampler_t*)slot, completed));
    }
}

static void _sg_init_shader(_sg_slot_t* slot, const char* call, const sg_shader_desc* desc, sg_shader_desc* completed) {
    *completed = *desc;
    _sg_default_shader_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_SHADER, slot, _sg_build_shader((_sg_shader_t*)slot, completed));
    }
}

static void _sg_init_pipeline(_sg_slot_t* slot, const char* call, const sg_pipeline_desc* desc,
                              sg_pipeline_desc* completed) {
    *completed = *desc;
    _sg_default_pipeline_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_PIPELINE, slot, _sg_build_pipeline((_sg_pipeline_t*)slot, completed));
    }
}

static void _sg_init_view(_sg_slot_t* slot, const char* call, const sg_view_desc* desc, sg_view_desc* completed) {
    *completed = *desc;
    _sg_default_view_desc(&_sg.core, completed);
    if (slot) {
        _sg_begin_init(slot, call, desc->label);
        _sg_finish_init(_SG_VIEW, slot, _sg_build_view((_sg_view_t*)slot, completed));
    }
}

_SG_END_COLD_CODE
