// The public functions of sokol that write data to buffers and images: sg_update_*, sg_append_buffer,
// sg_write_*_unsealed and sg_seal_*. A resource with usage.write_unsealed starts in state UNSEALED, is filled piece by
// piece, and becomes VALID when it is sealed. For sgx_write_*, see copies.h.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/core/region.h"
#include "gfx/frontend/bindings.h"
#include "gfx/frontend/regions.h"
#include "gfx/validate/validate.h"

// Checks the range and writes it. Returns false after logging an error.
static bool _sg_write_buffer(_sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    if (!_sg_guard_buffer_range(&_sg.core.context, SGX_LOGITEM_WRITE_REGION, buffer, offset, size)) {
        return false;
    }
    if (size == 0) {
        return true;
    }
    return _sg_backend_write_buffer(&_sg.backend, &_sg.encoder, buffer, offset, data, size);
}

// Checks the box and writes it. `available` is the number of bytes that the application supplied at pixels->first.
// Returns false after logging an error.
static bool _sg_write_box(_sg_image_t* image, const _sg_box_t* box, const _sg_pixels_t* pixels, size_t available) {
    if (!_sg_guard_image_write(&_sg.core.context, image, box, pixels, available)) {
        return false;
    }
    return _sg_backend_write_image(&_sg.backend, image, box, pixels);
}

// Writes each mip level that has data. Stops at the first failure, and returns false after logging an error.
static bool _sg_write_mips(_sg_image_t* image, const sg_image_data* data) {
    for (int mip = 0; mip < _SG_MIN(image->num_mipmaps, (int)SG_MAX_MIPMAPS); mip++) {
        const sg_range* range = &data->mip_levels[mip];
        if (!range->ptr) {
            continue;
        }
        _sg_box_t box = _SAKER_ZERO;
        box.mip_level = mip;
        box.size = _sg_mip_extent(image, mip);
        _sg_pixels_t pixels;
        pixels.first = (const unsigned char*)range->ptr;
        pixels.row_pitch = (size_t)_sg_row_bytes(image->pixel_format, box.size.width);
        pixels.slice_pitch = (size_t)_sg_slice_bytes(image->pixel_format, box.size.width, box.size.height);
        if (!_sg_write_box(image, &box, &pixels, range->size)) {
            return false;
        }
    }
    return true;
}

// Returns the `active_slot` that sg_query_*_info reports after an update. In sokol it says which copy of the resource
// is in use. Here it has no other purpose: it advances on the dummy back end, and stays 0 on Vulkan.
static int _sg_next_active_slot(int slot) {
    return _sg.core.capabilities.backend == SG_BACKEND_DUMMY ? (slot + 1) % SG_NUM_INFLIGHT_FRAMES : slot;
}

// Sets the buffer's overflow flag, and updates the values that the per-draw checks derive from it.
static inline void _sg_set_overflow(_sg_buffer_t* buffer, bool overflow) {
    if (buffer->append_overflow != overflow) {
        buffer->append_overflow = overflow;
        _sg_update_drawable_bytes(buffer);
        _sg_update_views_of_buffer(&_sg.core, buffer);
    }
}

// Logs a null argument of an update or append, once for each resource, since these calls recur in every frame.
static _SG_RARELY_CALLED void _sg_report_null(uint32_t id, const char* name) {
    if (_sg.core.valid) {
        _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_INVALID_ARGUMENT, id, "%s is null", name);
    }
}

// Returns false, after logging an error, if `data` is null, or has a size but no pointer.
static inline bool _sg_require_data(uint32_t id, const sg_range* data) {
    if (!data || (!data->ptr && data->size > 0)) {
        _sg_report_null(id, data ? "data->ptr" : "data");
        return false;
    }
    return true;
}

static inline void _sg_update_buffer(_sg_buffer_t* buffer, const sg_range* data) {
    if (!_SG_VALIDATE(_sg_validate_update_buffer(&_sg.core, buffer, data))) {
        return;
    }
    if (buffer->usage.immutable) {
        return;
    }
    if (_sg_write_buffer(buffer, 0, data->ptr, data->size)) {
        buffer->update_frame = _sg.core.frame_index;
        _sg_set_overflow(buffer, false);
        buffer->active_slot = _sg_next_active_slot(buffer->active_slot);
    }
}

SOKOL_API_IMPL void sg_update_buffer(sg_buffer buf, const sg_range* data) {
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_find_slot_for_call(_SG_BUFFER, buf.id, "sg_update_buffer");
    if (!_sg_require_data(buf.id, data)) {
        return;
    }
    _SG_STATS.num_update_buffer++;
    _SG_STATS.size_update_buffer += (uint32_t)data->size;
    if (_sg_is_valid(buffer)) {
        _sg_update_buffer(buffer, data);
    }
    _SG_TRACE(update_buffer, buf, data, _SG_HOOK_DATA);
}

