// The barriers of a compute pass, for the resources that dispatches can write. A barrier between two dispatches keeps
// the GPU from overlapping them, so one is recorded only for a hazard between dispatches of this pass:
//
//   - The barrier for a subresource's first access in the pass joins the barrier before the pass.
//   - A global memory barrier covers every buffer, so a hazard that an earlier one has resolved needs no other.
//   - If the application declares the dispatches independent, only a layout transition needs a barrier between them.
//
// Dispatches are numbered across all passes, and each subresource remembers the last one that accessed it.
#pragma once

#include "gfx/vk/sync/access_list.h"

typedef struct {
    _sg_tracker_t* tracker;
    _sg_scope_t scope;
} _sg_buffer_access_t;

// A global memory barrier that was recorded between dispatches.
typedef struct {
    uint64_t next_dispatch; // the number of the dispatch that follows it
    _sg_scope_t src, dst;
} _sg_past_barrier_t;

// How many different barriers are remembered. A forgotten one can only cause a redundant barrier.
enum { _SG_MAX_PAST_BARRIERS = 4 };

// It starts out zeroed.
typedef struct {
    _sg_barriers_t* before_pass;
    _sg_barriers_t* before_dispatch;
    uint64_t serial;         // of the pass's submission
    uint64_t first_dispatch; // the number of the pass's first dispatch; at least 1
    uint64_t dispatch;       // the number of the latest dispatch
    bool independent;        // sgx_pass.independent_dispatches

    // The accesses of the next dispatch: its views, and its indirect buffer. Each buffer is listed only once.
    _sg_buffer_access_t buffers[SG_MAX_VIEW_BINDSLOTS + 1];
    _sg_buffer_access_t* buffers_end;
    uint32_t image_count;
    _sg_range_access_t images[SG_MAX_VIEW_BINDSLOTS];

    _sg_past_barrier_t past[_SG_MAX_PAST_BARRIERS]; // newest first
} _sg_dispatch_sync_t;

// Empties the list of the next dispatch's accesses.
static inline void _sg_dispatch_sync_clear(_sg_dispatch_sync_t* sync) {
    sync->buffers_end = sync->buffers;
    sync->image_count = 0;
}

// Begins a compute pass. Pending transfers to the resources that dispatches can write must have been recorded, because
// the barriers added to `before_pass` assume that they follow them. No further transfer to those resources is possible
// until the pass ends.
static inline void _sg_dispatch_sync_begin(_sg_dispatch_sync_t* sync, _sg_barriers_t* before_pass,
                                           _sg_barriers_t* before_dispatch, uint64_t serial, bool independent) {
    sync->before_pass = before_pass;
    sync->before_dispatch = before_dispatch;
    sync->serial = serial;
    sync->first_dispatch = sync->dispatch + 1;
    sync->independent = independent;
    _sg_dispatch_sync_clear(sync);
}

// Returns the buffer's entry in the list, or null.
static inline _sg_buffer_access_t* _sg_dispatch_sync_find_buffer(_sg_dispatch_sync_t* sync,
                                                                 const _sg_tracker_t* tracker) {
    for (_sg_buffer_access_t* entry = sync->buffers; entry != sync->buffers_end; entry++) {
        if (entry->tracker == tracker) {
            return entry;
        }
    }
    return NULL;
}

// Lists an access of the following dispatches to a buffer. In a pass of independent dispatches, buffers belong in the
// pass's access list instead.
static _SG_INLINE void _sg_dispatch_sync_add_buffer(_sg_dispatch_sync_t* sync, _sg_tracker_t* tracker,
                                                    _sg_scope_t scope) {
    SOKOL_ASSERT(!tracker->barrier_image && !sync->independent);
    _sg_buffer_access_t* entry = _sg_dispatch_sync_find_buffer(sync, tracker);
    if (entry) {
        _sg_scope_add(&entry->scope, scope);
        return;
    }
    SOKOL_ASSERT(sync->buffers_end < sync->buffers + _SAKER_COUNT(sync->buffers));
    entry = sync->buffers_end++;
    entry->tracker = tracker;
    entry->scope = scope;
}

// Lists an access of the following dispatches to subresources of an image.
static inline void _sg_dispatch_sync_add_image(_sg_dispatch_sync_t* sync, const _sg_tracked_range_t* tracked,
                                               const _sg_access_t* access) {
    SOKOL_ASSERT(tracked->tracker->barrier_image && sync->image_count < _SAKER_COUNT(sync->images));
    _sg_range_access_t* entry = &sync->images[sync->image_count++];
    entry->tracked = tracked;
    entry->access = *access;
    if (sync->independent && access->layout == VK_IMAGE_LAYOUT_GENERAL) {
        // The barrier of the layout transition must prepare for whatever later dispatches do in this layout.
        entry->access.scope.accesses |= VK_ACCESS_2_SHADER_STORAGE_READ_BIT | VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT;
    }
}

// Adds a dependency on dispatch number `previous` to the barrier before the next dispatch, unless a global memory
// barrier between the two includes it.
static _SG_NOINLINE void _sg_dispatch_sync_add_unresolved(_sg_dispatch_sync_t* sync, uint64_t previous, _sg_scope_t src,
                                                          _sg_scope_t dst) {
    _sg_scope_t needed_src = src;
    _sg_scope_t needed_dst = dst;
    needed_src.accesses = _sg_src_access_mask(src);
    if (!needed_src.accesses) {
        needed_dst.accesses &= ~_SG_WRITE_ACCESS_FLAGS; // write-after-read needs only an execution dependency
    }
    for (int i = 0; i < _SG_MAX_PAST_BARRIERS && sync->past[i].next_dispatch > previous; i++) {
        if (_sg_scope_contains(sync->past[i].src, needed_src) && _sg_scope_contains(sync->past[i].dst, needed_dst)) {
            return;
        }
    }
    _sg_barriers_add_memory(sync->before_dispatch, src, dst);
}

