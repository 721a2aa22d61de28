// Tracker: the access state of a buffer, or of each mip and slice of an image.
//
// Uses that share a barrier are first all wished for and then granted, so that two uses of one subresource become one
// transition. States advance in the order in which the GPU will run the commands.
#pragma once

#include "gfx/core/resources.h"
#include "gfx/vk/sync/barriers.h"

// The transfers that share a subresource's last barrier; see transfers.h.
typedef struct {
    uint64_t epoch;
    _sg_uses_t uses;        // that the barrier allows
    uint32_t written, read; // box trees
} _sg_transfer_group_t;

typedef struct {
    _sg_access_t access;
    _sg_uses_t wished;
    uint8_t discarded; // see discarded.h
    _sg_transfer_group_t transfers;
} _sg_subresource_t;

typedef struct {
    VkBuffer buffer; // this or `image`
    VkImage image;
    VkImageAspectFlags aspects;
    int mip_count;
    int slice_count;                 // 1 if all slices of a mip share a state
    _sg_subresource_t* subresources; // slice after slice, mip after mip

    // Not 0 for a resource that no pass can write. It is made ready for these uses, which are all that passes have for
    // it, after each transfer. So passes need not track it.
    _sg_uses_t resting;
    const void* rests_after; // the list of transfers whose flush will do that, or null
    bool written_by_passes;
    uint64_t last_serial; // in which a pass or a transfer of the frame used it
} _sg_tracker_t;

// What a binding or an attachment reaches of a resource.
typedef struct {
    _sg_tracker_t* tracker; // null for a resting resource
    _sg_subresources_t range;
    uint32_t key; // a small number that no other part of a live resource has
} _sg_tracked_range_t;

static _sg_subresources_t _sg_tracker_whole(const _sg_tracker_t* tracker) {
    const _sg_subresources_t range = {0, tracker->mip_count, 0, tracker->slice_count};
    return range;
}

// The states that cover a range of the resource.
static _sg_subresources_t _sg_tracker_states(const _sg_tracker_t* tracker, _sg_subresources_t range) {
    if (tracker->slice_count == 1) {
        range.first_slice = 0;
        range.slice_count = 1;
    }
    return range;
}

static _sg_subresource_t* _sg_tracker_at(const _sg_tracker_t* tracker, int mip, int slice) {
    return &tracker->subresources[mip * tracker->slice_count + slice];
}

// Runs the statement that follows with `state` pointing at each of the states of a range.
#define _SG_EACH_SUBRESOURCE(state, tracker, states) \
    for (int _mip = (states).first_mip; _mip < (states).first_mip + (states).mip_count; _mip++) \
        for (_sg_subresource_t* state = _sg_tracker_at(tracker, _mip, (states).first_slice), /* NOLINT */ \
                 * _end = (state) + (states).slice_count; \
             (state) < _end; (state)++)

static void _sg_tracker_wish(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_uses_t uses) {
    const _sg_subresources_t states = _sg_tracker_states(tracker, range);
    _SG_EACH_SUBRESOURCE(state, tracker, states) {
        state->wished |= uses;
    }
}

static _sg_transition_t _sg_subresource_grant(_sg_subresource_t* state, bool is_image) {
    const _sg_uses_t wished = state->wished;
    state->wished = 0;
    if (wished & _SG_USES_WRITING) {
        state->discarded = 0;
    }
    return _sg_access_advance(&state->access, wished, is_image);
}

// One barrier for each run of slices that make the same transition.
static void _sg_tracker_grant_mip(_sg_tracker_t* tracker, int mip, _sg_subresources_t states, _sg_barriers_t* batch) {
    VkImageSubresourceRange run = {tracker->aspects, (uint32_t)mip, 1, (uint32_t)states.first_slice, 1};
    _sg_transition_t running = _sg_subresource_grant(_sg_tracker_at(tracker, mip, states.first_slice), true);
    for (int slice = states.first_slice + 1; slice < states.first_slice + states.slice_count; slice++) {
        const _sg_transition_t transition = _sg_subresource_grant(_sg_tracker_at(tracker, mip, slice), true);
        if (!_sg_same_transition(transition, running)) {
            _sg_barriers_add_image(batch, tracker->image, &run, running);
            running = transition;
            run.baseArrayLayer = (uint32_t)slice;
            run.layerCount = 0;
        }
        run.layerCount++;
    }
    if (tracker->slice_count == 1) {
        run.layerCount = VK_REMAINING_ARRAY_LAYERS;
    }
    _sg_barriers_add_image(batch, tracker->image, &run, running);
}

// Adds the barriers for what has been wished of a range. Granting it again adds nothing.
static void _sg_tracker_grant(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_barriers_t* batch) {
    if (!tracker->image) {
        _sg_barriers_add_buffer(batch, _sg_subresource_grant(tracker->subresources, false));
        return;
    }
    const _sg_subresources_t states = _sg_tracker_states(tracker, range);
    for (int mip = states.first_mip; mip < states.first_mip + states.mip_count; mip++) {
        _sg_tracker_grant_mip(tracker, mip, states, batch);
    }
}

// For a resource of the program's, which may have been used before it was wrapped. That need not have been its last use
// outside the library, so it never rests.
static void _sg_tracker_adopt(_sg_tracker_t* tracker, sgx_access access) {
    const _sg_subresources_t states = _sg_tracker_whole(tracker);
    tracker->resting = 0;
    _SG_EACH_SUBRESOURCE(state, tracker, states) {
        state->access.change = _sg_uses_of_access(access);
    }
}

// For a use that shares its barrier with no other use of the same resource.
static void _sg_tracker_use(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_uses_t uses, _sg_barriers_t* batch) {
    _sg_tracker_wish(tracker, range, uses);
    _sg_tracker_grant(tracker, range, batch);
}

static void _sg_tracker_rest(_sg_tracker_t* tracker, _sg_barriers_t* batch) {
    if (tracker->resting) {
        _sg_tracker_use(tracker, _sg_tracker_whole(tracker), tracker->resting, batch);
    }
}