// Returns the append position before the write, which is the offset of the data. `buffer` may be null.
static int _sg_append(_sg_buffer_t* buffer, const sg_range* data) {
    if (!_sg_is_valid(buffer)) {
        return 0;
    }
    const bool first_of_frame = buffer->append_frame != _sg.core.frame_index;
    if (first_of_frame) {
        buffer->append_position = 0;
        _sg_set_overflow(buffer, false);
    }
    const int position = buffer->append_position;
    // The API's append position is an int, so appends stop short of 2 GiB even in a larger buffer.
    const size_t capacity = _SG_MIN(buffer->size, (size_t)INT32_MAX - _SG_APPEND_ALIGNMENT);
    if (!_sg_range_fits((size_t)position, data->size, capacity)) {
        _sg_set_overflow(buffer, true);
        _sg_unbind_overflowed_buffer(buffer);
    }

    if (!_SG_VALIDATE(_sg_validate_append_buffer(&_sg.core, buffer, data))) {
        return position;
    }
    if (buffer->append_overflow || buffer->usage.immutable || data->size == 0) {
        return position;
    }
    if (_sg_backend_write_buffer(&_sg.backend, &_sg.encoder, buffer, (size_t)position, data->ptr, data->size)) {
        buffer->append_position += (int)_sg_align_up(data->size, _SG_APPEND_ALIGNMENT);
        if (first_of_frame) {
            buffer->append_frame = _sg.core.frame_index;
            buffer->active_slot = _sg_next_active_slot(buffer->active_slot);
        }
    }
    return position;
}

SOKOL_API_IMPL int sg_append_buffer(sg_buffer buf, const sg_range* data) {
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_find_slot_for_call(_SG_BUFFER, buf.id, "sg_append_buffer");
    if (!_sg_require_data(buf.id, data)) {
        return 0;
    }
    _SG_STATS.num_append_buffer++;
    _SG_STATS.size_append_buffer += (uint32_t)data->size;
    const int position = _sg_append(buffer, data);
    _SG_TRACE(append_buffer, buf, data, position, _SG_HOOK_DATA);
    return position;
}

static inline void _sg_update_image(_sg_image_t* image, const sg_image_data* data) {
    if (!_SG_VALIDATE(_sg_validate_update_image(&_sg.core, image, data))) {
        return;
    }
    if (image->usage.immutable) {
        return;
    }
    if (_sg_write_mips(image, data)) {
        image->update_frame = _sg.core.frame_index;
        image->active_slot = _sg_next_active_slot(image->active_slot);
    }
}

SOKOL_API_IMPL void sg_update_image(sg_image img, const sg_image_data* data) {
    _sg_image_t* image = (_sg_image_t*)_sg_find_slot_for_call(_SG_IMAGE, img.id, "sg_update_image");
    if (!data) {
        _sg_report_null(img.id, "data");
        return;
    }
    _SG_STATS.num_update_image++;
    for (int mip = 0; mip < SG_MAX_MIPMAPS; mip++) {
        _SG_STATS.size_update_image += (uint32_t)data->mip_levels[mip].size;
    }
    if (_sg_is_valid(image)) {
        _sg_update_image(image, data);
    }
    _SG_TRACE(update_image, img, data, _SG_HOOK_DATA);
}

// Like _sg_find_slot_for_call, but logs `stale_item` if the id is stale.
static _sg_slot_t* _sg_require_slot_for_call(_sg_kind_t kind, uint32_t id, const char* call, sg_log_item stale_item) {
    _sg_slot_t* slot = _sg_find_slot_for_call(kind, id, call);
    if (!slot && _sg.core.valid) {
        _SG_ERROR(&_sg.core.context, stale_item, "id 0x%x", id);
    }
    return slot;
}

// Returns false, after logging an error, before sg_setup or if `desc` is null.
static bool _sg_require_setup_and_desc(const char* call, const void* desc) {
    if (!_sg_require_setup(call)) {
        return false;
    }
    _sg_set_log_prefix(call, NULL);
    return _sg_guard_not_null(&_sg.core.context, desc, "desc");
}

// Returns the number of bytes in `data` from `offset` to its end.
static size_t _sg_source_bytes(const sg_range* data, size_t offset) {
    return data->ptr && offset < data->size ? data->size - offset : 0;
}

// Returns the bytes that a write reads. Returns null if there are none, or after logging that the source is too short.
static const void* _sg_bytes_to_write(const sg_write_buffer_desc* desc) {
    const size_t available = _sg_source_bytes(&desc->src.data, desc->src.offset);
    if (desc->size > available) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_WRITE_REGION, "%llu bytes from a source that has %llu",
                  (unsigned long long)desc->size, (unsigned long long)available);
        return NULL;
    }
    return desc->size > 0 ? (const char*)desc->src.data.ptr + desc->src.offset : NULL;
}

