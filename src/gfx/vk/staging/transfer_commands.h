// Transfer commands: one region of a copy or blit, stored as data, and the code that records such regions.
#pragma once

#include "gfx/core/region.h"
#include "gfx/vk/sync/barriers.h"

// The source or the destination of a transfer. Exactly one handle is set.
typedef struct {
    VkBuffer buffer;
    VkImage image;
} _sg_transfer_resource_t;

typedef struct {
    _sg_transfer_resource_t src, dst;
    bool isolated; // it needs a full barrier before and after it; see _sg_box_needs_isolation
    bool is_blit;
    VkFilter filter; // of a blit
    union {
        VkBufferCopy buffer_copy;
        VkBufferImageCopy buffer_image_copy; // in either direction
        VkImageCopy image_copy;
        VkImageBlit blit;
    } region;
} _sg_transfer_t;

// Whether a copy of this box needs full barriers around it, to work around a bug in the validation layer (1.3.239 and
// 1.4.309). The layer measures compressed images in pixels. If a copy covers only part of a row and ends in a partial
// block, the layer believes that it runs past the row or the slice, and reports false hazards with the data there.
static bool _sg_box_needs_isolation(const _sg_image_t* image, const _sg_box_t* box) {
    const int block_side = _sg_block_side(image->pixel_format);
    const bool ends_in_partial_block = box->size.width % block_side != 0 || box->size.height % block_side != 0;
    return ends_in_partial_block && box->size.width < _sg_mip_extent(image, box->mip_level).width;
}

static bool _sg_transfers_have_same_resources(const _sg_transfer_t* a, const _sg_transfer_t* b) {
    return a->src.buffer == b->src.buffer && a->src.image == b->src.image && a->dst.buffer == b->dst.buffer &&
           a->dst.image == b->dst.image;
}

// Whether both are copies between the same buffers, and `next` starts where `previous` ends in each of them.
static bool _sg_transfers_are_contiguous(const _sg_transfer_t* previous, const _sg_transfer_t* next) {
    if (!next->src.buffer || !next->dst.buffer || !_sg_transfers_have_same_resources(previous, next)) {
        return false;
    }
    const VkBufferCopy* first = &previous->region.buffer_copy;
    const VkBufferCopy* second = &next->region.buffer_copy;
    return first->srcOffset + first->size == second->srcOffset && first->dstOffset + first->size == second->dstOffset;
}

// Records the first transfer, and those that directly follow it between the same buffer and image, as one
// vkCmdCopyBufferToImage. Returns how many transfers that took.
static uint32_t _sg_record_buffer_to_image(const _sg_gpu_t* gpu, VkCommandBuffer cmd, const _sg_transfer_t* transfers,
                                           uint32_t available) {
    VkBufferImageCopy regions[SG_MAX_MIPMAPS];
    uint32_t count = 0;
    do {
        regions[count] = transfers[count].region.buffer_image_copy;
        count++;
    } while (count < _SAKER_COUNT(regions) && count < available && !transfers[count].isolated &&
             _sg_transfers_have_same_resources(&transfers[0], &transfers[count]));
    gpu->vk.vkCmdCopyBufferToImage(cmd, transfers[0].src.buffer, transfers[0].dst.image,
                                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, count, regions);
    gpu->context->stats->vk.num_cmd_copy_buffer_to_image++;
    return count;
}

// Records one Vulkan command, and returns how many transfers it covers.
static uint32_t _sg_record_transfer_command(const _sg_gpu_t* gpu, VkCommandBuffer cmd, const _sg_transfer_t* transfers,
                                            uint32_t available) {
    const _sg_transfer_t* first = &transfers[0];
    const _sg_transfer_resource_t src = first->src;
    const _sg_transfer_resource_t dst = first->dst;
    const VkImageLayout src_layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout dst_layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    SOKOL_ASSERT(cmd && !src.buffer != !src.image && !dst.buffer != !dst.image);
    if (src.buffer && dst.image) {
        return _sg_record_buffer_to_image(gpu, cmd, transfers, available);
    }
    if (src.buffer) {
        gpu->vk.vkCmdCopyBuffer(cmd, src.buffer, dst.buffer, 1, &first->region.buffer_copy);
        gpu->context->stats->vk.num_cmd_copy_buffer++;
    } else if (dst.buffer) {
        gpu->vk.vkCmdCopyImageToBuffer(cmd, src.image, src_layout, dst.buffer, 1, &first->region.buffer_image_copy);
    } else if (first->is_blit) {
        gpu->vk.vkCmdBlitImage(cmd, src.image, src_layout, dst.image, dst_layout, 1, &first->region.blit,
                               first->filter);
    } else {
        gpu->vk.vkCmdCopyImage(cmd, src.image, src_layout, dst.image, dst_layout, 1, &first->region.image_copy);
    }
    return 1;
}

static _SG_RARELY_CALLED void _sg_record_full_barrier(_sg_barriers_t* barriers) {
    _sg_barriers_add_memory(barriers, _SG_ACCESS_ANY.scope, _SG_ACCESS_ANY.scope);
    _sg_barriers_record(barriers);
}

// Records transfers into the command buffer of `barriers`. The barriers that they need must have been recorded, and
// there must be no hazard among them.
static void _sg_record_transfers(_sg_barriers_t* barriers, const _sg_transfer_t* transfers, uint32_t count) {
    SOKOL_ASSERT(_sg_barriers_are_empty(barriers));
    for (uint32_t done = 0; done < count;) {
        const bool isolated = transfers[done].isolated;
        if (isolated) {
            _sg_record_full_barrier(barriers);
        }
        done += _sg_record_transfer_command(barriers->gpu, *barriers->command_buffer, &transfers[done],
                                            isolated ? 1 : count - done);
        if (isolated) {
            _sg_record_full_barrier(barriers);
        }
    }
}
