// Entry points for a program's own Vulkan code: our handles, and its commands in our frame.
#pragma once

#include "gfx/frontend/regions.h"

#define _SG_DEFINE_NATIVE_INFO(name, handle) \
    SOKOL_API_IMPL sg_vk_##name##_info sg_vk_query_##name##_info(sg_##name handle) { \
        _SG_ZEROED(sg_vk_##name##_info, info); \
        const _sg_##name##_t* resource = _sg_find_##name(_sg_queried(__func__), handle); \
        if (_sg_is_valid(resource)) { \
            _sg_backend_##name##_info(&_sg.backend, resource, &info); \
        } \
        return info; \
    }
_SG_DEFINE_NATIVE_INFO(buffer, buf)
_SG_DEFINE_NATIVE_INFO(image, img)
_SG_DEFINE_NATIVE_INFO(sampler, smp)
_SG_DEFINE_NATIVE_INFO(shader, shd)
_SG_DEFINE_NATIVE_INFO(pipeline, pip)
_SG_DEFINE_NATIVE_INFO(view, view)

SOKOL_API_IMPL bool sgx_query_swapchain_in_use(const sg_swapchain* swapchain) {
    SOKOL_ASSERT(swapchain);
    return _sg.core.valid && _sg_backend_swapchain_in_use(&_sg.backend, swapchain);
}

static bool _sg_take_native_use(const sgx_native_use* from, _sg_native_t* native) {
    const _sg_context_t* context = &_sg.core.context;
    _sg_native_use_t* use = &native->uses[native->count++];
    use->buffer = _sg_find_buffer(&_sg.core, from->buffer);
    use->image = _sg_find_image(&_sg.core, from->image);
    use->access = from->access ? from->access : SGX_ACCESS_ANY;
    if (from->buffer.id && from->image.id) {
        _SG_ERROR(context, SGX_LOGITEM_NATIVE_USE, "one use names both a buffer and an image");
        return false;
    }
    if (from->buffer.id) {
        return _sg_check_is_valid(use->buffer, from->buffer.id, SGX_LOGITEM_NATIVE_USE) &&
               _sg_check_buffer_access(context, use->access);
    }
    if (!_sg_check_is_valid(use->image, from->image.id, SGX_LOGITEM_NATIVE_USE) ||
        !_sg_check_image_access(context, use->image, use->access)) {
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

SOKOL_API_IMPL const void* sgx_begin_native(const sgx_native_desc* desc) {
    SOKOL_ASSERT(desc);
    if (!_sg_is_set_up(__func__)) {
        return NULL;
    }
    const bool nested = _sg.core.in_native;
    _sg.core.in_native = true;
    if (!_sg_enter_outside_pass("sgx_begin_native", SGX_LOGITEM_NATIVE_ORDER)) {
        return NULL;
    }
    if (nested) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "the last one has not ended");
        return NULL;
    }
    _sg_native_t native;
    native.count = 0;
    bool ok = true;
    _sg_enter("sgx_begin_native", desc->label);
    for (int i = 0; ok && i < SGX_MAX_NATIVE_USES; i++) {
        ok = (!desc->uses[i].buffer.id && !desc->uses[i].image.id) || _sg_take_native_use(&desc->uses[i], &native);
    }
    const void* commands = ok ? _sg_backend_begin_native(&_sg.backend, &native, desc->label) : NULL;
    _sg_enter("sgx_begin_native", NULL); // the label is the program's text
    return commands;
}

SOKOL_API_IMPL void sgx_end_native(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_enter("sgx_end_native", NULL);
    if (!_sg.core.in_native) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "none has begun");
        return;
    }
    _sg.core.in_native = false;
    _sg_backend_end_native(&_sg.backend);
}

// For a call that moves on to another command buffer.
static void _sg_end_forgotten_native(const char* call) {
    if (_sg.core.in_native) {
        _sg_enter(call, NULL);
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_NATIVE_ORDER, "sgx_end_native was not called");
        sgx_end_native();
    }
}
