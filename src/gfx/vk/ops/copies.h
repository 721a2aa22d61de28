// Copies and blits between resources: implements backend.h's functions for frontend/copies.h, except
// _sg_backend_patch_buffer, which is in writes.h.
//
// A transfer is a write, a copy or a blit. It is added to the frame's transfer batch (staging/transfer_batch.h), which
// records it later and chooses its barriers. writes.h and reads.h use the helpers here too.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/region.h"
#include "gfx/vk/recording/submit.h"
#include "gfx/vk/resources/buffer.h"

// The indices of a transfer's two sides, its destination and its source, in an array of _sg_transfer_access_t.
enum { _SG_DST_SIDE, _SG_SRC_SIDE, _SG_SIDE_COUNT };

static _sg_buffer_object_t* _sg_buffer_object_of(const _sg_buffer_t* buffer) {
    return ((const _sg_backend_buffer_t*)buffer)->object;
}

static _sg_image_object_t* _sg_image_object_of(const _sg_image_t* image) {
    return ((const _sg_backend_image_t*)image)->object;
}

// Describes a transfer's access to a range of a buffer. `box.begin[0]` of the result is the offset in the VkBuffer.
static _sg_transfer_access_t _sg_buffer_transfer_access(const _sg_buffer_t* buffer, size_t offset, size_t size,
                                                        _sg_access_t access) {
    SOKOL_ASSERT(size > 0 && _sg_range_fits(offset, size, buffer->size));
    _sg_buffer_object_t* object = _sg_buffer_object_of(buffer);
    const VkDeviceSize begin = ((const _sg_backend_buffer_t*)buffer)->region_offset + offset;
    const _sg_bounds_t bytes = {{begin, 0, 0}, {begin + size, 1, 1}};
    _sg_transfer_access_t side;
    side.resource.buffer = object->gpu_buffer.handle;
    side.resource.image = VK_NULL_HANDLE;
    side.tracker = &object->tracker;
    side.range = _sg_tracker_whole_range(side.tracker);
    side.box = bytes;
    side.writes = _sg_scope_writes(access.scope);
    side.access = access;
    return side;
}

// Describes a transfer's access to a box of an image.
static _SG_NOINLINE _sg_transfer_access_t _sg_image_transfer_access(const _sg_image_t* image, const _sg_box_t* box,
                                                                    _sg_access_t access) {
    _sg_image_object_t* object = _sg_image_object_of(image);
    const uint64_t x = (uint64_t)box->x;
    const uint64_t y = (uint64_t)box->y;
    const uint64_t z = (uint64_t)box->slice;
    const _sg_bounds_t pixels = {
        {x, y, z}, {x + (uint64_t)box->size.width, y + (uint64_t)box->size.height, z + (uint64_t)box->size.num_slices}};
    _sg_transfer_access_t side;
    side.resource.buffer = VK_NULL_HANDLE;
    side.resource.image = object->handle;
    side.tracker = &object->tracker;
    side.range = _sg_box_subresources(box);
    side.box = pixels;
    side.writes = _sg_scope_writes(access.scope);
    side.access = access;
    side.access.overwrites = side.writes && _sg_is_whole_mip(image, box);
    return side;
}

static _SG_NOINLINE _sg_transfer_access_t _sg_region_transfer_access(const _sg_copy_region_t* region,
                                                                     _sg_access_t access) {
    SOKOL_ASSERT(!region->buffer != !region->image);
    if (region->buffer) {
        return _sg_buffer_transfer_access(region->buffer, region->offset, region->size, access);
    }
    return _sg_image_transfer_access(region->image, &region->box, access);
}

// Between sgx_begin_native and sgx_end_native, an image that the application has declared for its own Vulkan commands
// must stay in the layout that those commands expect. Logs an error and returns false for a transfer to or from such an
// image.
static _SG_NOINLINE bool _sg_guard_not_in_native_use(const _sg_backend_t* backend, const _sg_transfer_access_t* side) {
    if (!backend->native.recording || !side->resource.image) {
        return true;
    }
    for (int i = 0; i < backend->native.count; i++) {
        if (backend->native.trackers[i] == side->tracker) {
            _SG_ERROR(backend->gpu.context, SGX_LOGITEM_NATIVE_ORDER,
                      "the image is in use by native commands; call sgx_end_native first");
            return false;
        }
    }
    return true;
}

