// The public functions that write a region of a VALID resource (sgx_write_*), and those that copy on the GPU
// (sgx_copy_*, sgx_blit and sgx_generate_mipmaps).
#pragma once

#include "gfx/frontend/regions.h"
#include "gfx/frontend/writes.h"

// Returns false, after logging an error, before sg_setup or inside a compute pass. A write inside a render pass is
// allowed, because the back end can record it ahead of the pass. A compute pass records barriers with each dispatch, so
// a write cannot be moved ahead of it.
static bool _sg_can_write(const char* call) {
    if (!_sg_require_setup(call)) {
        return false;
    }
    _sg_set_log_prefix(call, _sg.encoder.base.label);
    if (_sg.encoder.base.kind == _SG_PASS_COMPUTE) {
        _SG_ERROR(&_sg.core.context, SGX_LOGITEM_WRITE_INSIDE_COMPUTE_PASS, NULL);
        return false;
    }
    return true;
}

// Returns false, after logging an error, if either argument is null.
static bool _sg_require_dst_and_src(const void* dst, const void* src) {
    if (!_sg_guard_not_null(&_sg.core.context, dst, "dst")) {
        return false;
    }
    return _sg_guard_not_null(&_sg.core.context, src, "src");
}

SOKOL_API_IMPL bool sgx_write_buffer(const sgx_buffer_region* dst, const sg_range* data) {
    const _sg_context_t* context = &_sg.core.context;
    if (!_sg_can_write(__func__)) {
        return false;
    }
    if (!_sg_guard_not_null(context, dst, "dst")) {
        return false;
    }
    if (!_sg_guard_not_null(context, data, "data")) {
        return false;
    }
    _sg_copy_region_t to;
    if (!_sg_resolve_buffer_region(dst, data->size, _SG_WRITE_DESTINATION, &to)) {
        return false;
    }
    if (data->size == 0 && dst->size == 0) {
        return true;
    }
    if (!_sg_guard_same_size(context, SGX_LOGITEM_WRITE_REGION, to.size, data->ptr ? data->size : 0)) {
        return false;
    }
    return _sg_backend_patch_buffer(&_sg.backend, to.buffer, to.offset, data->ptr, to.size);
}

SOKOL_API_IMPL bool sgx_write_image(const sgx_image_region* dst, const sgx_image_source* src) {
    const _sg_context_t* context = &_sg.core.context;
    if (!_sg_can_write(__func__)) {
        return false;
    }
    if (!_sg_require_dst_and_src(dst, src)) {
        return false;
    }
    _sg_copy_region_t to;
    if (!_sg_resolve_image_region(dst, _SG_WRITE_DESTINATION, &to)) {
        return false;
    }
    if (!_sg_guard_not_depth(context, SGX_LOGITEM_WRITE_DESTINATION, to.image)) {
        return false;
    }

    const size_t available = src->data.ptr ? src->data.size : 0;
    const size_t row_bytes = (size_t)_sg_row_bytes(to.image->pixel_format, to.box.size.width);
    const size_t rows = (size_t)_sg_block_count(to.image->pixel_format, to.box.size.height);
    _sg_pixels_t pixels = {(const unsigned char*)src->data.ptr, src->bytes_per_row, src->bytes_per_slice};
    _SG_DEFAULT(pixels.row_pitch, row_bytes);
    _SG_DEFAULT(pixels.slice_pitch, (size_t)_sg_advance_saturating(0, rows, pixels.row_pitch));
    if (pixels.row_pitch < row_bytes) {
        _SG_ERROR(context, SGX_LOGITEM_WRITE_REGION, "bytes_per_row is %llu, and a row has %llu",
                  (unsigned long long)pixels.row_pitch, (unsigned long long)row_bytes);
        return false;
    }
    return _sg_write_box(to.image, &to.box, &pixels, available);
}

// Returns false, after logging an error, before sg_setup, inside a pass, or if an argument is null.
static bool _sg_can_copy(const char* call, const void* dst, const void* src) {
    if (!_sg_require_outside_pass(call, SGX_LOGITEM_COPY_INSIDE_PASS)) {
        return false;
    }
    return _sg_require_dst_and_src(dst, src);
}

SOKOL_API_IMPL bool sgx_copy_buffer(const sgx_buffer_region* dst, const sgx_buffer_region* src) {
    if (!_sg_can_copy(__func__, dst, src)) {
        return false;
    }
    _sg_copy_region_t to, from;
    if (!_sg_resolve_buffer_region(src, _SG_REST_OF_BUFFER, _SG_COPY_SOURCE, &from)) {
        return false;
    }
    if (!_sg_resolve_buffer_region(dst, from.size, _SG_COPY_DESTINATION, &to)) {
        return false;
    }
    if (!_sg_guard_no_buffer_overlap(&_sg.core.context, &to, &from)) {
        return false;
    }
    if (from.size == 0 && dst->size == 0) {
        return true;
    }
    if (!_sg_guard_same_size(&_sg.core.context, SGX_LOGITEM_COPY_REGION, to.size, from.size)) {
        return false;
    }
    return _sg_backend_copy(&_sg.backend, &to, &from);
}

