// Transfers: writes, copies and blits, held back so that many share one barrier before them and one after.
//
// Each subresource remembers the boxes that transfers have read and written since its last barrier. A transfer that
// conflicts with none of them needs no barrier of its own. The owner flushes the list before it records anything else
// into the same command buffer.
#pragma once

#include "gfx/vk/staging/box_tree.h"
#include "gfx/vk/sync/tracker.h"
#include "gfx/vk/staging/transfer_commands.h"

// These bound the list's memory. Reaching one costs a barrier.
enum { _SG_MAX_TRANSFERS = 32768, _SG_MAX_RESTING = 512 };

typedef struct {
    _sg_barriers_t barriers; // those before the held transfers; it also names the command buffer
    _SG_ARRAY(_sg_transfer_t) held;
    _sg_box_nodes_t boxes;

    // A subresource whose group has `epoch` may have held transfers. A group from before `first_epoch` has ended. The
    // epochs of the two lists differ in parity.
    uint64_t epoch, first_epoch;

    uint32_t resting_count;
    _sg_tracker_t* resting[_SG_MAX_RESTING]; // to be put to rest after the transfers
} _sg_transfers_t;

// What one transfer reads or writes of a resource.
typedef struct {
    _sg_tracker_t* tracker;
    _sg_subresources_t range;
    _sg_bounds_t box; // pixels of a mip, or bytes of a VkBuffer along x
    bool writes;
    _sg_uses_t uses; // that its barrier must allow; with _SG_USE_DISCARD if it overwrites the whole range
} _sg_transfer_access_t;

typedef enum { _SG_TRANSFERS_OF_UPLOADS = 1, _SG_TRANSFERS_OF_FRAME, _SG_EPOCH_STEP = 2 } _sg_first_epoch_t;

static void _sg_transfers_init(_sg_transfers_t* list, const _sg_gpu_t* gpu, _sg_first_epoch_t first_epoch) {
    list->barriers.gpu = gpu;
    list->epoch = list->first_epoch = first_epoch;
}

// Records the held barriers and transfers. Later transfers may still share those barriers, even from a later command
// buffer.
static void _sg_transfers_record(_sg_transfers_t* list) {
    _sg_barriers_record(&list->barriers);
    for (uint32_t i = 0; i < list->held.count;) {
        i += _sg_record_transfers(&list->barriers, &list->held.items[i], list->held.count - i);
    }
    list->held.count = 0;
}

static void _sg_transfers_flush(_sg_transfers_t* list) {
    _sg_transfers_record(list);
    list->epoch += _SG_EPOCH_STEP;
    list->first_epoch = list->epoch;
    list->boxes.count = 0;
    for (uint32_t i = 0; i < list->resting_count; i++) {
        _sg_tracker_rest(list->resting[i], &list->barriers);
        list->resting[i]->rests_after = NULL;
    }
    list->resting_count = 0;
    _sg_barriers_record(&list->barriers);
}

// Whether an access is free of hazards (RAW, WAR and WAW) against a group that this list has not ended.
static bool _sg_transfers_may_join(const _sg_transfers_t* list, const _sg_transfer_group_t* group,
                                   const _sg_transfer_access_t* access) {
    if (group->epoch < list->first_epoch || (group->epoch - list->first_epoch) % _SG_EPOCH_STEP != 0) {
        return false;
    }
    return !_sg_box_tree_overlaps(&list->boxes, group->written, &access->box) &&
           !(access->writes && _sg_box_tree_overlaps(&list->boxes, group->read, &access->box));
}

