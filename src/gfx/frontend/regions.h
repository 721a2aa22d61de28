// Turns the sgx_buffer_region or sgx_image_region of a read, write or copy into an _sg_copy_region_t: looks up the
// resource, applies the default size, and checks the bounds. This runs in every build. "Resolve" in this file has
// nothing to do with multisampling.
#pragma once

#include "gfx/frontend/instance.h"
#include "gfx/validate/always/regions.h"

// How a call uses a region. The role selects the log items. Only a source may be the swapchain.
typedef enum { _SG_READ_SOURCE, _SG_WRITE_DESTINATION, _SG_COPY_SOURCE, _SG_COPY_DESTINATION } _sg_region_role_t;

enum { _SG_REST_OF_BUFFER = 0 }; // as a `default_size`: everything from the offset to the end of the buffer

// Returns the item to log when the region's resource cannot be used.
static sg_log_item _sg_log_item_for_bad_resource(_sg_region_role_t role) {
    switch (role) {
        case _SG_READ_SOURCE: return SGX_LOGITEM_READ_SOURCE;
        case _SG_WRITE_DESTINATION: return SGX_LOGITEM_WRITE_DESTINATION;
        default: return SGX_LOGITEM_COPY_RESOURCE;
    }
}

// Returns the item to log when the region is out of bounds.
static sg_log_item _sg_log_item_for_bad_region(_sg_region_role_t role) {
    switch (role) {
        case _SG_READ_SOURCE: return SGX_LOGITEM_READ_REGION;
        case _SG_WRITE_DESTINATION: return SGX_LOGITEM_WRITE_REGION;
        default: return SGX_LOGITEM_COPY_REGION;
    }
}

// Records a region's use, which matters if the resource is transient. Any write counts as the frame's first.
static void _sg_note_region_use(_sg_transient_frames_t* frames, _sg_region_role_t role) {
    if (role == _SG_COPY_SOURCE) {
        frames->copied = _sg.core.frame_index;
    } else if (role != _SG_READ_SOURCE) {
        frames->written = _sg.core.frame_index;
    }
}

// Fills in `resolved`, or returns false after logging an error. If region->size is 0, `default_size` applies.
static bool _sg_resolve_buffer_region(const sgx_buffer_region* region, uint64_t default_size, _sg_region_role_t role,
                                      _sg_copy_region_t* resolved) {
    _sg_context_t* context = &_sg.core.context;
    memset(resolved, 0, sizeof(*resolved));
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, region->buffer);
    context->label = buffer ? buffer->slot.label : NULL;
    if (!_sg_guard_resource_state(context, _sg_log_item_for_bad_resource(role), buffer, region->buffer.id)) {
        return false;
    }
    const uint64_t rest = buffer->size - _SG_MIN(region->offset, buffer->size);
    const uint64_t implied_size = default_size == _SG_REST_OF_BUFFER ? rest : default_size;
    const uint64_t size = region->size ? region->size : implied_size;
    _sg_note_region_use(&buffer->transient, role);
    resolved->buffer = buffer;
    resolved->offset = region->offset;
    resolved->size = (size_t)size;
    return _sg_guard_buffer_range(context, _sg_log_item_for_bad_region(role), buffer, region->offset, size);
}

// Returns `length`, or if that is 0, the distance from `start` to `limit`.
static int _sg_length_or_rest(int length, int start, int limit) {
    return length == 0 && start >= 0 ? limit - start : length;
}

static _sg_box_t _sg_box_of_region(const _sg_image_t* image, const sgx_image_region* region) {
    const sg_image_extent mip = _sg_mip_extent(image, region->mip_level);
    _sg_box_t box;
    box.mip_level = region->mip_level;
    box.x = region->x;
    box.y = region->y;
    box.slice = region->slice;
    box.size.width = _sg_length_or_rest(region->width, region->x, mip.width);
    box.size.height = _sg_length_or_rest(region->height, region->y, mip.height);
    box.size.num_slices = _sg_length_or_rest(region->num_slices, region->slice, mip.num_slices);
    return box;
}

// Fills in `resolved`, or returns false after logging an error.
static bool _sg_resolve_image_region(const sgx_image_region* region, _sg_region_role_t role,
                                     _sg_copy_region_t* resolved) {
    _sg_context_t* context = &_sg.core.context;
    const bool is_source = role == _SG_READ_SOURCE || role == _SG_COPY_SOURCE;
    const sg_log_item bad_resource = _sg_log_item_for_bad_resource(role);
    memset(resolved, 0, sizeof(*resolved));
    _sg_image_t* image =
        region->swapchain ? _sg_backend_swapchain_image(&_sg.backend) : _sg_find_image(&_sg.core, region->image);
    context->label = image ? image->slot.label : NULL;
    if (region->swapchain && !is_source) {
        _SG_ERROR(context, bad_resource, "the swapchain can only be a source");
        return false;
    }
    if (region->swapchain && !image) {
        _SG_ERROR(context, bad_resource, "this frame has drawn to no readable swapchain");
        return false;
    }
    if (!_sg_guard_resource_state(context, bad_resource, image, region->image.id)) {
        return false;
    }
    if (image->sample_count > 1) {
        _SG_ERROR(context, bad_resource, "the image has %d samples; use its resolve image", image->sample_count);
        return false;
    }
    if (_sg_pixel_format(image->pixel_format).block_bytes == 0) { // possible only for a swapchain
        _SG_ERROR(context, bad_resource, "the image has no known pixel format");
        return false;
    }
    resolved->image = image;
    resolved->box = _sg_box_of_region(image, region);
    if (!_sg_guard_box(context, _sg_log_item_for_bad_region(role), image, &resolved->box)) {
        return false;
    }
    resolved->size = (size_t)_sg_box_bytes(image->pixel_format, &resolved->box);
    _sg_note_region_use(&image->transient, role);
    if (is_source && !region->swapchain) {
        _sg_backend_warn_if_discarded(&_sg.backend, resolved);
    }
    return true;
}

// Sets the log prefix for `call`. Returns false, after logging an error, inside a pass or before sg_setup.
static bool _sg_require_outside_pass(const char* call, sg_log_item inside_pass_item) {
    if (!_sg_require_setup(call)) {
        return false;
    }
    _sg_set_log_prefix(call, _sg.encoder.base.label);
    if (_sg.encoder.base.in_pass) {
        _SG_ERROR(&_sg.core.context, inside_pass_item, NULL);
        return false;
    }
    return true;
}