// Resolves the buffer side of a copy to or from `image_region`. Returns false after logging an error.
static bool _sg_resolve_buffer_side(const sgx_buffer_region* region, const _sg_copy_region_t* image_region,
                                    _sg_region_role_t role, _sg_copy_region_t* resolved) {
    if (!_sg_guard_not_depth(&_sg.core.context, SGX_LOGITEM_COPY_FORMAT, image_region->image)) {
        return false;
    }
    if (!_sg_resolve_buffer_region(region, image_region->size, role, resolved)) {
        return false;
    }
    return _sg_guard_buffer_image_copy(&_sg.core.context, resolved, image_region);
}

SOKOL_API_IMPL bool sgx_copy_buffer_to_image(const sgx_image_region* dst, const sgx_buffer_region* src) {
    if (!_sg_can_copy(__func__, dst, src)) {
        return false;
    }
    _sg_copy_region_t to, from;
    if (!_sg_resolve_image_region(dst, _SG_COPY_DESTINATION, &to)) {
        return false;
    }
    if (!_sg_resolve_buffer_side(src, &to, _SG_COPY_SOURCE, &from)) {
        return false;
    }
    return _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL bool sgx_copy_image_to_buffer(const sgx_buffer_region* dst, const sgx_image_region* src) {
    if (!_sg_can_copy(__func__, dst, src)) {
        return false;
    }
    _sg_copy_region_t to, from;
    if (!_sg_resolve_image_region(src, _SG_COPY_SOURCE, &from)) {
        return false;
    }
    if (!_sg_resolve_buffer_side(dst, &from, _SG_COPY_DESTINATION, &to)) {
        return false;
    }
    return _sg_backend_copy(&_sg.backend, &to, &from);
}

static _SG_NOINLINE bool _sg_copy_image(const char* call, const sgx_image_region* dst, const sgx_image_region* src) {
    if (!_sg_can_copy(call, dst, src)) {
        return false;
    }
    _sg_copy_region_t to, from;
    if (!_sg_resolve_image_region(src, _SG_COPY_SOURCE, &from)) {
        return false;
    }
    sgx_image_region sized_dst = *dst;
    _SG_DEFAULT(sized_dst.width, from.box.size.width);
    _SG_DEFAULT(sized_dst.height, from.box.size.height);
    _SG_DEFAULT(sized_dst.num_slices, from.box.size.num_slices);
    if (!_sg_resolve_image_region(&sized_dst, _SG_COPY_DESTINATION, &to)) {
        return false;
    }
    if (!_sg_guard_image_copy(&_sg.core.context, &to, &from)) {
        return false;
    }
    return _sg_backend_copy(&_sg.backend, &to, &from);
}

SOKOL_API_IMPL bool sgx_copy_image(const sgx_image_region* dst, const sgx_image_region* src) {
    return _sg_copy_image(__func__, dst, src);
}

SOKOL_API_IMPL bool sgx_blit(const sgx_image_region* dst, const sgx_image_region* src, sg_filter filter) {
    if (!_sg_can_copy(__func__, dst, src)) {
        return false;
    }
    _sg_copy_region_t to, from;
    if (!_sg_resolve_image_region(src, _SG_COPY_SOURCE, &from)) {
        return false;
    }
    if (!_sg_resolve_image_region(dst, _SG_COPY_DESTINATION, &to)) {
        return false;
    }
    if (!_sg_guard_different_mips(&_sg.core.context, &to, &from)) {
        return false;
    }
    if (!_sg_guard_blit(&_sg.core, &to, &from, filter)) {
        return false;
    }
    const int region_count = 1;
    return _sg_backend_blit(&_sg.backend, &to, &from, region_count, filter);
}

SOKOL_API_IMPL bool sgx_generate_mipmaps(sg_image image) {
    if (!_sg_require_outside_pass(__func__, SGX_LOGITEM_COPY_INSIDE_PASS)) {
        return false;
    }
    _SG_ZEROED(sgx_image_region, region);
    region.image = image;
    _sg_copy_region_t mips[SG_MAX_MIPMAPS];
    if (!_sg_resolve_image_region(&region, _SG_COPY_SOURCE, &mips[0])) {
        return false;
    }
    // Checks only that the image's format can be blitted.
    if (!_sg_guard_blit(&_sg.core, &mips[0], &mips[0], SG_FILTER_NEAREST)) {
        return false;
    }
    const int mip_count = _SG_MIN(mips[0].image->num_mipmaps, (int)SG_MAX_MIPMAPS);
    if (mip_count == 1) {
        return true;
    }

    // Each level is blitted from the one before it. The region of a whole level is always in bounds, so the result of
    // _sg_resolve_image_region needs no test.
    for (region.mip_level = 1; region.mip_level < mip_count; region.mip_level++) {
        _sg_resolve_image_region(&region, _SG_COPY_DESTINATION, &mips[region.mip_level]);
    }
    const sg_filter filter = _sg_is_filterable(&_sg.core, mips[0].image) ? SG_FILTER_LINEAR : SG_FILTER_NEAREST;
    return _sg_backend_blit(&_sg.backend, mips + 1, mips, mip_count - 1, filter);
}
