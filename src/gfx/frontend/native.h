// The public functions for an application's own Vulkan code: querying the Vulkan handles of resources, and recording
// commands into the frame's command buffer (a "native section").
#pragma once

#include "gfx/frontend/regions.h"

_SG_BEGIN_COLD_CODE

SOKOL_API_IMPL sg_vk_buffer_info sg_vk_query_buffer_info(sg_buffer buf) {
    _SG_ZEROED(sg_vk_buffer_info, info);
    const _sg_buffer_t* resource = _sg_find_buffer(_sg_core_or_log_no_setup(__func__), buf);
    if (_sg_is_valid(resource)) {
        _sg_backend_buffer_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL sg_vk_image_info sg_vk_query_image_info(sg_image img) {
    _SG_ZEROED(sg_vk_image_info, info);
    const _sg_image_t* resource = _sg_find_image(_sg_core_or_log_no_setup(__func__), img);
    if (_sg_is_valid(resource)) {
        _sg_backend_image_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL sg_vk_sampler_info sg_vk_query_sampler_info(sg_sampler smp) {
    _SG_ZEROED(sg_vk_sampler_info, info);
    const _sg_sampler_t* resource = _sg_find_sampler(_sg_core_or_log_no_setup(__func__), smp);
    if (_sg_is_valid(resource)) {
        _sg_backend_sampler_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL sg_vk_shader_info sg_vk_query_shader_info(sg_shader shd) {
    _SG_ZEROED(sg_vk_shader_info, info);
    const _sg_shader_t* resource = _sg_find_shader(_sg_core_or_log_no_setup(__func__), shd);
    if (_sg_is_valid(resource)) {
        _sg_backend_shader_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL sg_vk_pipeline_info sg_vk_query_pipeline_info(sg_pipeline pip) {
    _SG_ZEROED(sg_vk_pipeline_info, info);
    const _sg_pipeline_t* resource = _sg_find_pipeline(_sg_core_or_log_no_setup(__func__), pip);
    if (_sg_is_valid(resource)) {
        _sg_backend_pipeline_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL sg_vk_view_info sg_vk_query_view_info(sg_view view) {
    _SG_ZEROED(sg_vk_view_info, info);
    const _sg_view_t* resource = _sg_find_view(_sg_core_or_log_no_setup(__func__), view);
    if (_sg_is_valid(resource)) {
        _sg_backend_view_info(&_sg.backend, resource, &info);
    }
    return info;
}

SOKOL_API_IMPL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain) {
    SOKOL_ASSERT(swapchain);
    return _sg.core.valid && _sg_backend_swapchain_in_use(&_sg.backend, swapchain);
}

// Looks up and checks the buffer or image of one entry of sgx_native_desc.uses, and appends it to `native`. Returns
// false after logging an error.
static bool _sg_add_native_use(const sgx_native_use* declared, _sg_native_t* native) {
    SOKOL_ASSERT(native->count < SGX_MAX_NATIVE_USES);
    const _sg_context_t* context = &_sg.core.context;
    _sg_native_use_t* use = &native->uses[native->count++];
    use->buffer = _sg_find_buffer(&_sg.core, declared->buffer);
    use->image = _sg_find_image(&_sg.core, declared->image);
    use->access = declared->access ? declared->access : SGX_ACCESS_ANY;
    if (declared->buffer.id && declared->image.id) {
        _SG_ERROR(context, SGX_LOGITEM_NATIVE_USE, "one use names both a buffer and an image");
        return false;
    }
    if (declared->buffer.id) {
        if (!_sg_guard_resource_state(context, SGX_LOGITEM_NATIVE_USE, use->buffer, declared->buffer.id)) {
            return false;
        }
        return _sg_guard_buffer_access(context, use->access);
    }
    if (!_sg_guard_resource_state(context, SGX_LOGITEM_NATIVE_USE, use->image, declared->image.id)) {
        return false;
    }
    if (!_sg_guard_image_access(context, use->image, use->access)) {
        return false;
    }
    for (int i = 0; i < native->count - 1; i++) {
        if (native->uses[i].image == use->image) {
            _SG_ERROR(context, SGX_LOGITEM_NATIVE_USE, "image \"%s\" appears twice", use->image->slot.label);
            return false;
        }
    }
    return true;
}

// Counts an access that may write as a write of this frame. A transient buffer's next write then preserves what the
// application's commands wrote, and a draw does not report the resource as unwritten.
static void _sg_note_native_use(const _sg_native_use_t* use) {
    if (use->access == SGX_ACCESS_ANY || use->access == SGX_ACCESS_STORAGE || use->access == SGX_ACCESS_TRANSFER_DST) {
        _sg_note_region_use(use->buffer ? &use->buffer->transient : &use->image->transient, _SG_WRITE_DESTINATION);
    }
}

// Returns the VkCommandBuffer for the application's commands, or null after logging an error.
static const void* _sg_open_native_section(const sgx_native_desc* desc) {
    _sg_native_t native;
    native.count = 0;
    for (int i = 0; i < SGX_MAX_NATIVE_USES; i++) {
        if (!desc->uses[i].buffer.id && !desc->uses[i].image.id) {
            continue;
        }
        if (!_sg_add_native_use(&desc->uses[i], &native)) {
            return NULL;
        }
    }
    for (int i = 0; i < native.count; i++) {
        _sg_note_native_use(&native.uses[i]);
    }
    return _sg_backend_begin_native(&_sg.backend, &native, desc->label);
}

SOKOL_API_IMPL const void* sgx_begin_native(const sgx_native_desc* desc) {
    SOKOL_ASSERT(desc);
    if (!_sg_require_setup(__func__)) {
        return NULL;
    }
    // in_native is set even if this call fails, so that the matching sgx_end_native is not a second error.
    const bool nested = _sg.core.in_native;
    _sg.core.in_native = true;
    if (!_sg_require_outside_pass("sgx_begin_native", SGX_LOGITEM_NATIVE_ORDER)) {
        return NULL;
    }
    if (nested) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "the previous sgx_begin_native has no sgx_end_native");
        return NULL;
    }
    _sg_set_log_prefix("sgx_begin_native", desc->label);
    const void* command_buffer = _sg_open_native_section(desc);
    _sg_set_log_prefix("sgx_begin_native", NULL); // the application's string may not outlive the call
    return command_buffer;
}

SOKOL_API_IMPL void sgx_end_native(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_set_log_prefix("sgx_end_native", NULL);
    if (!_sg.core.in_native) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "sgx_end_native without sgx_begin_native");
        return;
    }
    _sg.core.in_native = false;
    _sg_backend_end_native(&_sg.backend);
}

_SG_END_COLD_CODE

// Logs an error and ends the native section if one is still open. For calls that switch to another command buffer.
static void _sg_end_forgotten_native(const char* call) {
    if (_sg.core.in_native) {
        _sg_set_log_prefix(call, NULL);
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "sgx_end_native was not called");
        sgx_end_native();
    }
}
