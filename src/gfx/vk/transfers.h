// Transfers: copies out of staging memory, held back so that many share one barrier before them and one after.
//
// The owner flushes the list before it records anything else into the same command buffer.
#pragma once

#include "gfx/vk/tracker.h"

enum { _SG_MAX_TRANSFERS = 512 };

typedef struct {
    VkBuffer source;
    const _sg_tracker_t* target;
    union {
        VkBufferCopy bytes;
        VkBufferImageCopy pixels;
    } region;
} _sg_transfer_t;

typedef struct {
    _sg_barriers_t barriers; // those before the copies; it also names the command buffer
    uint64_t epoch;          // changes with each flush; two lists never have the same
    uint32_t count, resting_count;
    _sg_transfer_t transfers[_SG_MAX_TRANSFERS];
    _sg_tracker_t* resting[_SG_MAX_TRANSFERS]; // to be put to rest after the copies
} _sg_transfers_t;

// The part of a resource that one write covers. Positions count bytes of a buffer, or slices of an image's mip.
typedef struct {
    _sg_tracker_t* tracker;
    _sg_subresources_t range;
    uint64_t begin, end;
} _sg_destination_t;

typedef enum { _SG_TRANSFERS_OF_UPLOADS = 1, _SG_TRANSFERS_OF_FRAME, _SG_EPOCH_STEP = 2 } _sg_first_epoch_t;

static void _sg_transfers_init(_sg_transfers_t* list, const _sg_gpu_t* gpu, _sg_first_epoch_t first_epoch) {
    list->barriers.gpu = gpu;
    list->epoch = first_epoch;
}

// Records the copies from `first` on that one command can make. Returns how many that was.
static uint32_t _sg_transfers_record(const _sg_transfers_t* list, uint32_t first) {
    const _sg_gpu_t* gpu = list->barriers.gpu;
    const _sg_transfer_t* head = &list->transfers[first];
    if (head->target->buffer) {
        gpu->vk.vkCmdCopyBuffer(list->barriers.commands, head->source, head->target->buffer, 1, &head->region.bytes);
        gpu->host->stats->vk.num_cmd_copy_buffer++;
        return 1;
    }
    VkBufferImageCopy regions[SG_MAX_MIPMAPS];
    uint32_t count = 0;
    for (; count < _SAKER_COUNT(regions) && first + count < list->count && head[count].target == head->target &&
           head[count].source == head->source;
         count++) {
        regions[count] = head[count].region.pixels;
    }
    gpu->vk.vkCmdCopyBufferToImage(list->barriers.commands, head->source, head->target->image,
                                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, count, regions);
    gpu->host->stats->vk.num_cmd_copy_buffer_to_image++;
    return count;
}

static void _sg_transfers_record_copies(_sg_transfers_t* list) {
    _sg_barriers_record(&list->barriers);
    for (uint32_t i = 0; i < list->count;) {
        i += _sg_transfers_record(list, i);
    }
    list->count = 0;
    list->epoch += _SG_EPOCH_STEP;
}

static void _sg_transfers_flush(_sg_transfers_t* list) {
    _sg_transfers_record_copies(list);
    for (uint32_t i = 0; i < list->resting_count; i++) {
        _sg_tracker_rest(list->resting[i], &list->barriers);
    }
    list->resting_count = 0;
    _sg_barriers_record(&list->barriers);
}

// Readies a destination for one write, which may then be added in any number of pieces. `uses` is _SG_USE_COPY_TO,
// with or without _SG_USE_DISCARD.
static void _sg_transfers_claim(_sg_transfers_t* list, const _sg_destination_t* to, _sg_uses_t uses) {
    const _sg_subresources_t states = _sg_tracker_states(to->tracker, to->range);

    // A write that lies behind those in the list shares their barrier. Any other has to wait for them.
    bool overlaps = false;
    _SG_EACH_SUBRESOURCE(state, to->tracker, states) {
        overlaps |= state->transfer_epoch == list->epoch && to->begin < state->transfer_end;
    }
    if (overlaps) {
        _sg_transfers_record_copies(list);
    }
    _SG_EACH_SUBRESOURCE(state, to->tracker, states) {
        state->wished = state->transfer_epoch == list->epoch ? 0 : uses;
    }
    _sg_tracker_grant(to->tracker, to->range, &list->barriers);
}

// Joins a copy to the one before it if it continues that at both ends.
static bool _sg_transfers_extend(_sg_transfers_t* list, const _sg_transfer_t* transfer) {
    if (list->count == 0 || !transfer->target->buffer) {
        return false;
    }
    _sg_transfer_t* last = &list->transfers[list->count - 1];
    VkBufferCopy* bytes = &last->region.bytes;
    const bool continues = last->target == transfer->target && last->source == transfer->source &&
                           bytes->srcOffset + bytes->size == transfer->region.bytes.srcOffset &&
                           bytes->dstOffset + bytes->size == transfer->region.bytes.dstOffset;
    if (continues) {
        bytes->size += transfer->region.bytes.size;
    }
    return continues;
}

// Adds a piece of the write that has claimed `to`.
static void _sg_transfers_add(_sg_transfers_t* list, const _sg_destination_t* to, const _sg_transfer_t* transfer) {
    if (!_sg_transfers_extend(list, transfer)) {
        if (list->count == _SG_MAX_TRANSFERS) {
            _sg_transfers_record_copies(list);
        }
        list->transfers[list->count++] = *transfer;
    }
    const _sg_subresources_t states = _sg_tracker_states(to->tracker, to->range);
    _SG_EACH_SUBRESOURCE(state, to->tracker, states) {
        state->transfer_epoch = list->epoch;
        state->transfer_end = to->end;
    }
}

// Has a resting resource made ready for passes again, after the copies so far.
static void _sg_transfers_rest(_sg_transfers_t* list, _sg_tracker_t* tracker) {
    if (list->resting_count == _SG_MAX_TRANSFERS) {
        _sg_transfers_flush(list);
    }
    list->resting[list->resting_count++] = tracker;
}
