// Discarded contents: marks the attachments that a pass did not store, so that a later read of them logs a warning.
//
// After STORE_OP_DONT_CARE the contents are undefined, but software drivers keep them, so the mistake would otherwise
// show only on some GPUs. The next write to a subresource clears its mark (see tracker.h).
#pragma once

#include "gfx/vk/sync/tracker.h"

// Flags of _sg_subresource_t.discarded_aspects.
enum {
    _SG_DISCARDED_COLOR_OR_DEPTH = 1, // whichever of the two the image has
    _SG_DISCARDED_STENCIL = 2,
    // One depth slice of a 3D image's mip level. Which one is not recorded, so only sampling, which can read every
    // slice, gets a warning.
    _SG_DISCARDED_SOME_SLICE = 4,
};

typedef struct {
    const _sg_tracked_range_t* tracked;
    uint8_t aspects;
} _sg_discard_t;

// The attachments that the open pass will not store.
typedef struct {
    int count;
    _sg_discard_t items[SG_MAX_COLOR_ATTACHMENTS + 1];
} _sg_discards_t;

// Whether any subresource of the range has one of the _SG_DISCARDED_* flags in `aspects`.
static inline bool _sg_is_discarded(const _sg_tracked_range_t* tracked, uint8_t aspects) {
    SOKOL_ASSERT(tracked->tracker);
    const _sg_subresources_t states = _sg_tracker_state_range(tracked->tracker, tracked->range);
    uint8_t discarded = 0;
    _SG_FOR_EACH_SUBRESOURCE(subresource, tracked->tracker, states) {
        discarded |= subresource->discarded_aspects;
    }
    return (discarded & aspects) != 0;
}

// Logs the warning, once for each image. `verb` is how the image is being read: "loaded", "sampled" or "read".
static _SG_RARELY_CALLED void _sg_warn_of_discarded(const _sg_context_t* context, const _sg_image_t* image,
                                                    uint8_t aspect, const char* verb) {
    const char* main_action = _sg_is_depth_format(image->pixel_format) ? "depth" : "colors[]";
    _SG_WARN_ONCE(context, SGX_LOGITEM_CONTENTS_DISCARDED, image->slot.id,
                  "image \"%s\" is %s; give that pass action.%s.store_action = SG_STOREACTION_STORE", image->slot.label,
                  verb, aspect == _SG_DISCARDED_STENCIL ? "stencil" : main_action);
}

// Marks the attachments in `discards` as discarded, and empties it. Call it after resolving the pass's barrier, which
// counts the attachments as written and so clears their marks.
static inline void _sg_mark_discarded(_sg_discards_t* discards) {
    for (int i = 0; i < discards->count; i++) {
        const _sg_tracked_range_t* tracked = discards->items[i].tracked;
        const _sg_subresources_t states = _sg_tracker_state_range(tracked->tracker, tracked->range);
        SOKOL_ASSERT(states.mip_count == 1 && states.slice_count == 1);
        _sg_subresource_t* subresource =
            _sg_tracker_subresource(tracked->tracker, states.first_mip, states.first_slice);
        subresource->discarded_aspects = discards->items[i].aspects;
    }
    discards->count = 0;
}
