// Transfer commands: one region of a copy or blit as data, and how such regions are recorded.
#pragma once

#include "gfx/core/region.h"
#include "gfx/vk/sync/barriers.h"

typedef struct {
    VkBuffer buffer; // this or `image`
    VkImage image;
} _sg_transfer_side_t;

typedef struct {
    _sg_transfer_side_t from, to;
    bool isolated; // by a full barrier on each side
    bool is_blit;
    VkFilter filter; // of a blit
    union {
        VkBufferCopy bytes;       // between two buffers
        VkBufferImageCopy pixels; // between a buffer and an image
        VkImageCopy images;       // between two images
        VkImageBlit blit;
    } region;
} _sg_transfer_t;

// A workaround for the validation layer (1.3.239 and 1.4.309), which measures compressed images in pixels. It takes a
// copy of part of a row that ends in a partial block for an access past the row or the slice, and reports hazards with
// whatever lies there.
static bool _sg_box_needs_isolation(const _sg_image_t* image, const _sg_box_t* box) {
    const int side = _sg_block_side(image->pixel_format);
    const bool ends_in_partial_block = box->size.width % side != 0 || box->size.height % side != 0;
    return ends_in_partial_block && box->size.width < _sg_mip_extent(image, box->mip_level).width;
}

static bool _sg_same_sides(const _sg_transfer_t* a, const _sg_transfer_t* b) {
    return a->from.buffer == b->from.buffer && a->from.image == b->from.image && a->to.buffer == b->to.buffer &&
           a->to.image == b->to.image;
}

// Joins `next` to a copy between buffers if it continues that at both ends.
static bool _sg_transfer_extend(_sg_transfer_t* transfer, const _sg_transfer_t* next) {
    if (!next->from.buffer || !next->to.buffer || !_sg_same_sides(transfer, next)) {
        return false;
    }
    VkBufferCopy* bytes = &transfer->region.bytes;
    const bool continues = bytes->srcOffset + bytes->size == next->region.bytes.srcOffset &&
                           bytes->dstOffset + bytes->size == next->region.bytes.dstOffset;
    if (continues) {
        bytes->size += next->region.bytes.size;
    }
    return continues;
}

static uint32_t _sg_record_buffer_to_image(const _sg_gpu_t* gpu, VkCommandBuffer commands, const _sg_transfer_t* first,
                                           uint32_t available) {
    VkBufferImageCopy regions[SG_MAX_MIPMAPS];
    uint32_t count = 0;
    do {
        regions[count] = first[count].region.pixels;
        count++;
    } while (count < _SAKER_COUNT(regions) && count < available && !first[count].isolated &&
             _sg_same_sides(first, &first[count]));
    gpu->vk.vkCmdCopyBufferToImage(commands, first->from.buffer, first->to.image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                   count, regions);
    gpu->context->stats->vk.num_cmd_copy_buffer_to_image++;
    return count;
}

static uint32_t _sg_record_transfer_command(const _sg_gpu_t* gpu, VkCommandBuffer commands, const _sg_transfer_t* first,
                                            uint32_t available) {
    const _sg_transfer_side_t from = first->from;
    const _sg_transfer_side_t to = first->to;
    const VkImageLayout source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout target = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    if (from.buffer && to.image) {
        return _sg_record_buffer_to_image(gpu, commands, first, available);
    }
    if (from.buffer) {
        gpu->vk.vkCmdCopyBuffer(commands, from.buffer, to.buffer, 1, &first->region.bytes);
        gpu->context->stats->vk.num_cmd_copy_buffer++;
    } else if (to.buffer) {
        gpu->vk.vkCmdCopyImageToBuffer(commands, from.image, source, to.buffer, 1, &first->region.pixels);
    } else if (first->is_blit) {
        gpu->vk.vkCmdBlitImage(commands, from.image, source, to.image, target, 1, &first->region.blit, first->filter);
    } else {
        gpu->vk.vkCmdCopyImage(commands, from.image, source, to.image, target, 1, &first->region.images);
    }
    return 1;
}

// Records one command for as many as it can of the `available` transfers from `first` on, and returns how many. None
// of them writes what another accesses. `batch` is empty, and names the command buffer.
static uint32_t _sg_record_transfers(_sg_barriers_t* batch, const _sg_transfer_t* first, uint32_t available) {
    SOKOL_ASSERT(available > 0 && !batch->buffers_to && batch->image_count == 0);
    if (!first->isolated) {
        return _sg_record_transfer_command(batch->gpu, batch->commands, first, available);
    }
    const _sg_transition_t everything = {_SG_USE_ANY, _SG_USE_ANY, 0};
    _sg_barriers_add_buffer(batch, everything);
    _sg_barriers_record(batch);
    _sg_record_transfer_command(batch->gpu, batch->commands, first, 1);
    _sg_barriers_add_buffer(batch, everything);
    _sg_barriers_record(batch);
    return 1;
}