// Prepares the frame's transfer batch for one transfer. Returns false after an error. On success, add the transfer's
// regions to the batch and then call _sg_end_frame_transfer.
static bool _sg_begin_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* sides, uint32_t side_count) {
    if (!_sg_prepare_to_record(backend)) {
        return false;
    }
    for (uint32_t i = 0; i < side_count; i++) {
        if (!_sg_guard_not_in_native_use(backend, &sides[i])) {
            return false;
        }
        // A new resource may still be waiting for the barrier that follows the upload of its initial data. Uploads
        // execute before the frame's commands, so that barrier must be worked out before the one for this transfer.
        if (sides[i].tracker->restoring_batch == &backend->uploads.transfers) {
            _sg_transfer_batch_flush(&backend->uploads.transfers);
        }
        sides[i].tracker->last_serial = backend->serials.recording;
    }
    return _sg_transfer_batch_prepare(&backend->frame.transfers, sides, side_count);
}

// Some resources have a permanent state, in which passes read them without a barrier (sync/tracker.h). If a resource of
// the transfer has one, schedules its return to that state, before the next pass.
static void _sg_end_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* sides, uint32_t side_count) {
    for (uint32_t i = 0; i < side_count; i++) {
        _sg_transfer_batch_restore_later(&backend->frame.transfers, sides[i].tracker);
    }
}

// Adds a transfer of one region to the frame, and fills in its source and destination. Returns false after an error.
static bool _sg_add_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t sides[_SG_SIDE_COUNT],
                                   _sg_transfer_t* transfer) {
    SOKOL_ASSERT(sides[_SG_DST_SIDE].writes && !sides[_SG_SRC_SIDE].writes);
    if (!_sg_begin_frame_transfer(backend, sides, _SG_SIDE_COUNT)) {
        return false;
    }
    transfer->dst = sides[_SG_DST_SIDE].resource;
    transfer->src = sides[_SG_SRC_SIDE].resource;
    const bool added = _sg_transfer_batch_add(&backend->frame.transfers, transfer);
    _sg_end_frame_transfer(backend, sides, _SG_SIDE_COUNT);
    return added;
}

// Returns a transfer that copies the region `from` to `dst_offset` in any VkBuffer. `src` is the access to `from`.
static _SG_NOINLINE _sg_transfer_t _sg_transfer_to_buffer(VkBuffer dst, VkDeviceSize dst_offset,
                                                          const _sg_copy_region_t* from,
                                                          const _sg_transfer_access_t* src) {
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.src = src->resource;
    transfer.dst.buffer = dst;
    if (from->buffer) {
        transfer.region.buffer_copy.srcOffset = src->box.begin[0];
        transfer.region.buffer_copy.dstOffset = dst_offset;
        transfer.region.buffer_copy.size = from->size;
    } else {
        transfer.region.buffer_image_copy = _sg_vk_buffer_image_copy(from->image, &from->box, dst_offset);
        transfer.isolated = _sg_box_needs_isolation(from->image, &from->box);
    }
    return transfer;
}

static VkImageCopy _sg_vk_image_copy(const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    const VkBufferImageCopy src = _sg_vk_buffer_image_copy(from->image, &from->box, 0);
    const VkBufferImageCopy dst = _sg_vk_buffer_image_copy(to->image, &to->box, 0);
    const VkImageAspectFlags aspects = _sg_vk_aspects(to->image->pixel_format); // both depth and stencil are copied
    VkImageCopy copy;
    copy.srcSubresource = src.imageSubresource;
    copy.srcSubresource.aspectMask = aspects;
    copy.srcOffset = src.imageOffset;
    copy.dstSubresource = dst.imageSubresource;
    copy.dstSubresource.aspectMask = aspects;
    copy.dstOffset = dst.imageOffset;
    copy.extent = src.imageExtent;
    // Between an array image and a 3D image, the extent's depth is that of the 3D side.
    copy.extent.depth = _SG_MAX(src.imageExtent.depth, dst.imageExtent.depth);
    return copy;
}

static bool _sg_backend_copy(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    _sg_transfer_access_t sides[_SG_SIDE_COUNT];
    _sg_transfer_access_t* dst = &sides[_SG_DST_SIDE];
    _sg_transfer_access_t* src = &sides[_SG_SRC_SIDE];
    *dst = _sg_region_transfer_access(to, _SG_ACCESS_COPY_DST);
    *src = _sg_region_transfer_access(from, _SG_ACCESS_COPY_SRC);
    if (to->buffer && to->buffer == from->buffer) {
        // Both ranges share the buffer's one access state, so its barrier must allow both the read and the write.
        _sg_scope_add(&dst->access.scope, src->access.scope);
        src->access = dst->access;
    }

    _SG_ZEROED(_sg_transfer_t, transfer);
    if (to->buffer) {
        _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)to->buffer);
        transfer = _sg_transfer_to_buffer(dst->resource.buffer, dst->box.begin[0], from, src);
    } else if (from->buffer) {
        transfer.region.buffer_image_copy = _sg_vk_buffer_image_copy(to->image, &to->box, src->box.begin[0]);
        transfer.region.buffer_image_copy.bufferRowLength = from->row_length;
        transfer.region.buffer_image_copy.bufferImageHeight = from->image_height;
        transfer.isolated = _sg_box_needs_isolation(to->image, &to->box);
    } else {
        transfer.region.image_copy = _sg_vk_image_copy(to, from);
        transfer.isolated =
            _sg_box_needs_isolation(to->image, &to->box) || _sg_box_needs_isolation(from->image, &from->box);
    }
    return _sg_add_frame_transfer(backend, sides, &transfer);
}

