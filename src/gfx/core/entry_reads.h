// Entry points that read buffers and images back. Their checks are made in every build.
#pragma once

#include "gfx/core/instance.h"
#include "gfx/core/region.h"

static bool _sg_check_outside_pass(void) {
    return !_sg.encoder.base.in_pass || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_INSIDE_PASS, NULL);
}

static bool _sg_check_source(const void* resource, uint32_t id) {
    return _sg_is_valid(resource) || _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_SOURCE, "id 0x%x is not VALID", id);
}

static bool _sg_check_destination(const void* dst, size_t dst_size, uint64_t needed) {
    return (dst && dst_size >= needed) ||
           _SG_FAIL(&_sg.core.host, SGX_LOGITEM_READ_DESTINATION, "it has %llu bytes, the region %llu",
                    (unsigned long long)(dst ? dst_size : 0), (unsigned long long)needed);
}

SOKOL_API_IMPL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size) {
    SOKOL_ASSERT(src);
    _sg_buffer_t* buffer = (_sg_buffer_t*)_sg_enter_with(_SG_BUFFER, src->buffer.id, "sgx_read_buffer");
    if (!_sg_check_outside_pass() || !_sg_check_source(buffer, src->buffer.id)) {
        return false;
    }
    const size_t size = src->size || src->offset > buffer->size ? src->size : buffer->size - src->offset;
    return _sg_check_buffer_range(&_sg.core.host, SGX_LOGITEM_READ_REGION, buffer, src->offset, size) &&
           _sg_check_destination(dst, dst_size, size) &&
           (size == 0 || _sg_backend_read_buffer(&_sg.backend, &_sg.encoder, buffer, src->offset, size, dst));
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

// The image that a region names, or null after an error.
static _sg_image_t* _sg_image_to_read(const sgx_image_region* region) {
    const _sg_host_t* host = &_sg.core.host;
    _sg_image_t* image = (_sg_image_t*)_sg_enter_with(_SG_IMAGE, region->image.id, "sgx_read_image");
    if (!_sg_check_outside_pass()) {
        return NULL;
    }
    if (region->swapchain) {
        image = _sg_backend_swapchain_image(&_sg.backend);
        if (!image) {
            _SG_FAIL(host, SGX_LOGITEM_READ_SOURCE, "this frame has drawn to no readable swapchain");
        }
        return image;
    }
    if (!_sg_check_source(image, region->image.id)) {
        return NULL;
    }
    if (image->sample_count > 1) {
        _SG_FAIL(host, SGX_LOGITEM_READ_SOURCE, "it has %d samples; read its resolve image", image->sample_count);
        return NULL;
    }
    return image;
}

SOKOL_API_IMPL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size) {
    SOKOL_ASSERT(src);
    _sg_image_t* image = _sg_image_to_read(src);
    if (!image) {
        return false;
    }
    const _sg_box_t box = _sg_box_of_region(image, src);
    return _sg_check_box(&_sg.core.host, SGX_LOGITEM_READ_REGION, image, &box) &&
           _sg_check_destination(dst, dst_size, _sg_box_bytes(image->pixel_format, &box)) &&
           _sg_backend_read_image(&_sg.backend, &_sg.encoder, image, &box, dst);
}
