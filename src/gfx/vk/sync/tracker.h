// State tracker: the access state (access.h) of a buffer, or of each subresource of an image. See access.h for why a
// barrier is needed, and ops/passes.h for where a pass's barrier is recorded.
//
// A barrier is built in two phases. First every access that will follow it is requested, which accumulates the accesses
// per subresource. Then the requests are resolved, which emits one transition for each subresource.
//
// Barriers are requested in these places:
//
//     before a pass, for all that it accesses           ops/passes.h, through access_list.h
//     before a dispatch, for what dispatches can write  dispatch_sync.h
//     before and after writes, copies and blits         staging/transfer_batch.h
//     before a swapchain pass, and before the present   recording/swapchains.h
//     around readbacks and native commands              ops/reads.h, ops/native.h
#pragma once

#include "gfx/core/resources.h"
#include "gfx/vk/sync/barriers.h"

// The transfers that have accessed a subresource since its last barrier; see staging/transfer_batch.h.
typedef struct {
    uint64_t epoch;                     // the transfer batch's epoch at the latest of those transfers
    _sg_access_t allowed;               // the access that the barrier prepared for
    uint32_t written_boxes, read_boxes; // roots of box trees
} _sg_transfer_group_t;

typedef struct {
    _sg_access_state_t state;
    _sg_access_t requested;    // accumulated for the next barrier
    uint8_t discarded_aspects; // _SG_DISCARDED_* flags; see discarded.h
    uint64_t last_dispatch;    // the number of the last dispatch that accessed it, or 0; see dispatch_sync.h
    _sg_transfer_group_t transfers;
} _sg_subresource_t;

typedef struct {
    VkImage barrier_image; // a copy of the image's handle, for VkImageMemoryBarrier2 only; null for a buffer
    VkImageAspectFlags aspects;
    int mip_count;
    int layer_count;                 // 1 if all array layers of a mip level share one state
    _sg_subresource_t* subresources; // indexed by mip * layer_count + layer

    // A resource has a permanent state if neither passes nor sg_update_* can write it, and the application does not own
    // its Vulkan object. That state allows every read that a pass can make of the resource. The resource returns to it
    // after each transfer, so passes need not track it. For other resources this member is all zero.
    _sg_access_t permanent_state;
    const void* restoring_batch; // the transfer batch whose next flush will restore the permanent state, or null

    bool written_by_passes; // it is an attachment, a storage image or a storage buffer that shaders may write
    uint64_t last_serial;   // the last submission serial in which a pass or a transfer accessed it
} _sg_tracker_t;

// The subresources that a binding or an attachment accesses.
typedef struct {
    _sg_tracker_t* tracker; // null if the resource has a permanent state
    _sg_subresources_t range;
    uint32_t key; // a small index that is unique among the tracked ranges of live resources
} _sg_tracked_range_t;

static inline bool _sg_tracker_has_permanent_state(const _sg_tracker_t* tracker) {
    return tracker->permanent_state.scope.stages != 0;
}

static _sg_subresources_t _sg_tracker_whole_range(const _sg_tracker_t* tracker) {
    _sg_subresources_t range;
    range.first_mip = 0;
    range.mip_count = tracker->mip_count;
    range.first_slice = 0;
    range.slice_count = tracker->layer_count;
    return range;
}

// Returns the range of tracked states that covers a range of the resource. The two ranges differ if array layers share
// a state.
static _sg_subresources_t _sg_tracker_state_range(const _sg_tracker_t* tracker, _sg_subresources_t range) {
    if (tracker->layer_count == 1) {
        range.first_slice = 0;
        range.slice_count = 1;
    }
    SOKOL_ASSERT(range.first_mip >= 0 && range.first_mip + range.mip_count <= tracker->mip_count);
    SOKOL_ASSERT(range.first_slice >= 0 && range.first_slice + range.slice_count <= tracker->layer_count);
    return range;
}

static _sg_subresource_t* _sg_tracker_subresource(const _sg_tracker_t* tracker, int mip, int layer) {
    return &tracker->subresources[mip * tracker->layer_count + layer];
}

// A loop header: `subresource` points at each subresource of `states`, a result of _sg_tracker_state_range.
#define _SG_FOR_EACH_SUBRESOURCE(subresource, tracker, states) \
    for (int _mip = (states).first_mip; _mip < (states).first_mip + (states).mip_count; _mip++) \
        for (_sg_subresource_t* subresource = \
                 _sg_tracker_subresource(tracker, _mip, (states).first_slice), /* NOLINT */ \
                 * _end = (subresource) + (states).slice_count; \
             (subresource) < _end; (subresource)++)

