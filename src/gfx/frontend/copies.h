// Entry points that write regions of live resources, and that copy between them on the GPU.
#pragma once

#include "gfx/core/names.h"
#include "gfx/frontend/regions.h"
#include "gfx/frontend/writes.h"

static const _sg_locate_items_t _sg_write_items = {SGX_LOGITEM_WRITE_DESTINATION, SGX_LOGITEM_WRITE_REGION, false};
static const _sg_locate_items_t _sg_source_items = {SGX_LOGITEM_COPY_RESOURCE, SGX_LOGITEM_COPY_REGION, true};
static const _sg_locate_items_t _sg_target_items = {SGX_LOGITEM_COPY_RESOURCE, SGX_LOGITEM_COPY_REGION, false};

// Dispatches get their barriers as they come, so a write could no longer be put before their pass.
static bool _sg_enter_write(const char* call) {
    if (!_sg_is_set_up(call)) {
        return false;
    }
    _sg_enter(call, _sg.encoder.base.label);
    return _sg.encoder.base.kind != _SG_PASS_COMPUTE ||
           _SG_FAIL(&_sg.core.context, SGX_LOGITEM_WRITE_INSIDE_COMPUTE_PASS, NULL);
}

static bool _sg_check_same_size(size_t region, size_t other, sg_log_item item) {
    return region == other || _SG_FAIL(&_sg.core.context, item, "the region has %llu bytes, and the other side %llu",
                                       (unsigned long long)region, (unsigned long long)other);
}

static bool _sg_check_not_depth(const _sg_image_t* image, sg_log_item item) {
    return !_sg_is_depth_format(image->pixel_format) || _SG_FAIL(&_sg.core.context, item, "it is a depth image");
}

SOKOL_API_IMPL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data) {
    _sg_copy_region_t to;
    if (!_sg_enter_write("sgx_write_buffer") || !_sg_check_pointer(dst, "dst") || !_sg_check_pointer(data, "data") ||
        !_sg_locate_buffer(dst, data->size, &_sg_write_items, &to)) {
        return false;
    }
    const bool nothing = data->size == 0 && dst->size == 0;
    return nothing || (_sg_check_same_size(to.size, data->ptr ? data->size : 0, SGX_LOGITEM_WRITE_REGION) &&
                       _sg_backend_patch_buffer(&_sg.backend, to.buffer, to.offset, data->ptr, to.size));
}

SOKOL_API_IMPL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src) {
    _sg_copy_region_t to;
    if (!_sg_enter_write("sgx_write_image") || !_sg_check_dst_and_src(dst, src) ||
        !_sg_locate_image(dst, &_sg_write_items, &to) ||
        !_sg_check_not_depth(to.image, SGX_LOGITEM_WRITE_DESTINATION)) {
        return false;
    }
    const size_t available = src->data.ptr ? src->data.size : 0;
    const size_t row_bytes = (size_t)_sg_row_bytes(to.image->pixel_format, to.box.size.width);
    const size_t rows = (size_t)_sg_block_count(to.image->pixel_format, to.box.size.height);

    _sg_pixels_t pixels = {(const unsigned char*)src->data.ptr, src->bytes_per_row, src->bytes_per_slice};
    _SG_DEFAULT(pixels.row_pitch, row_bytes);
    _SG_DEFAULT(pixels.slice_pitch, (size_t)_sg_advance_saturating(0, rows, pixels.row_pitch));
    if (pixels.row_pitch < row_bytes) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_WRITE_REGION, "bytes_per_row is %llu, and a row has %llu",
                  (unsigned long long)pixels.row_pitch, (unsigned long long)row_bytes);
        return false;
    }
    return _sg_write_box(to.image, &to.box, &pixels, available);
}

static bool _sg_enter_copy(const char* call, const void* dst, const void* src) {
    return _sg_enter_outside_pass(call, SGX_LOGITEM_COPY_INSIDE_PASS) && _sg_check_dst_and_src(dst, src);
}

SOKOL_API_IMPL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src) {
    _sg_copy_region_t to, from;
    if (!_sg_enter_copy("sgx_copy_buffer", dst, src) || !_sg_locate_buffer(src, 0, &_sg_source_items, &from) ||
        !_sg_locate_buffer(dst, from.size, &_sg_target_items, &to)) {
        return false;
    }
    if (to.buffer == from.buffer && to.offset < from.offset + from.size && from.offset < to.offset + from.size) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_COPY_REGION, "%llu bytes from %llu to %llu in one buffer",
                  (unsigned long long)from.size, (unsigned long long)from.offset, (unsigned long long)to.offset);
        return false;
    }
    return (from.size == 0 && dst->size == 0) || (_sg_check_same_size(to.size, from.size, SGX_LOGITEM_COPY_REGION) &&
                                                  _sg_backend_copy(&_sg.backend, &to, &from));
}

// Locates the buffer's side of a copy with a box of an image.
static bool _sg_locate_pixels(const sgx_buffer_region* region, const _sg_copy_region_t* image,
                              _sg_copy_region_t* place) {
    const size_t block_bytes = (size_t)_sg_pixel_format(image->image->pixel_format).block_bytes;
    return _sg_check_not_depth(image->image, SGX_LOGITEM_COPY_FORMAT) &&
           _sg_locate_buffer(region, image->size, &_sg_source_items, place) &&
           _sg_check_same_size(place->size, image->size, SGX_LOGITEM_COPY_REGION) &&
           (place->offset % block_bytes == 0 ||
            _SG_FAIL(&_sg.core.context, SGX_LOGITEM_COPY_REGION, "offset %llu is no multiple of %d",
                     (unsigned long long)place->offset, (int)block_bytes));
}

