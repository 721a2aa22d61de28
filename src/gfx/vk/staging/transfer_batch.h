// Transfer batch: defers transfers (writes, copies and blits), so that many of them share one barrier before and one
// after.
//
// A subresource's transfer group is the set of transfers that have accessed it since its last barrier. The group keeps
// the boxes that they read and write. A new transfer joins the group, with no barrier, if the group's barrier allows
// its access and it has no read-after-write, write-after-read or write-after-write hazard with those boxes.
//
// There are two batches: one in the frame, and one for the uploads of initial data (copy_staging.h). The owner must
// flush its batch before it records anything else into the same command buffer.
#pragma once

#include "gfx/vk/staging/box_tree.h"
#include "gfx/vk/staging/transfer_commands.h"
#include "gfx/vk/sync/tracker.h"

// These limits bound a batch's memory. Reaching one costs at most an extra barrier.
enum { _SG_MAX_TRANSFERS = 32768, _SG_MAX_PENDING_RESTORES = 512 };

// A batch's epoch is a counter, which advances at each flush and whenever a new barrier must follow pending transfers.
// A group stores the epoch of its latest transfer, so a flush can end every group without visiting it. The uploads'
// batch counts in odd epochs and the frame's in even ones, so neither mistakes the other's groups for its own.
typedef enum { _SG_UPLOADS_FIRST_EPOCH = 1, _SG_FRAME_FIRST_EPOCH = 2 } _sg_first_epoch_t;
enum { _SG_EPOCH_STEP = 2 };

typedef struct {
    _sg_barriers_t* barriers; // the owner's; it collects the barriers that must precede the pending transfers
    _SG_ARRAY(_sg_transfer_t) pending;
    _sg_box_nodes_t boxes; // the nodes of every group's box trees

    uint64_t epoch;       // only a group with this epoch can have pending transfers
    uint64_t flush_epoch; // the epoch that the last flush began; a group with an earlier one has ended

    // The resources that the next flush returns to their permanent state: the one in which passes read them without a
    // barrier (sync/tracker.h).
    uint32_t restore_count;
    _sg_tracker_t* restores[_SG_MAX_PENDING_RESTORES];
} _sg_transfer_batch_t;

// How one transfer accesses one of its sides: its source or its destination.
typedef struct {
    _sg_transfer_resource_t resource;
    _sg_tracker_t* tracker;
    _sg_subresources_t range;
    _sg_bounds_t box;    // pixels of one mip level, or bytes of the VkBuffer along the x axis
    bool writes;         // whether the transfer writes to that box
    _sg_access_t access; // what the barrier must allow, which can be more than this transfer does to the box
} _sg_transfer_access_t;

// Sets up a zeroed batch.
static void _sg_transfer_batch_init(_sg_transfer_batch_t* batch, _sg_barriers_t* barriers,
                                    _sg_first_epoch_t first_epoch) {
    batch->barriers = barriers;
    batch->epoch = first_epoch;
    batch->flush_epoch = first_epoch;
}

// Records the pending barriers and then the pending transfers. The groups stay open, so later transfers can still rely
// on those barriers, even from a later command buffer.
static void _sg_transfer_batch_record(_sg_transfer_batch_t* batch) {
    _sg_barriers_record(batch->barriers);
    _sg_record_transfers(batch->barriers, batch->pending.items, batch->pending.count);
    batch->pending.count = 0;
}

// Records everything that is pending, ends every group, and records the barrier that restores permanent states.
static void _sg_transfer_batch_flush(_sg_transfer_batch_t* batch) {
    _sg_transfer_batch_record(batch);
    batch->epoch += _SG_EPOCH_STEP;
    batch->flush_epoch = batch->epoch;
    batch->boxes.count = 0;
    for (uint32_t i = 0; i < batch->restore_count; i++) {
        SOKOL_ASSERT(batch->restores[i]->restoring_batch == batch);
        _sg_tracker_restore_permanent_state(batch->restores[i], batch->barriers);
        batch->restores[i]->restoring_batch = NULL;
    }
    batch->restore_count = 0;
    _sg_barriers_record(batch->barriers);
}

// Whether the group is an open one of this batch, and the access has no hazard with the group's transfers.
static bool _sg_transfer_is_independent(const _sg_transfer_batch_t* batch, const _sg_transfer_group_t* group,
                                        const _sg_transfer_access_t* side) {
    if (group->epoch < batch->flush_epoch || (group->epoch - batch->flush_epoch) % _SG_EPOCH_STEP != 0) {
        return false; // the group has ended, or belongs to the other batch
    }
    if (_sg_box_tree_overlaps(&batch->boxes, group->written_boxes, &side->box)) {
        return false; // read-after-write or write-after-write
    }
    return !side->writes || !_sg_box_tree_overlaps(&batch->boxes, group->read_boxes, &side->box); // write-after-read
}