// Phase one: adds an access to those that the next barrier must prepare the range for.
static _SG_NOINLINE void _sg_tracker_request(_sg_tracker_t* tracker, _sg_subresources_t range,
                                             const _sg_access_t* access) {
    const _sg_subresources_t states = _sg_tracker_state_range(tracker, range);
    _SG_FOR_EACH_SUBRESOURCE(subresource, tracker, states) {
        _sg_access_merge(&subresource->requested, *access);
    }
}

// Applies and clears the subresource's request, if it has one, and returns the transition that the request needs.
static _sg_transition_t _sg_subresource_resolve(_sg_subresource_t* subresource) {
    if (_sg_access_is_none(&subresource->requested)) {
        _SG_ZEROED(_sg_transition_t, none);
        return none;
    }
    const _sg_access_t requested = subresource->requested;
    subresource->requested = _SG_ACCESS_NONE;
    if (_sg_scope_writes(requested.scope)) {
        subresource->discarded_aspects = 0;
    }
    return _sg_access_state_advance(&subresource->state, &requested);
}

// Adds one image barrier for each run of array layers that make the same transition.
static void _sg_tracker_resolve_mip(_sg_tracker_t* tracker, int mip, _sg_subresources_t states,
                                    _sg_barriers_t* barriers) {
    VkImageSubresourceRange run;
    run.aspectMask = tracker->aspects;
    run.baseMipLevel = (uint32_t)mip;
    run.levelCount = 1;
    run.baseArrayLayer = (uint32_t)states.first_slice;
    run.layerCount = 1;
    _sg_transition_t run_transition =
        _sg_subresource_resolve(_sg_tracker_subresource(tracker, mip, states.first_slice));
    for (int layer = states.first_slice + 1; layer < states.first_slice + states.slice_count; layer++) {
        const _sg_transition_t transition = _sg_subresource_resolve(_sg_tracker_subresource(tracker, mip, layer));
        if (!_sg_transitions_are_equal(&transition, &run_transition)) {
            _sg_barriers_add_image(barriers, tracker->barrier_image, &run, &run_transition);
            run_transition = transition;
            run.baseArrayLayer = (uint32_t)layer;
            run.layerCount = 0;
        }
        run.layerCount++;
    }
    if (tracker->layer_count == 1) {
        run.layerCount = VK_REMAINING_ARRAY_LAYERS;
    }
    _sg_barriers_add_image(barriers, tracker->barrier_image, &run, &run_transition);
}

// Phase two: adds the barriers that the requests on a range need. Resolving a range a second time adds nothing.
static void _sg_tracker_resolve(_sg_tracker_t* tracker, _sg_subresources_t range, _sg_barriers_t* barriers) {
    if (!tracker->barrier_image) {
        SOKOL_ASSERT(tracker->mip_count == 1 && tracker->layer_count == 1);
        tracker->subresources->requested.layout = VK_IMAGE_LAYOUT_UNDEFINED; // a buffer has no layout
        const _sg_transition_t transition = _sg_subresource_resolve(tracker->subresources);
        _sg_barriers_add_memory(barriers, transition.src, transition.dst);
        return;
    }
    const _sg_subresources_t states = _sg_tracker_state_range(tracker, range);
    for (int mip = states.first_mip; mip < states.first_mip + states.mip_count; mip++) {
        _sg_tracker_resolve_mip(tracker, mip, states, barriers);
    }
}

// Runs both phases, for when the barrier prepares this resource for only one access.
static void _sg_tracker_transition(_sg_tracker_t* tracker, _sg_subresources_t range, const _sg_access_t* access,
                                   _sg_barriers_t* barriers) {
    _sg_tracker_request(tracker, range, access);
    _sg_tracker_resolve(tracker, range, barriers);
}

// Adds the barriers that return a resource to its permanent state. Does nothing if it has none.
static _SG_NOINLINE void _sg_tracker_restore_permanent_state(_sg_tracker_t* tracker, _sg_barriers_t* barriers) {
    if (_sg_tracker_has_permanent_state(tracker)) {
        _sg_tracker_transition(tracker, _sg_tracker_whole_range(tracker), &tracker->permanent_state, barriers);
    }
}

// Sets the initial state of a VkBuffer or VkImage that the application created, from the last access that it declares.
// The application may go on accessing the resource with its own commands, so the resource gets no permanent state.
static void _sg_tracker_import(_sg_tracker_t* tracker, sgx_access last_access) {
    const _sg_access_t access = _sg_access_from_public(last_access);
    const _sg_subresources_t states = _sg_tracker_whole_range(tracker);
    tracker->permanent_state = _SG_ACCESS_NONE;
    _SG_FOR_EACH_SUBRESOURCE(subresource, tracker, states) {
        subresource->state.last_write = access.scope;
        subresource->state.layout = tracker->barrier_image ? access.layout : VK_IMAGE_LAYOUT_UNDEFINED;
    }
}