SOKOL_API_IMPL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src) {
    _sg_copy_region_t to, from;
    return _sg_enter_copy("sgx_copy_buffer_to_image", dst, src) && _sg_locate_image(dst, &_sg_target_items, &to) &&
           _sg_locate_pixels(src, &to, &from) && _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src) {
    _sg_copy_region_t to, from;
    return _sg_enter_copy("sgx_copy_image_to_buffer", dst, src) && _sg_locate_image(src, &_sg_source_items, &from) &&
           _sg_locate_pixels(dst, &from, &to) && _sg_backend_copy(&_sg.backend, &to, &from);
}

// One mip cannot be in the layouts of a source and of a destination at once.
static bool _sg_check_other_mip(const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    return to->image != from->image || to->box.mip_level != from->box.mip_level ||
           _SG_FAIL(&_sg.core.context, SGX_LOGITEM_COPY_REGION, "both lie in mip level %d", to->box.mip_level);
}

static bool _sg_fail_formats(const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    _SG_ERROR(&_sg.core.context, SGX_LOGITEM_COPY_FORMAT, "from %s to %s",
              _sg_pixel_format_name(from->image->pixel_format), _sg_pixel_format_name(to->image->pixel_format));
    return false;
}

static bool _sg_fail_extents(const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    _SG_ERROR(&_sg.core.context, SGX_LOGITEM_COPY_REGION, "from %dx%dx%d to %dx%dx%d", from->box.size.width,
              from->box.size.height, from->box.size.num_slices, to->box.size.width, to->box.size.height,
              to->box.size.num_slices);
    return false;
}

SOKOL_API_IMPL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src) {
    _sg_copy_region_t to, from;
    if (!_sg_enter_copy("sgx_copy_image", dst, src) || !_sg_locate_image(src, &_sg_source_items, &from)) {
        return false;
    }
    sgx_image_region sized = *dst;
    _SG_DEFAULT(sized.width, from.box.size.width);
    _SG_DEFAULT(sized.height, from.box.size.height);
    _SG_DEFAULT(sized.num_slices, from.box.size.num_slices);
    return _sg_locate_image(&sized, &_sg_target_items, &to) && _sg_check_other_mip(&to, &from) &&
           (memcmp(&to.box.size, &from.box.size, sizeof(to.box.size)) == 0 || _sg_fail_extents(&to, &from)) &&
           (to.image->pixel_format == from.image->pixel_format || _sg_fail_formats(&to, &from)) &&
           _sg_backend_copy(&_sg.backend, &to, &from);
}

static bool _sg_can_filter(const _sg_image_t* image) {
    return _SG_ROW(_sg.core.capabilities.formats, image->pixel_format).filter;
}

static bool _sg_check_blit(const _sg_copy_region_t* to, const _sg_copy_region_t* from, bool linear) {
    const _sg_format_kind_t kind = _sg_pixel_format(from->image->pixel_format).kind;
    if (kind != _sg_pixel_format(to->image->pixel_format).kind || kind == _SG_FORMAT_DEPTH ||
        kind == _SG_FORMAT_COMPRESSED || (linear && !_sg_can_filter(from->image))) {
        return _sg_fail_formats(to, from);
    }
    // Vulkan blits between a 3D image and another kind only in the other's first layer and one slice.
    const bool to_3d = to->image->type == SG_IMAGETYPE_3D;
    const bool from_3d = from->image->type == SG_IMAGETYPE_3D;
    const _sg_box_t* flat = to_3d ? &from->box : &to->box;
    if (to_3d != from_3d && (flat->slice != 0 || flat->size.num_slices != 1)) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_COPY_REGION,
                  "beside a 3D image, only slice 0 of another kind will do");
        return false;
    }
    // Vulkan allows this, but lavapipe writes slice 0 instead.
    if (to_3d && !from_3d && to->box.slice != 0) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_COPY_REGION, "only a 3D image can be blitted to depth %d",
                  to->box.slice);
        return false;
    }
    return (to_3d && from_3d) || to->box.size.num_slices == from->box.size.num_slices || _sg_fail_extents(to, from);
}

SOKOL_API_IMPL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter) {
    _sg_copy_region_t to, from;
    return _sg_enter_copy("sgx_blit", dst, src) && _sg_locate_image(src, &_sg_source_items, &from) &&
           _sg_locate_image(dst, &_sg_target_items, &to) && _sg_check_other_mip(&to, &from) &&
           _sg_check_blit(&to, &from, filter == SG_FILTER_LINEAR) &&
           _sg_backend_blit(&_sg.backend, &to, &from, 1, filter);
}

SOKOL_API_IMPL bool sgx_generate_mipmaps(sg_image image) {
    _SG_ZEROED(sgx_image_region, region);
    region.image = image;
    _sg_copy_region_t mips[SG_MAX_MIPMAPS];
    if (!_sg_enter_outside_pass("sgx_generate_mipmaps", SGX_LOGITEM_COPY_INSIDE_PASS) ||
        !_sg_locate_image(&region, &_sg_source_items, &mips[0]) || !_sg_check_blit(&mips[0], &mips[0], false)) {
        return false;
    }
    const int count = _SG_MIN(mips[0].image->num_mipmaps, (int)SG_MAX_MIPMAPS);
    for (region.mip_level = 1; region.mip_level < count; region.mip_level++) {
        _sg_locate_image(&region, &_sg_target_items, &mips[region.mip_level]);
    }
    return count == 1 || _sg_backend_blit(&_sg.backend, mips + 1, mips, count - 1,
                                          _sg_can_filter(mips[0].image) ? SG_FILTER_LINEAR : SG_FILTER_NEAREST);
}