// Requests a barrier for each subresource whose last one does not serve the access. True if such a barrier must come
// after held transfers.
static bool _sg_transfers_request(const _sg_transfers_t* list, const _sg_transfer_access_t* access) {
    bool follows_held = false;
    const _sg_subresources_t states = _sg_tracker_states(access->tracker, access->range);
    _SG_EACH_SUBRESOURCE(state, access->tracker, states) {
        const _sg_transfer_group_t* group = &state->transfers;
        const bool independent = _sg_transfers_may_join(list, group, access);
        if (independent && (access->uses & ~(group->uses | _SG_USE_DISCARD)) == 0) {
            continue;
        }
        // The new barrier allows the group's uses too, unless they need another layout. Otherwise each turn between
        // copies and blits, or between reading and writing a buffer, would take one.
        const bool widens = independent && (access->tracker->buffer || _sg_same_layout(group->uses, access->uses));
        state->wished |= access->uses | (widens ? group->uses : 0);
        follows_held |= group->epoch == list->epoch;
    }
    return follows_held;
}

// Adds the requested barriers, each of which starts a new group, and enters the access in its groups.
static void _sg_transfers_resolve(_sg_transfers_t* list, const _sg_transfer_access_t* access) {
    const _sg_subresources_t states = _sg_tracker_states(access->tracker, access->range);
    _SG_EACH_SUBRESOURCE(state, access->tracker, states) {
        _sg_transfer_group_t* group = &state->transfers;
        if (state->wished) {
            group->uses = state->wished & ~(_sg_uses_t)_SG_USE_DISCARD;
            group->written = group->read = 0;
        }
        group->epoch = list->epoch;

        // No write can join a group that only reads, so its boxes are not needed.
        if (group->uses & _SG_USES_WRITING) {
            _sg_box_tree_t* tree = access->writes ? &group->written : &group->read;
            *tree = _sg_box_tree_add(&list->boxes, *tree, &access->box);
        }
    }
    _sg_tracker_grant(access->tracker, access->range, &list->barriers);
}

// Readies the resources for one transfer, which may then be added in any number of pieces. False if memory ran out.
static bool _sg_transfers_claim(_sg_transfers_t* list, const _sg_transfer_access_t* accesses, uint32_t count) {
    uint32_t boxes = 0;
    for (uint32_t i = 0; i < count; i++) {
        SOKOL_ASSERT(accesses[i].range.mip_count == 1);
        boxes += (uint32_t)_sg_tracker_states(accesses[i].tracker, accesses[i].range).slice_count;
    }
    if (list->boxes.count + boxes > _SG_MAX_TRANSFERS) {
        _sg_transfers_flush(list);
    }
    if (!_SG_ARRAY_RESERVE(list->barriers.gpu->context, list->boxes, boxes)) {
        return false;
    }

    bool follows_held = false;
    for (uint32_t i = 0; i < count; i++) {
        follows_held |= _sg_transfers_request(list, &accesses[i]);
    }
    if (follows_held) {
        _sg_transfers_record(list);
        list->epoch += _SG_EPOCH_STEP;
    }
    for (uint32_t i = 0; i < count; i++) {
        _sg_transfers_resolve(list, &accesses[i]);
    }
    return true;
}

// Adds a piece of the transfer that was claimed last. False if memory ran out.
static bool _sg_transfers_add(_sg_transfers_t* list, const _sg_transfer_t* transfer) {
    if (list->held.count > 0 && _sg_transfer_extend(&list->held.items[list->held.count - 1], transfer)) {
        return true;
    }
    if (list->held.count == _SG_MAX_TRANSFERS) {
        _sg_transfers_record(list);
    }
    if (!_SG_ARRAY_RESERVE(list->barriers.gpu->context, list->held, 1)) {
        return false;
    }
    list->held.items[list->held.count++] = *transfer;
    return true;
}

// Has a resting resource made ready for passes again, after the transfers so far. Other resources are left alone.
static void _sg_transfers_rest(_sg_transfers_t* list, _sg_tracker_t* tracker) {
    if (!tracker->resting || tracker->rests_after == list) {
        return;
    }
    SOKOL_ASSERT(!tracker->rests_after);
    if (list->resting_count == _SG_MAX_RESTING) {
        _sg_transfers_flush(list);
    }
    list->resting[list->resting_count++] = tracker;
    tracker->rests_after = list;
}

static void _sg_transfers_destroy(_sg_transfers_t* list, const _sg_context_t* context) {
    _sg_free(context, list->held.items);
    _sg_free(context, list->boxes.items);
}