static void _sg_write_unsealed_buffer(_sg_buffer_t* buffer, sg_write_buffer_desc desc) {
    _sg_default_write_buffer_desc(&desc);
    if (!_SG_VALIDATE(_sg_validate_write_buffer(&_sg.core, buffer, &desc))) {
        return;
    }
    if (buffer->slot.state != SG_RESOURCESTATE_UNSEALED) {
        return;
    }
    const void* bytes = _sg_bytes_to_write(&desc);
    if (bytes) {
        _sg_write_buffer(buffer, desc.dst.offset, bytes, desc.size);
    }
}

SOKOL_API_IMPL void sg_write_buffer_unsealed(const sg_write_buffer_desc* desc) {
    if (!_sg_require_setup_and_desc("sg_write_buffer_unsealed", desc)) {
        return;
    }
    _sg_slot_t* slot = _sg_require_slot_for_call(_SG_BUFFER, desc->dst.buffer.id, "sg_write_buffer_unsealed",
                                                 SG_LOGITEM_WRITE_BUFFER_UNSEALED_BUFFER_ALIVE);
    _SG_STATS.num_write_buffer_unsealed++;
    if (slot) {
        _sg_write_unsealed_buffer((_sg_buffer_t*)slot, *desc);
    }
    _SG_TRACE(write_buffer_unsealed, desc, _SG_HOOK_DATA);
}

// `desc` has its defaults applied. Returns false after logging an error.
static _SG_NOINLINE bool _sg_write_image_region(_sg_image_t* image, const sg_write_image_desc* desc) {
    const size_t available = _sg_source_bytes(&desc->src.data, desc->src.offset);
    const _sg_box_t box = _sg_box_at(&desc->dst, desc->size);
    const _sg_pixels_t pixels = {available ? (const unsigned char*)desc->src.data.ptr + desc->src.offset : NULL,
                                 (uint32_t)desc->src.bytes_per_row, (uint32_t)desc->src.bytes_per_slice};
    return _sg_write_box(image, &box, &pixels, available);
}

static void _sg_write_unsealed_image(_sg_image_t* image, sg_write_image_desc desc) {
    _sg_default_write_image_desc(image, &desc);
    if (!_SG_VALIDATE(_sg_validate_write_image(&_sg.core, image, &desc))) {
        return;
    }
    if (image->slot.state != SG_RESOURCESTATE_UNSEALED) {
        return;
    }
    _sg_write_image_region(image, &desc);
}

SOKOL_API_IMPL void sg_write_image_unsealed(const sg_write_image_desc* desc) {
    if (!_sg_require_setup_and_desc("sg_write_image_unsealed", desc)) {
        return;
    }
    _sg_slot_t* slot = _sg_require_slot_for_call(_SG_IMAGE, desc->dst.image.id, "sg_write_image_unsealed",
                                                 SG_LOGITEM_WRITE_IMAGE_UNSEALED_IMAGE_ALIVE);
    _SG_STATS.num_write_image_unsealed++;
    if (slot) {
        _sg_write_unsealed_image((_sg_image_t*)slot, *desc);
    }
    _SG_TRACE(write_image_unsealed, desc, _SG_HOOK_DATA);
}

static void _sg_seal_unsealed_buffer(_sg_buffer_t* buffer) {
    if (!_SG_VALIDATE(_sg_validate_seal_buffer(&_sg.core, buffer))) {
        return;
    }
    if (buffer->slot.state == SG_RESOURCESTATE_UNSEALED) {
        buffer->slot.state = _sg_state_valid_or_failed(_sg_backend_seal_buffer(&_sg.backend, buffer));
        _sg_update_drawable_bytes(buffer);
    }
}

SOKOL_API_IMPL void sg_seal_buffer(sg_buffer buf) {
    _sg_buffer_t* buffer =
        (_sg_buffer_t*)_sg_require_slot_for_call(_SG_BUFFER, buf.id, "sg_seal_buffer", SG_LOGITEM_SEAL_BUFFER_ALIVE);
    _SG_STATS.num_seal_buffer++;
    if (buffer) {
        _sg_seal_unsealed_buffer(buffer);
    }
    _SG_TRACE(seal_buffer, buf, _SG_HOOK_DATA);
}

static void _sg_seal_unsealed_image(_sg_image_t* image) {
    if (!_SG_VALIDATE(_sg_validate_seal_image(&_sg.core, image))) {
        return;
    }
    if (image->slot.state == SG_RESOURCESTATE_UNSEALED) {
        image->slot.state = _sg_state_valid_or_failed(_sg_backend_seal_image(&_sg.backend, image));
    }
}

SOKOL_API_IMPL void sg_seal_image(sg_image img) {
    _sg_image_t* image =
        (_sg_image_t*)_sg_require_slot_for_call(_SG_IMAGE, img.id, "sg_seal_image", SG_LOGITEM_SEAL_IMAGE_ALIVE);
    _SG_STATS.num_seal_image++;
    if (image) {
        _sg_seal_unsealed_image(image);
    }
    _SG_TRACE(seal_image, img, _SG_HOOK_DATA);
}
