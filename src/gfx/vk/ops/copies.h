// Copies and blits between resources. They join the frame's list of transfers, as writes to live resources do.
#pragma once

#include "gfx/core/names.h"
#include "gfx/core/region.h"
#include "gfx/vk/resources/buffer.h"
#include "gfx/vk/recording/submit.h"
#include "gfx/vk/sync/access_list.h"

static _sg_tracker_t* _sg_tracker_of(const _sg_buffer_t* buffer, const _sg_image_t* image) {
    return buffer ? &((const _sg_backend_buffer_t*)buffer)->object->tracker
                  : &((const _sg_backend_image_t*)image)->object->tracker;
}

static _sg_transfer_resource_t _sg_image_resource(const _sg_image_t* image) {
    const _sg_transfer_resource_t resource = {VK_NULL_HANDLE, ((const _sg_backend_image_t*)image)->object->handle};
    return resource;
}

static _sg_transfer_access_t _sg_buffer_access(const _sg_buffer_t* buffer, size_t offset, size_t size,
                                               _sg_access_t use) {
    _sg_tracker_t* tracker = _sg_tracker_of(buffer, NULL);
    const VkDeviceSize begin = ((const _sg_backend_buffer_t*)buffer)->region + offset;
    const _sg_transfer_access_t access = {
        {((const _sg_backend_buffer_t*)buffer)->object->gpu_buffer.handle, VK_NULL_HANDLE},
        tracker,
        _sg_tracker_whole_range(tracker),
        {{begin, 0, 0}, {begin + size, 1, 1}},
        _sg_scope_writes(use.scope),
        use};
    return access;
}

static _sg_transfer_access_t _sg_image_access(const _sg_image_t* image, const _sg_box_t* box, _sg_access_t use) {
    const uint64_t x = (uint64_t)box->x;
    const uint64_t y = (uint64_t)box->y;
    const uint64_t z = (uint64_t)box->slice;
    const _sg_bounds_t bounds = {
        {x, y, z}, {x + (uint64_t)box->size.width, y + (uint64_t)box->size.height, z + (uint64_t)box->size.num_slices}};
    _sg_transfer_access_t access = {_sg_image_resource(image),   _sg_tracker_of(NULL, image),
                                    _sg_box_subresources(box),   bounds,
                                    _sg_scope_writes(use.scope), use};
    if (access.writes && _sg_is_whole_mip(image, box)) {
        access.access.overwrites = true;
    }
    return access;
}

static _sg_transfer_access_t _sg_access_of(const _sg_copy_region_t* place, _sg_access_t use) {
    return place->buffer ? _sg_buffer_access(place->buffer, place->offset, place->size, use)
                         : _sg_image_access(place->image, &place->box, use);
}

// An image that the program's own commands are using must stay in the layout that they expect.
static bool _sg_check_not_native(const _sg_backend_t* backend, const _sg_tracker_t* tracker) {
    for (int i = 0; backend->native.recording && tracker->barrier_image && i < backend->native.count; i++) {
        if (backend->native.trackers[i] == tracker) {
            _SG_ERROR(backend->gpu.context, SGX_LOGITEM_NATIVE_ORDER,
                      "the image is in use by native commands; call sgx_end_native first");
            return false;
        }
    }
    return true;
}

// Claims the resources of one transfer in the frame's order. False after an error.
static bool _sg_begin_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* accesses, uint32_t count) {
    if (!_sg_open_commands(backend)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!_sg_check_not_native(backend, accesses[i].tracker)) {
            return false;
        }
        // Uploads run before the frame, so they must also advance the resource's state before the frame does.
        if (accesses[i].tracker->restoring_batch == &backend->uploads.transfers) {
            _sg_transfer_batch_flush(&backend->uploads.transfers);
        }
        accesses[i].tracker->last_serial = backend->serials.open;
    }
    return _sg_transfer_batch_prepare(&backend->frame.transfers, accesses, count);
}

// Follows the last piece of a transfer that has begun.
static void _sg_end_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t* accesses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_transfer_batch_restore_later(&backend->frame.transfers, accesses[i].tracker);
    }
}

// A copy from a place to the bytes at `offset` in any VkBuffer.
static _sg_transfer_t _sg_transfer_to_buffer(VkBuffer to, VkDeviceSize offset, const _sg_copy_region_t* from) {
    const _sg_transfer_access_t source = _sg_access_of(from, _SG_ACCESS_COPY_SRC);
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.src = source.resource;
    transfer.dst.buffer = to;
    if (from->buffer) {
        const VkBufferCopy bytes = {source.box.begin[0], offset, from->size};
        transfer.region.buffer_copy = bytes;
    } else {
        transfer.region.buffer_image_copy = _sg_box_copy(from->image, &from->box, offset);
        transfer.isolated = _sg_box_needs_isolation(from->image, &from->box);
    }
    return transfer;
}