// Adds the dependency for a hazard on a buffer that dispatch number `previous` accessed last.
static _SG_INLINE void _sg_dispatch_sync_add_hazard(_sg_dispatch_sync_t* sync, uint64_t previous, _sg_scope_t src,
                                                    _sg_scope_t dst) {
    if (previous < sync->first_dispatch) {
        _sg_barriers_add_memory(sync->before_pass, src, dst);
    } else if (sync->past[0].next_dispatch <= previous) {
        _sg_barriers_add_memory(sync->before_dispatch, src, dst);
    } else {
        _sg_dispatch_sync_add_unresolved(sync, previous, src, dst);
    }
}

// Updates a buffer's state for its access by the next dispatch, and adds the dependency for any hazard. Unlike an
// image, it needs no first phase that accumulates its accesses (tracker.h), because it is listed only once.
static _SG_INLINE void _sg_dispatch_sync_buffer(_sg_dispatch_sync_t* sync, const _sg_buffer_access_t* entry) {
    _sg_subresource_t* subresource = entry->tracker->subresources;
    const uint64_t previous = subresource->last_dispatch;
    subresource->last_dispatch = sync->dispatch;
    entry->tracker->last_serial = sync->serial;
    if (_sg_scope_writes(entry->scope)) {
        const _sg_scope_t src = _sg_access_state_write(&subresource->state, entry->scope);
        if (src.stages) {
            _sg_dispatch_sync_add_hazard(sync, previous, src, entry->scope);
        }
    } else {
        const _sg_scope_t dst = _sg_access_state_read(&subresource->state, entry->scope);
        if (dst.stages) {
            _sg_dispatch_sync_add_hazard(sync, previous, subresource->state.last_write, dst);
        }
    }
}

// Does the same for the listed images, in two phases: requests every access, and then resolves the requests into
// barriers. The barriers of a view go before the pass if no dispatch of this pass has accessed any part of it.
static _SG_NOINLINE void _sg_dispatch_sync_images(_sg_dispatch_sync_t* sync) {
    for (uint32_t i = 0; i < sync->image_count; i++) {
        const _sg_range_access_t* entry = &sync->images[i];
        const _sg_tracker_t* tracker = entry->tracked->tracker;
        const _sg_subresources_t states = _sg_tracker_state_range(tracker, entry->tracked->range);
        _SG_FOR_EACH_SUBRESOURCE(subresource, tracker, states) {
            const bool prepared = sync->independent && subresource->last_dispatch >= sync->first_dispatch &&
                                  subresource->state.layout == entry->access.layout;
            if (!prepared) {
                _sg_access_merge(&subresource->requested, entry->access);
            }
        }
    }
    for (uint32_t i = 0; i < sync->image_count; i++) {
        const _sg_tracked_range_t* tracked = sync->images[i].tracked;
        const _sg_subresources_t states = _sg_tracker_state_range(tracked->tracker, tracked->range);
        bool first_access = true;
        _SG_FOR_EACH_SUBRESOURCE(subresource, tracked->tracker, states) {
            first_access &= subresource->last_dispatch < sync->first_dispatch;
            subresource->last_dispatch = sync->dispatch;
        }
        _sg_tracker_resolve(tracked->tracker, tracked->range, first_access ? sync->before_pass : sync->before_dispatch);
        tracked->tracker->last_serial = sync->serial;
    }
}

static inline bool _sg_scopes_are_equal(_sg_scope_t a, _sg_scope_t b) {
    return a.stages == b.stages && a.accesses == b.accesses;
}

// Notes the global memory barrier that is about to be recorded.
static inline void _sg_dispatch_sync_remember_barrier(_sg_dispatch_sync_t* sync) {
    const _sg_barriers_t* barriers = sync->before_dispatch;
    _sg_past_barrier_t* newest = &sync->past[0];
    if (!_sg_scopes_are_equal(newest->src, barriers->memory_src) ||
        !_sg_scopes_are_equal(newest->dst, barriers->memory_dst)) {
        memmove(newest + 1, newest, sizeof(sync->past) - sizeof(*newest));
        newest->src = barriers->memory_src;
        newest->dst = barriers->memory_dst;
    }
    newest->next_dispatch = sync->dispatch;
}

// Applies the listed accesses as those of the next dispatch, and records the barrier before it, if it needs one.
static _SG_INLINE void _sg_dispatch_sync_record(_sg_dispatch_sync_t* sync) {
    SOKOL_ASSERT(sync->first_dispatch > 0 && _sg_barriers_are_empty(sync->before_dispatch));
    sync->dispatch++;
    for (const _sg_buffer_access_t* entry = sync->buffers; entry != sync->buffers_end; entry++) {
        _sg_dispatch_sync_buffer(sync, entry);
    }
    const bool has_memory_barrier = sync->before_dispatch->memory_dst.stages != 0;
    if (has_memory_barrier) {
        _sg_dispatch_sync_remember_barrier(sync);
    }
    if (sync->image_count > 0) {
        _sg_dispatch_sync_images(sync);
    }
    if (has_memory_barrier || sync->image_count > 0) {
        _sg_barriers_record(sync->before_dispatch);
    }
}
