// Finds the resources and boxes that the regions of reads, writes and copies name. These checks are made in every
// build.
#pragma once

#include "gfx/core/region.h"
#include "gfx/frontend/instance.h"

// What each kind of call logs for a resource that will not do, and for a region that does not fit.
typedef struct {
    sg_log_item resource, region;
    bool source; // it is read, and so may be the swapchain
} _sg_locate_items_t;

// For a call that has been entered.
static bool _sg_check_pointer(const void* pointer, const char* name) {
    if (!pointer) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_INVALID_ARGUMENT, "%s is null", name);
        return false;
    }
    return true;
}

static bool _sg_check_dst_and_src(const void* dst, const void* src) {
    return _sg_check_pointer(dst, "dst") && _sg_check_pointer(src, "src");
}

static bool _sg_check_is_valid(const void* resource, uint32_t id, sg_log_item item) {
    if (!_sg_is_valid(resource)) {
        _SG_ERROR(&_sg.core.context, item, "id 0x%x is not VALID: it is %s", id,
                  resource ? _sg_state_name((const _sg_slot_t*)resource) : "destroyed or was never made");
        return false;
    }
    return true;
}

// A region of size 0 gets `default_size`, or if that is 0 too, the rest of the buffer.
static bool _sg_locate_buffer(const sgx_buffer_region* region, uint64_t default_size, const _sg_locate_items_t* items,
                              _sg_copy_region_t* place) {
    memset(place, 0, sizeof(*place));
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, region->buffer);
    _sg.core.context.label = buffer ? buffer->slot.label : NULL;
    if (!_sg_check_is_valid(buffer, region->buffer.id, items->resource)) {
        return false;
    }
    const uint64_t rest = buffer->size - _SG_MIN(region->offset, buffer->size);
    const uint64_t implied = default_size ? default_size : rest;
    const uint64_t size = region->size ? region->size : implied;
    place->buffer = buffer;
    place->offset = region->offset;
    place->size = (size_t)size;
    return _sg_check_buffer_range(&_sg.core.context, items->region, buffer, region->offset, size);
}

// A length of 0 reaches to the far edge.
static int _sg_length_or_rest(int length, int start, int limit) {
    return length == 0 && start >= 0 ? limit - start : length;
}

static _sg_box_t _sg_box_of_region(const _sg_image_t* image, const sgx_image_region* region) {
    const sg_image_extent mip = _sg_mip_extent(image, region->mip_level);
    const _sg_box_t box = {region->mip_level,
                           region->x,
                           region->y,
                           region->slice,
                           {_sg_length_or_rest(region->width, region->x, mip.width),
                            _sg_length_or_rest(region->height, region->y, mip.height),
                            _sg_length_or_rest(region->num_slices, region->slice, mip.num_slices)}};
    return box;
}

static bool _sg_locate_image(const sgx_image_region* region, const _sg_locate_items_t* items,
                             _sg_copy_region_t* place) {
    _sg_context_t* context = &_sg.core.context;
    memset(place, 0, sizeof(*place));
    _sg_image_t* image =
        region->swapchain ? _sg_backend_swapchain_image(&_sg.backend) : _sg_find_image(&_sg.core, region->image);
    context->label = image ? image->slot.label : NULL;
    if (region->swapchain && !items->source) {
        _SG_ERROR(context, items->resource, "the swapchain can only be a source");
        return false;
    }
    if (region->swapchain && !image) {
        _SG_ERROR(context, items->resource, "this frame has drawn to no readable swapchain");
        return false;
    }
    if (!_sg_check_is_valid(image, region->image.id, items->resource)) {
        return false;
    }
    if (image->sample_count > 1) {
        _SG_ERROR(context, items->resource, "it has %d samples; use its resolve image", image->sample_count);
        return false;
    }
    if (_sg_pixel_format(image->pixel_format).block_bytes == 0) { // only a host's swapchain can be
        _SG_ERROR(context, items->resource, "it has no known pixel format");
        return false;
    }
    place->image = image;
    place->box = _sg_box_of_region(image, region);
    if (!_sg_check_box(context, items->region, image, &place->box)) {
        return false;
    }
    place->size = (size_t)_sg_box_bytes(image->pixel_format, &place->box);
    if (items->source && !region->swapchain) {
        _sg_backend_warn_if_discarded(&_sg.backend, place);
    }
    return true;
}

// Enters a call that is not possible inside a pass.
static bool _sg_enter_outside_pass(const char* call, sg_log_item inside) {
    if (!_sg_is_set_up(call)) {
        return false;
    }
    _sg_enter(call, _sg.encoder.base.label);
    if (_sg.encoder.base.in_pass) {
        _SG_ERROR(&_sg.core.context, inside, NULL);
        return false;
    }
    return true;
}