static VkImageCopy _sg_image_copy(const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    const VkBufferImageCopy source = _sg_box_copy(from->image, &from->box, 0);
    const VkBufferImageCopy target = _sg_box_copy(to->image, &to->box, 0);
    VkImageCopy copy = {source.imageSubresource, source.imageOffset, target.imageSubresource, target.imageOffset,
                        source.imageExtent};
    copy.srcSubresource.aspectMask = copy.dstSubresource.aspectMask = _sg_vk_aspects(to->image->pixel_format);

    // The layers of one may be the other's depth.
    copy.extent.depth = _SG_MAX(source.imageExtent.depth, target.imageExtent.depth);
    return copy;
}

// `accesses` are the destination's and the source's.
static bool _sg_add_frame_transfer(_sg_backend_t* backend, const _sg_transfer_access_t accesses[2],
                                   _sg_transfer_t* transfer) {
    if (!_sg_begin_frame_transfer(backend, accesses, 2)) {
        return false;
    }
    transfer->dst = accesses[0].resource;
    transfer->src = accesses[1].resource;
    const bool added = _sg_transfer_batch_add(&backend->frame.transfers, transfer);
    _sg_end_frame_transfer(backend, accesses, 2);
    return added;
}

static bool _sg_backend_copy(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from) {
    _sg_transfer_access_t accesses[] = {_sg_access_of(to, _SG_ACCESS_COPY_DST),
                                        _sg_access_of(from, _SG_ACCESS_COPY_SRC)};
    if (to->buffer && to->buffer == from->buffer) { // one state, so one barrier serves both
        _sg_scope_add(&accesses[0].access.scope, accesses[1].access.scope);
        accesses[1].access = accesses[0].access;
    }
    _SG_ZEROED(_sg_transfer_t, transfer);
    if (to->buffer) {
        _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)to->buffer);
        transfer = _sg_transfer_to_buffer(accesses[0].resource.buffer, accesses[0].box.begin[0], from);
    } else if (from->buffer) {
        transfer.region.buffer_image_copy = _sg_box_copy(to->image, &to->box, accesses[1].box.begin[0]);
        transfer.isolated = _sg_box_needs_isolation(to->image, &to->box);
    } else {
        transfer.region.image_copy = _sg_image_copy(to, from);
        transfer.isolated =
            _sg_box_needs_isolation(to->image, &to->box) || _sg_box_needs_isolation(from->image, &from->box);
    }
    return _sg_add_frame_transfer(backend, accesses, &transfer);
}

static VkImageSubresourceLayers _sg_blit_side(const _sg_copy_region_t* place, VkOffset3D corners[2]) {
    const VkBufferImageCopy box = _sg_box_copy(place->image, &place->box, 0);
    corners[0] = corners[1] = box.imageOffset;
    corners[1].x += (int32_t)box.imageExtent.width;
    corners[1].y += (int32_t)box.imageExtent.height;
    corners[1].z += (int32_t)box.imageExtent.depth;
    return box.imageSubresource;
}

static bool _sg_check_blit_format(const _sg_gpu_t* gpu, const _sg_image_t* image, VkFormatFeatureFlags feature) {
    const VkFormatProperties properties = _sg_format_properties(gpu, _sg_vk_pixel_format(gpu, image->pixel_format));
    if (!(properties.optimalTilingFeatures & feature)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_FORMAT_UNSUPPORTED, "%s cannot be the %s of a blit",
                  _sg_pixel_format_name(image->pixel_format),
                  feature == VK_FORMAT_FEATURE_BLIT_SRC_BIT ? "source" : "destination");
        return false;
    }
    return true;
}

// Blits from[i] to to[i], one after the other. Each list names one image.
static bool _sg_backend_blit(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from,
                             int count, sg_filter filter) {
    if (!_sg_check_blit_format(&backend->gpu, from->image, VK_FORMAT_FEATURE_BLIT_SRC_BIT) ||
        !_sg_check_blit_format(&backend->gpu, to->image, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        const _sg_transfer_access_t accesses[] = {_sg_access_of(&to[i], _SG_ACCESS_TRANSFER_DST),
                                                  _sg_access_of(&from[i], _SG_ACCESS_TRANSFER_SRC)};
        _SG_ZEROED(_sg_transfer_t, transfer);
        transfer.is_blit = true;
        transfer.filter = _sg_vk_filter(filter);
        VkImageBlit* blit = &transfer.region.blit;
        blit->srcSubresource = _sg_blit_side(&from[i], blit->srcOffsets);
        blit->dstSubresource = _sg_blit_side(&to[i], blit->dstOffsets);
        if (!_sg_add_frame_transfer(backend, accesses, &transfer)) {
            return false;
        }
    }
    return true;
}

static void _sg_backend_warn_if_discarded(const _sg_backend_t* backend, const _sg_copy_region_t* place) {
    const _sg_tracked_range_t tracked = {_sg_tracker_of(NULL, place->image), _sg_box_subresources(&place->box), 0};
    if (_sg_is_discarded(&tracked, _SG_DISCARDED_MAIN_ASPECT)) {
        _sg_warn_of_discarded(backend->gpu.context, place->image, _SG_DISCARDED_MAIN_ASPECT, "read");
    }
}
