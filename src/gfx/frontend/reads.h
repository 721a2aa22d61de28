// The public functions that read buffers and images back: blocking (sgx_read_*) and asynchronous (sgx_*_readback).
#pragma once

#include "gfx/frontend/regions.h"

_SG_BEGIN_COLD_CODE

// Returns false, after logging an error, before sg_setup, inside a pass, or if `argument` is null.
static bool _sg_can_read(const char* call, const void* argument, const char* argument_name) {
    if (!_sg_require_outside_pass(call, SGX_LOGITEM_READ_INSIDE_PASS)) {
        return false;
    }
    return _sg_guard_not_null(&_sg.core.context, argument, argument_name);
}

static bool _sg_read_blocking(const _sg_copy_region_t* from, void* dst, size_t dst_size) {
    if (!_sg_guard_read_destination(&_sg.core.context, dst, dst_size, from->size)) {
        return false;
    }
    if (from->size == 0) {
        return true;
    }
    return _sg_backend_read(&_sg.backend, from, dst);
}

SOKOL_API_IMPL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size) {
    if (!_sg_can_read(__func__, src, "src")) {
        return false;
    }
    _sg_copy_region_t from;
    if (!_sg_resolve_buffer_region(src, _SG_REST_OF_BUFFER, _SG_READ_SOURCE, &from)) {
        return false;
    }
    return _sg_read_blocking(&from, dst, dst_size);
}

SOKOL_API_IMPL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size) {
    if (!_sg_can_read(__func__, src, "src")) {
        return false;
    }
    _sg_copy_region_t from;
    if (!_sg_resolve_image_region(src, _SG_READ_SOURCE, &from)) {
        return false;
    }
    return _sg_read_blocking(&from, dst, dst_size);
}

static void _sg_free_readback_slot(_sg_readback_t* readback) {
    _sg_pool_reset_slot(&_sg.core.readbacks, &readback->slot);
    _sg_pool_free(&_sg.core.readbacks, &readback->slot);
}

static void _sg_end_readback(_sg_readback_t* readback) {
    _sg_backend_end_readback(&_sg.backend, readback);
    _sg_free_readback_slot(readback);
}

// Fills in `from` with the desc's non-empty region, or returns false after logging an error.
static bool _sg_resolve_readback_region(const sgx_readback_desc* desc, _sg_copy_region_t* from) {
    const bool names_image = desc->image.image.id || desc->image.swapchain;
    if (names_image && desc->buffer.buffer.id) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_READ_SOURCE, "the desc names both a buffer and an image");
        return false;
    }
    if (names_image) {
        return _sg_resolve_image_region(&desc->image, _SG_READ_SOURCE, from); // refuses an empty box
    }
    if (!_sg_resolve_buffer_region(&desc->buffer, _SG_REST_OF_BUFFER, _SG_READ_SOURCE, from)) {
        return false;
    }
    if (from->size == 0) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_READ_REGION, "the region is empty");
        return false;
    }
    return true;
}

SOKOL_API_IMPL sgx_readback sgx_start_readback(const sgx_readback_desc* desc) {
    sgx_readback handle = {SG_INVALID_ID};
    if (!_sg_can_read(__func__, desc, "desc")) {
        return handle;
    }
    _sg_copy_region_t from;
    if (!_sg_resolve_readback_region(desc, &from)) {
        return handle;
    }
    _sg_readback_t* readback = (_sg_readback_t*)_sg_pool_alloc(&_sg.core.readbacks);
    if (!readback) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_READBACK_POOL_EXHAUSTED, "ext.readback_pool_size is %u",
                  _sg.core.readbacks.size);
        return handle;
    }
    _sg_copy_text(readback->slot.label, sizeof(readback->slot.label), desc->label);
    readback->size = from.size;
    readback->callback = desc->callback;
    readback->user_data = desc->user_data;
    if (_sg_backend_start_readback(&_sg.backend, readback, &from)) {
        handle.id = readback->slot.id;
    } else {
        _sg_end_readback(readback);
    }
    return handle;
}

SOKOL_API_IMPL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size) {
    if (!_sg_require_setup(__func__)) {
        return SGX_READBACKSTATE_FAILED;
    }
    _sg_readback_t* found = (_sg_readback_t*)_sg_pool_find(&_sg.core.readbacks, readback.id);
    _sg_set_log_prefix("sgx_poll_readback", found ? found->slot.label : NULL);
    if (!found) {
        return SGX_READBACKSTATE_FAILED;
    }
    if (!_sg_guard_read_destination(&_sg.core.context, dst, dst_size, found->size)) {
        return SGX_READBACKSTATE_FAILED;
    }
    if (_sg_backend_readback_pending(&_sg.backend, found)) {
        return SGX_READBACKSTATE_PENDING;
    }
    const void* data = _sg_backend_readback_data(&_sg.backend, found);
    if (data) {
        memcpy(dst, data, found->size);
    }
    _sg_end_readback(found);
    return data ? SGX_READBACKSTATE_DONE : SGX_READBACKSTATE_FAILED;
}

SOKOL_API_IMPL void sgx_cancel_readback(sgx_readback readback) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.readbacks, readback.id);
    if (slot) {
        _sg_end_readback((_sg_readback_t*)slot);
    }
}

_SG_END_COLD_CODE

// Returns the oldest readback that has a callback, or null. A slot's `incarnation` increases with each allocation, so
// it gives the order in which readbacks were started. Those with an incarnation above `newest` are ignored.
static _sg_readback_t* _sg_oldest_with_callback(uint64_t newest) {
    const _sg_pool_t* pool = &_sg.core.readbacks;
    _sg_readback_t* oldest = NULL;
    for (uint32_t i = 1; pool->alive > 0 && i <= pool->size; i++) {
        _sg_readback_t* readback = (_sg_readback_t*)_sg_pool_at(pool, i);
        if (readback->callback && readback->slot.incarnation <= (oldest ? oldest->slot.incarnation : newest)) {
            oldest = readback;
        }
    }
    return oldest;
}

typedef enum {
    _SG_DELIVER_COMPLETED,    // stops at the first readback that is still pending
    _SG_DELIVER_ALL_AS_FAILED // passes every callback an empty range, at shutdown
} _sg_delivery_t;

// Calls the readbacks' callbacks, oldest first. A readback that a callback starts is left for the next call.
static void _sg_deliver_readbacks(_sg_delivery_t delivery) {
    const bool cancel = delivery == _SG_DELIVER_ALL_AS_FAILED;
    const uint64_t newest = _sg.core.readbacks.last_incarnation;
    for (_sg_readback_t* readback = _sg_oldest_with_callback(newest); readback;
         readback = _sg_oldest_with_callback(newest)) {
        if (!cancel) {
            if (_sg_backend_readback_pending(&_sg.backend, readback)) {
                return;
            }
        }
        // Free the slot first, so that the callback can start another readback in it. The data is freed afterwards.
        _sg_readback_t ended = *readback;
        _sg_free_readback_slot(readback);
        sg_range data = {NULL, 0};
        if (!cancel) {
            data.ptr = _sg_backend_readback_data(&_sg.backend, &ended);
            data.size = data.ptr ? ended.size : 0;
        }
        const bool was_in_callback = _sg.core.in_readback_callback;
        _sg.core.in_readback_callback = true;
        ended.callback(data, ended.user_data);
        _sg.core.in_readback_callback = was_in_callback;
        _sg_backend_end_readback(&_sg.backend, &ended);
    }
}
