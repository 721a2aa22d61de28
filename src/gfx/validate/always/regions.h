// Always-on checks of the buffer ranges and image boxes that reads, writes and copies name. An access out of bounds
// could fault the GPU. Each _sg_guard_* function returns true if its check passes, and otherwise logs an error.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/region.h"
#include "gfx/core/state.h"

// `name` is the parameter's name in the public function.
static inline bool _sg_guard_not_null(const _sg_context_t* context, const void* pointer, const char* name) {
    if (!pointer) {
        _SG_ERROR(context, SGX_LOGITEM_INVALID_ARGUMENT, "%s is null", name);
        return false;
    }
    return true;
}

// `resource` is the result of looking up `id`, and may be null.
static inline bool _sg_guard_resource_state(const _sg_context_t* context, sg_log_item item, const void* resource,
                                            uint32_t id) {
    if (!_sg_is_valid(resource)) {
        _SG_ERROR(context, item, "id 0x%x is not VALID: it is %s", id,
                  resource ? _sg_state_name((const _sg_slot_t*)resource) : "destroyed or was never made");
        return false;
    }
    return true;
}

static inline bool _sg_guard_buffer_range(const _sg_context_t* context, sg_log_item item, const _sg_buffer_t* buffer,
                                          size_t offset, uint64_t size) {
    if (!_sg_range_fits(offset, size, buffer->size)) {
        _SG_ERROR(context, item, "%llu bytes at offset %llu of %llu", (unsigned long long)size,
                  (unsigned long long)offset, (unsigned long long)buffer->size);
        return false;
    }
    return true;
}

// Tests one axis of a box. With a compressed format, the box must start on a block boundary, and end on one or at the
// edge of the mip level.
static inline bool _sg_span_fits(int start, int length, int limit, int block_side) {
    return start >= 0 && length > 0 && start <= limit - length && start % block_side == 0 &&
           (length % block_side == 0 || start + length == limit);
}

// The box must be non-empty, inside an existing mip level, and aligned to the format's blocks.
static inline bool _sg_guard_box(const _sg_context_t* context, sg_log_item item, const _sg_image_t* image,
                                 const _sg_box_t* box) {
    if (box->mip_level < 0 || box->mip_level >= image->num_mipmaps) {
        _SG_ERROR(context, item, "mip level %d of %d", box->mip_level, image->num_mipmaps);
        return false;
    }
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    const int block_side = _sg_block_side(image->pixel_format);
    const bool fits = _sg_span_fits(box->x, box->size.width, mip.width, block_side) &&
                      _sg_span_fits(box->y, box->size.height, mip.height, block_side) &&
                      _sg_span_fits(box->slice, box->size.num_slices, mip.num_slices, 1);
    if (!fits) {
        _SG_ERROR(context, item, "%dx%dx%d at %d,%d,%d in mip level %d, which is %dx%dx%d", box->size.width,
                  box->size.height, box->size.num_slices, box->x, box->y, box->slice, box->mip_level, mip.width,
                  mip.height, mip.num_slices);
    }
    return fits;
}

// Checks a write of `pixels` to a box. `available` is the number of bytes that the application supplied.
static inline bool _sg_guard_image_write(const _sg_context_t* context, const _sg_image_t* image, const _sg_box_t* box,
                                         const _sg_pixels_t* pixels, size_t available) {
    if (!_sg_guard_box(context, SGX_LOGITEM_WRITE_REGION, image, box)) {
        return false;
    }
    if (image->sample_count > 1) { // vkCmdCopyBufferToImage requires a single-sampled image
        _SG_ERROR(context, SGX_LOGITEM_WRITE_DESTINATION, "the image has %d samples", image->sample_count);
        return false;
    }
    const uint64_t needed = _sg_pixels_span(image->pixel_format, box, pixels);
    if (needed > available || needed == UINT64_MAX) {
        _SG_ERROR(context, SGX_LOGITEM_WRITE_REGION, "mip level %d needs %llu bytes and has %llu", box->mip_level,
                  (unsigned long long)needed, (unsigned long long)available);
        return false;
    }
    return true;
}

// The application's memory must be able to hold the `needed` bytes of a read.
static inline bool _sg_guard_read_destination(const _sg_context_t* context, const void* dst, size_t dst_size,
                                              size_t needed) {
    if (!dst || dst_size < needed) {
        _SG_ERROR(context, SGX_LOGITEM_READ_DESTINATION, "dst has %llu bytes, and the region has %llu",
                  (unsigned long long)(dst ? dst_size : 0), (unsigned long long)needed);
        return false;
    }
    return true;
}

static inline bool _sg_guard_same_size(const _sg_context_t* context, sg_log_item item, size_t region_size,
                                       size_t other_size) {
    if (region_size != other_size) {
        _SG_ERROR(context, item, "the region has %llu bytes, and the other side %llu", (unsigned long long)region_size,
                  (unsigned long long)other_size);
        return false;
    }
    return true;
}

static inline bool _sg_guard_not_depth(const _sg_context_t* context, sg_log_item item, const _sg_image_t* image) {
    if (_sg_is_depth_format(image->pixel_format)) {
        _SG_ERROR(context, item, "the image has the depth format %s", _sg_pixel_format_name(image->pixel_format));
        return false;
    }
    return true;
}

