// Copies and blits between resources, recorded at once in the frame's order.
#pragma once

#include "gfx/core/region.h"
#include "gfx/vk/buffer.h"
#include "gfx/vk/submit.h"
#include "gfx/vk/use_list.h"

static _sg_tracker_t* _sg_tracker_of(const _sg_buffer_t* buffer, const _sg_image_t* image) {
    return buffer ? &((const _sg_backend_buffer_t*)buffer)->object->tracker
                  : &((const _sg_backend_image_t*)image)->object->tracker;
}

static _sg_part_t _sg_part_of(const _sg_place_t* place) {
    _sg_tracker_t* tracker = _sg_tracker_of(place->buffer, place->image);
    const _sg_part_t part = {tracker, place->buffer ? _sg_tracker_whole(tracker) : _sg_box_subresources(&place->box),
                             0};
    return part;
}

// Where a place starts in its VkBuffer.
static VkDeviceSize _sg_offset_of(const _sg_place_t* place) {
    return ((const _sg_backend_buffer_t*)place->buffer)->region + place->offset;
}

// Records the barrier before a copy or a blit.
static void _sg_begin_copy(_sg_backend_t* backend, const _sg_place_t* to, _sg_uses_t writing, const _sg_place_t* from,
                           _sg_uses_t reading) {
    const _sg_part_t parts[] = {_sg_part_of(to), _sg_part_of(from)};
    const bool discards = to->image && _sg_is_whole_mip(to->image, &to->box);
    const _sg_use_t uses[] = {{&parts[0], writing | (discards ? _SG_USE_DISCARD : 0)}, {&parts[1], reading}};
    _sg_record_uses(uses, _SAKER_COUNT(uses), backend->timeline.open, _sg_frame_barriers(&backend->frame));
    if (to->buffer) {
        _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)to->buffer);
    }
}

static void _sg_end_copy(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from) {
    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    _sg_tracker_rest(_sg_part_of(to).tracker, batch);
    _sg_tracker_rest(_sg_part_of(from).tracker, batch);
    _sg_barriers_record(batch);
}

static void _sg_record_image_copy(const _sg_gpu_t* gpu, VkCommandBuffer commands, const _sg_place_t* to,
                                  const _sg_place_t* from) {
    const VkBufferImageCopy source = _sg_box_copy(from->image, &from->box, 0);
    const VkBufferImageCopy target = _sg_box_copy(to->image, &to->box, 0);
    VkImageCopy copy = {source.imageSubresource, source.imageOffset, target.imageSubresource, target.imageOffset,
                        source.imageExtent};
    copy.srcSubresource.aspectMask = copy.dstSubresource.aspectMask = _sg_vk_aspects(to->image->pixel_format);
    copy.extent.depth =
        _SG_MAX(source.imageExtent.depth, target.imageExtent.depth); // the layers of one may be the other's depth
    gpu->vk.vkCmdCopyImage(commands, _sg_part_of(from).tracker->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                           _sg_part_of(to).tracker->image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &copy);
}

// From a place to bytes at `offset` in any VkBuffer.
static void _sg_record_copy_to_buffer(const _sg_gpu_t* gpu, VkCommandBuffer commands, VkBuffer to, VkDeviceSize offset,
                                      const _sg_place_t* from) {
    const _sg_tracker_t* source = _sg_part_of(from).tracker;
    if (from->buffer) {
        const VkBufferCopy copy = {_sg_offset_of(from), offset, from->size};
        gpu->vk.vkCmdCopyBuffer(commands, source->buffer, to, 1, &copy);
        gpu->host->stats->vk.num_cmd_copy_buffer++;
    } else {
        const VkBufferImageCopy copy = _sg_box_copy(from->image, &from->box, offset);
        gpu->vk.vkCmdCopyImageToBuffer(commands, source->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to, 1, &copy);
    }
}

static bool _sg_backend_copy(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from) {
    if (!_sg_open_commands_after_writes(backend)) {
        return false;
    }
    const _sg_gpu_t* gpu = &backend->gpu;
    VkCommandBuffer commands = _sg_frame_current(&backend->frame);
    _sg_begin_copy(backend, to, _SG_USE_COPY_TO, from, _SG_USE_COPY_FROM);
    if (to->buffer) {
        _sg_record_copy_to_buffer(gpu, commands, _sg_part_of(to).tracker->buffer, _sg_offset_of(to), from);
    } else if (from->buffer) {
        const VkBufferImageCopy copy = _sg_box_copy(to->image, &to->box, _sg_offset_of(from));
        gpu->vk.vkCmdCopyBufferToImage(commands, _sg_part_of(from).tracker->buffer, _sg_part_of(to).tracker->image,
                                       VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &copy);
        gpu->host->stats->vk.num_cmd_copy_buffer_to_image++;
    } else {
        _sg_record_image_copy(gpu, commands, to, from);
    }
    _sg_end_copy(backend, to, from);
    return true;
}

static VkImageSubresourceLayers _sg_blit_side(const _sg_place_t* place, VkOffset3D corners[2]) {
    const VkBufferImageCopy box = _sg_box_copy(place->image, &place->box, 0);
    corners[0] = corners[1] = box.imageOffset;
    corners[1].x += (int32_t)box.imageExtent.width;
    corners[1].y += (int32_t)box.imageExtent.height;
    corners[1].z += (int32_t)box.imageExtent.depth;
    return box.imageSubresource;
}

static bool _sg_check_blit_format(const _sg_gpu_t* gpu, const _sg_image_t* image, VkFormatFeatureFlags feature) {
    return (_sg_format_properties(gpu, _sg_vk_pixel_format(gpu, image->pixel_format)).optimalTilingFeatures &
            feature) ||
           _SG_FAIL(gpu->host, SGX_LOGITEM_FORMAT_UNSUPPORTED, "pixel format %d cannot be blitted",
                    image->pixel_format);
}

// Blits from[i] to to[i], one after the other. Each list names one image.
static bool _sg_backend_blit(_sg_backend_t* backend, const _sg_place_t* to, const _sg_place_t* from, int count,
                             sg_filter filter) {
    const _sg_gpu_t* gpu = &backend->gpu;
    if (!_sg_check_blit_format(gpu, from->image, VK_FORMAT_FEATURE_BLIT_SRC_BIT) ||
        !_sg_check_blit_format(gpu, to->image, VK_FORMAT_FEATURE_BLIT_DST_BIT) ||
        !_sg_open_commands_after_writes(backend)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        VkImageBlit blit;
        blit.srcSubresource = _sg_blit_side(&from[i], blit.srcOffsets);
        blit.dstSubresource = _sg_blit_side(&to[i], blit.dstOffsets);
        _sg_begin_copy(backend, &to[i], _SG_USE_TRANSFER_TO, &from[i], _SG_USE_TRANSFER_FROM);
        gpu->vk.vkCmdBlitImage(_sg_frame_current(&backend->frame), _sg_part_of(from).tracker->image,
                               VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, _sg_part_of(to).tracker->image,
                               VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &blit, _sg_vk_filter(filter));
    }
    _sg_end_copy(backend, to, from);
    return true;
}