// Fills in one side of a VkImageBlit.
static void _sg_describe_blit_side(const _sg_copy_region_t* region, VkImageSubresourceLayers* subresource,
                                   VkOffset3D corners[2]) {
    const VkBufferImageCopy box = _sg_vk_buffer_image_copy(region->image, &region->box, 0);
    *subresource = box.imageSubresource;
    corners[0] = box.imageOffset;
    corners[1].x = box.imageOffset.x + (int32_t)box.imageExtent.width;
    corners[1].y = box.imageOffset.y + (int32_t)box.imageExtent.height;
    corners[1].z = box.imageOffset.z + (int32_t)box.imageExtent.depth;
}

// Logs an error and returns false if the image's format lacks `feature`, which is BLIT_SRC or BLIT_DST
// (VUID-vkCmdBlitImage-srcImage-01999 and VUID-vkCmdBlitImage-dstImage-02000).
static bool _sg_guard_blit_format(const _sg_gpu_t* gpu, const _sg_image_t* image, VkFormatFeatureFlags feature) {
    const VkFormatProperties properties = _sg_format_properties(gpu, _sg_vk_pixel_format(gpu, image->pixel_format));
    if (!(properties.optimalTilingFeatures & feature)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "%s cannot be the %s of a blit",
                  _sg_pixel_format_name(image->pixel_format),
                  feature == VK_FORMAT_FEATURE_BLIT_SRC_BIT ? "source" : "destination");
        return false;
    }
    return true;
}

static bool _sg_backend_blit(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from,
                             int count, sg_filter filter) {
    if (!_sg_guard_blit_format(&backend->gpu, from->image, VK_FORMAT_FEATURE_BLIT_SRC_BIT)) {
        return false;
    }
    if (!_sg_guard_blit_format(&backend->gpu, to->image, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        SOKOL_ASSERT(to[i].image == to->image && from[i].image == from->image);
        _sg_transfer_access_t sides[_SG_SIDE_COUNT];
        sides[_SG_DST_SIDE] = _sg_region_transfer_access(&to[i], _SG_ACCESS_TRANSFER_DST);
        sides[_SG_SRC_SIDE] = _sg_region_transfer_access(&from[i], _SG_ACCESS_TRANSFER_SRC);
        _SG_ZEROED(_sg_transfer_t, transfer);
        transfer.is_blit = true;
        transfer.filter = _sg_vk_filter(filter);
        VkImageBlit* blit = &transfer.region.blit;
        _sg_describe_blit_side(&from[i], &blit->srcSubresource, blit->srcOffsets);
        _sg_describe_blit_side(&to[i], &blit->dstSubresource, blit->dstOffsets);
        if (!_sg_add_frame_transfer(backend, sides, &transfer)) {
            return false;
        }
    }
    return true;
}

static void _sg_backend_warn_if_discarded(const _sg_backend_t* backend, const _sg_copy_region_t* region) {
    SOKOL_ASSERT(region->image);
    _SG_ZEROED(_sg_tracked_range_t, tracked);
    tracked.tracker = &_sg_image_object_of(region->image)->tracker;
    tracked.range = _sg_box_subresources(&region->box);
    if (_sg_is_discarded(&tracked, _SG_DISCARDED_COLOR_OR_DEPTH)) {
        _sg_warn_of_discarded(backend->gpu.context, region->image, _SG_DISCARDED_COLOR_OR_DEPTH, "read");
    }
}

// Wraps the swapchain image in a temporary image object, so that copies and reads can treat it like any other image.
static _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    if (!backend->readable_swapchain_handle) {
        return NULL;
    }
    _sg_swapchain_image_t* image =
        _sg_swapchains_find_image(&backend->frame.swapchains, backend->readable_swapchain_handle);
    backend->readable_swapchain_object.handle = backend->readable_swapchain_handle;
    backend->readable_swapchain_object.tracker = _sg_swapchain_image_tracker(image);
    backend->readable_swapchain_image.object = &backend->readable_swapchain_object;
    return &backend->readable_swapchain_image.base;
}