static inline bool _sg_guard_no_buffer_overlap(const _sg_context_t* context, const _sg_copy_region_t* to,
                                               const _sg_copy_region_t* from) {
    if (to->buffer == from->buffer && to->offset < from->offset + from->size &&
        from->offset < to->offset + from->size) {
        _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "%llu bytes from offset %llu to offset %llu overlap in one buffer",
                  (unsigned long long)from->size, (unsigned long long)from->offset, (unsigned long long)to->offset);
        return false;
    }
    return true;
}

// For a copy in either direction between a buffer and an image. Vulkan requires the buffer offset to be a multiple of
// the texel block size.
static inline bool _sg_guard_buffer_image_copy(const _sg_context_t* context, const _sg_copy_region_t* buffer_region,
                                               const _sg_copy_region_t* image_region) {
    if (!_sg_guard_same_size(context, SGX_LOGITEM_COPY_REGION, buffer_region->size, image_region->size)) {
        return false;
    }
    const int block_bytes = _sg_pixel_format(image_region->image->pixel_format).block_bytes;
    SOKOL_ASSERT(block_bytes > 0);
    if (buffer_region->offset % (size_t)block_bytes != 0) {
        _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "offset %llu is not a multiple of %d",
                  (unsigned long long)buffer_region->offset, block_bytes);
        return false;
    }
    return true;
}

// One mip level cannot be in the TRANSFER_SRC and TRANSFER_DST layouts at the same time.
static inline bool _sg_guard_different_mips(const _sg_context_t* context, const _sg_copy_region_t* to,
                                            const _sg_copy_region_t* from) {
    if (to->image == from->image && to->box.mip_level == from->box.mip_level) {
        _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "source and destination are both in mip level %d",
                  to->box.mip_level);
        return false;
    }
    return true;
}

static inline void _sg_report_copy_formats(const _sg_context_t* context, const _sg_copy_region_t* to,
                                           const _sg_copy_region_t* from) {
    _SG_ERROR(context, SGX_LOGITEM_COPY_FORMAT, "from %s to %s", _sg_pixel_format_name(from->image->pixel_format),
              _sg_pixel_format_name(to->image->pixel_format));
}

static inline void _sg_report_copy_extents(const _sg_context_t* context, const _sg_copy_region_t* to,
                                           const _sg_copy_region_t* from) {
    _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "from %dx%dx%d to %dx%dx%d", from->box.size.width,
              from->box.size.height, from->box.size.num_slices, to->box.size.width, to->box.size.height,
              to->box.size.num_slices);
}

// A copy between images needs equal extents and equal formats.
static inline bool _sg_guard_image_copy(const _sg_context_t* context, const _sg_copy_region_t* to,
                                        const _sg_copy_region_t* from) {
    if (!_sg_guard_different_mips(context, to, from)) {
        return false;
    }
    if (memcmp(&to->box.size, &from->box.size, sizeof(to->box.size)) != 0) {
        _sg_report_copy_extents(context, to, from);
        return false;
    }
    if (to->image->pixel_format != from->image->pixel_format) {
        _sg_report_copy_formats(context, to, from);
        return false;
    }
    return true;
}

static inline bool _sg_is_filterable(const _sg_core_t* core, const _sg_image_t* image) {
    return _SG_ROW(core->capabilities.formats, image->pixel_format).filter;
}

// Checks the formats and slices of a blit against the valid usage of vkCmdBlitImage.
static inline bool _sg_guard_blit(const _sg_core_t* core, const _sg_copy_region_t* to, const _sg_copy_region_t* from,
                                  sg_filter filter) {
    const _sg_context_t* context = &core->context;
    const _sg_format_kind_t kind = _sg_pixel_format(from->image->pixel_format).kind;
    if (kind != _sg_pixel_format(to->image->pixel_format).kind || kind == _SG_FORMAT_DEPTH ||
        kind == _SG_FORMAT_COMPRESSED || (filter == SG_FILTER_LINEAR && !_sg_is_filterable(core, from->image))) {
        _sg_report_copy_formats(context, to, from);
        return false;
    }
    // If either image is 3D, both subresources must be array layer 0 alone (VUID-vkCmdBlitImage-srcImage-00240).
    const bool to_3d = to->image->type == SG_IMAGETYPE_3D;
    const bool from_3d = from->image->type == SG_IMAGETYPE_3D;
    const _sg_box_t* layered = to_3d ? &from->box : &to->box;
    if (to_3d != from_3d && (layered->slice != 0 || layered->size.num_slices != 1)) {
        _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "a blit to or from a 3D image can use only slice 0 of the other");
        return false;
    }
    // Vulkan allows a blit from a 2D image to any depth slice, but lavapipe writes slice 0 instead.
    if (to_3d && !from_3d && to->box.slice != 0) {
        _SG_ERROR(context, SGX_LOGITEM_COPY_REGION, "only a 3D image can be blitted to depth %d", to->box.slice);
        return false;
    }
    if (!(to_3d && from_3d) && to->box.size.num_slices != from->box.size.num_slices) {
        _sg_report_copy_extents(context, to, from);
        return false;
    }
    return true;
}
