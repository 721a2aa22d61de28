// Entry points that read buffers and images back, at once or later.
#pragma once

#include "gfx/frontend/regions.h"

static const _sg_locate_items_t _sg_read_items = {SGX_LOGITEM_READ_SOURCE, SGX_LOGITEM_READ_REGION, true};

static bool _sg_check_destination(const void* dst, size_t dst_size, size_t needed) {
    return (dst && dst_size >= needed) ||
           _SG_FAIL(&_sg.core.context, SGX_LOGITEM_READ_DESTINATION, "it has %llu bytes, the region %llu",
                    (unsigned long long)(dst ? dst_size : 0), (unsigned long long)needed);
}

static bool _sg_read_now(const _sg_copy_region_t* place, void* dst, size_t dst_size) {
    return _sg_check_destination(dst, dst_size, place->size) &&
           (place->size == 0 || _sg_backend_read(&_sg.backend, place, dst));
}

SOKOL_API_IMPL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size) {
    _sg_copy_region_t place;
    return _sg_enter_outside_pass("sgx_read_buffer", SGX_LOGITEM_READ_INSIDE_PASS) && _sg_check_pointer(src, "src") &&
           _sg_locate_buffer(src, 0, &_sg_read_items, &place) && _sg_read_now(&place, dst, dst_size);
}

SOKOL_API_IMPL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size) {
    _sg_copy_region_t place;
    return _sg_enter_outside_pass("sgx_read_image", SGX_LOGITEM_READ_INSIDE_PASS) && _sg_check_pointer(src, "src") &&
           _sg_locate_image(src, &_sg_read_items, &place) && _sg_read_now(&place, dst, dst_size);
}

static void _sg_free_readback_slot(_sg_readback_t* readback) {
    _sg_pool_renew(&_sg.core.readbacks, &readback->slot);
    _sg_pool_give_back(&_sg.core.readbacks, &readback->slot);
}

static void _sg_end_readback(_sg_readback_t* readback) {
    _sg_backend_end_readback(&_sg.backend, readback);
    _sg_free_readback_slot(readback);
}

static bool _sg_locate_readback(const sgx_readback_desc* desc, _sg_copy_region_t* place) {
    const bool of_image = desc->image.image.id || desc->image.swapchain;
    if (of_image && desc->buffer.buffer.id) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_READ_SOURCE, "the desc names both a buffer and an image");
        return false;
    }
    return (of_image ? _sg_locate_image(&desc->image, &_sg_read_items, place)
                     : _sg_locate_buffer(&desc->buffer, 0, &_sg_read_items, place)) &&
           (place->size > 0 || _SG_FAIL(&_sg.core.context, SGX_LOGITEM_READ_REGION, "it is empty"));
}

SOKOL_API_IMPL sgx_readback sgx_start_readback(const sgx_readback_desc* desc) {
    sgx_readback handle = {SG_INVALID_ID};
    _sg_copy_region_t place;
    if (!_sg_enter_outside_pass("sgx_start_readback", SGX_LOGITEM_READ_INSIDE_PASS) ||
        !_sg_check_pointer(desc, "desc") || !_sg_locate_readback(desc, &place)) {
        return handle;
    }
    _sg_readback_t* readback = (_sg_readback_t*)_sg_pool_take(&_sg.core.readbacks);
    if (!readback) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_READBACK_POOL_EXHAUSTED, "ext.readback_pool_size is %u",
                  _sg.core.readbacks.size);
        return handle;
    }
    _sg_copy_text(readback->slot.label, sizeof(readback->slot.label), desc->label);
    readback->size = place.size;
    readback->callback = desc->callback;
    readback->user_data = desc->user_data;
    if (_sg_backend_start_readback(&_sg.backend, readback, &place)) {
        handle.id = readback->slot.id;
    } else {
        _sg_end_readback(readback);
    }
    return handle;
}

SOKOL_API_IMPL sgx_readback_state sgx_poll_readback(sgx_readback readback, void* dst, size_t dst_size) {
    if (!_sg_is_set_up(__func__)) {
        return SGX_READBACKSTATE_FAILED;
    }
    _sg_readback_t* found = (_sg_readback_t*)_sg_pool_find(&_sg.core.readbacks, readback.id);
    _sg_enter("sgx_poll_readback", found ? found->slot.label : NULL);
    if (!found || !_sg_check_destination(dst, dst_size, found->size)) {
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
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.readbacks, readback.id);
    if (slot) {
        _sg_end_readback((_sg_readback_t*)slot);
    }
}

// Of those with a callback that were started no later than `newest`; null if there is none.
static _sg_readback_t* _sg_oldest_callback(uint64_t newest) {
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

// Calls back for each readback that is ready, or with `giving_up` for all. Those that the callbacks start are left.
static void _sg_deliver_readbacks(bool giving_up) {
    const uint64_t newest = _sg.core.readbacks.incarnations;
    for (_sg_readback_t* readback = _sg_oldest_callback(newest); readback; readback = _sg_oldest_callback(newest)) {
        if (!giving_up && _sg_backend_readback_pending(&_sg.backend, readback)) {
            return;
        }
        // The callback may take the slot for a new readback, but the memory stays this one's until it returns.
        _sg_readback_t ended = *readback;
        _sg_free_readback_slot(readback);
        const void* bytes = giving_up ? NULL : _sg_backend_readback_data(&_sg.backend, &ended);
        const sg_range data = {bytes, bytes ? ended.size : 0};
        const bool nested = _sg.core.in_readback_callback;
        _sg.core.in_readback_callback = true;
        ended.callback(data, ended.user_data);
        _sg.core.in_readback_callback = nested;
        _sg_backend_end_readback(&_sg.backend, &ended);
    }
}