// Requests a barrier for each subresource whose group the access cannot join. Returns true if one of those groups may
// have pending transfers, which must then be recorded ahead of the new barrier.
static bool _sg_transfer_batch_request(const _sg_transfer_batch_t* batch, const _sg_transfer_access_t* side) {
    bool follows_pending = false;
    const _sg_subresources_t states = _sg_tracker_state_range(side->tracker, side->range);
    _SG_FOR_EACH_SUBRESOURCE(subresource, side->tracker, states) {
        const _sg_transfer_group_t* group = &subresource->transfers;
        const bool same_layout = side->resource.buffer || group->allowed.layout == side->access.layout;
        const bool compatible = same_layout && _sg_transfer_is_independent(batch, group, side);
        if (compatible && _sg_scope_contains(group->allowed.scope, side->access.scope)) {
            continue;
        }
        _sg_access_merge(&subresource->requested, side->access);
        if (compatible) {
            // The new barrier also allows what the old one did. Otherwise every switch between copies and blits, or
            // between reading and writing a buffer, would cost a barrier.
            _sg_scope_add(&subresource->requested.scope, group->allowed.scope);
        }
        follows_pending |= group->epoch == batch->epoch;
    }
    return follows_pending;
}

// Adds the requested barriers, each of which starts a new group, and adds the access's box to each of its groups.
static void _sg_transfer_batch_resolve(_sg_transfer_batch_t* batch, const _sg_transfer_access_t* side) {
    bool requested = false;
    const _sg_subresources_t states = _sg_tracker_state_range(side->tracker, side->range);
    _SG_FOR_EACH_SUBRESOURCE(subresource, side->tracker, states) {
        _sg_transfer_group_t* group = &subresource->transfers;
        if (!_sg_access_is_none(&subresource->requested)) {
            requested = true;
            group->allowed = subresource->requested;
            group->written_boxes = _SG_EMPTY_BOX_TREE;
            group->read_boxes = _SG_EMPTY_BOX_TREE;
        }
        group->epoch = batch->epoch;

        // No write can join a group that allows only reads, so such a group needs no boxes.
        if (_sg_scope_writes(group->allowed.scope)) {
            _sg_box_tree_t* tree = side->writes ? &group->written_boxes : &group->read_boxes;
            *tree = _sg_box_tree_add(&batch->boxes, *tree, &side->box);
        }
    }
    if (requested) {
        _sg_tracker_resolve(side->tracker, side->range, batch->barriers);
    }
}

// Arranges the barriers for one transfer, given how it accesses its destination and, unless that is staging memory, its
// source. The transfer can then be added as any number of regions. Returns false if memory ran out.
static bool _sg_transfer_batch_prepare(_sg_transfer_batch_t* batch, const _sg_transfer_access_t* sides,
                                       uint32_t side_count) {
    uint32_t box_count = 0;
    for (uint32_t i = 0; i < side_count; i++) {
        SOKOL_ASSERT(sides[i].range.mip_count == 1);
        box_count += (uint32_t)_sg_tracker_state_range(sides[i].tracker, sides[i].range).slice_count;
    }
    if (batch->boxes.count + box_count > _SG_MAX_TRANSFERS) {
        _sg_transfer_batch_flush(batch);
    }
    if (!_SG_ARRAY_RESERVE(batch->barriers->gpu->context, batch->boxes, box_count)) {
        return false;
    }

    bool follows_pending = false;
    for (uint32_t i = 0; i < side_count; i++) {
        follows_pending |= _sg_transfer_batch_request(batch, &sides[i]);
    }
    if (follows_pending) {
        _sg_transfer_batch_record(batch);
        batch->epoch += _SG_EPOCH_STEP;
    }
    for (uint32_t i = 0; i < side_count; i++) {
        _sg_transfer_batch_resolve(batch, &sides[i]);
    }
    return true;
}

// Adds one region of the transfer that was prepared last. Returns false if memory ran out.
static bool _sg_transfer_batch_add(_sg_transfer_batch_t* batch, const _sg_transfer_t* transfer) {
    if (batch->pending.count > 0) {
        _sg_transfer_t* previous = &batch->pending.items[batch->pending.count - 1];
        if (_sg_transfers_are_contiguous(previous, transfer)) {
            previous->region.buffer_copy.size += transfer->region.buffer_copy.size;
            return true;
        }
    }
    if (batch->pending.count == _SG_MAX_TRANSFERS) {
        _sg_transfer_batch_record(batch);
    }
    if (!_SG_ARRAY_RESERVE(batch->barriers->gpu->context, batch->pending, 1)) {
        return false;
    }
    batch->pending.items[batch->pending.count++] = *transfer;
    return true;
}

// Schedules a resource's return to its permanent state for the next flush. Does nothing if it has none. The other batch
// must not be waiting to restore the same resource.
static _SG_NOINLINE void _sg_transfer_batch_restore_later(_sg_transfer_batch_t* batch, _sg_tracker_t* tracker) {
    if (!_sg_tracker_has_permanent_state(tracker) || tracker->restoring_batch == batch) {
        return;
    }
    SOKOL_ASSERT(!tracker->restoring_batch);
    if (batch->restore_count == _SG_MAX_PENDING_RESTORES) {
        _sg_transfer_batch_flush(batch);
    }
    batch->restores[batch->restore_count++] = tracker;
    tracker->restoring_batch = batch;
}

// Frees the batch's memory. Pending transfers are dropped.
static void _sg_transfer_batch_destroy(_sg_transfer_batch_t* batch, const _sg_context_t* context) {
    _sg_free(context, batch->pending.items);
    _sg_free(context, batch->boxes.items);
}
