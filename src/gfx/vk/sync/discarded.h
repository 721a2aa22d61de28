// Discarded contents: which attachments a pass did not store, so that a later read of them gets a warning. A software
// driver keeps the pixels all the same, and a GPU may not. The next write to a subresource clears its mark.
#pragma once

#include "gfx/vk/sync/tracker.h"

// Bits of _sg_subresource_t.discarded. The main aspect is colour or depth. The slices of a 3D image's mip share a
// state, so SOME_SLICE is a fault only for a texture, which shows them all.
enum { _SG_DISCARDED_MAIN_ASPECT = 1, _SG_DISCARDED_STENCIL = 2, _SG_DISCARDED_SOME_SLICE = 4 };

typedef struct {
    const _sg_tracked_range_t* part;
    uint8_t aspects;
} _sg_discard_t;

// The attachments that the open pass will not store.
typedef struct {
    int count;
    _sg_discard_t items[SG_MAX_COLOR_ATTACHMENTS + 1];
} _sg_discards_t;

static inline bool _sg_is_discarded(const _sg_tracked_range_t* part, uint8_t aspects) {
    const _sg_subresources_t states = _sg_tracker_states(part->tracker, part->range);
    uint8_t discarded = 0;
    _SG_EACH_SUBRESOURCE(state, part->tracker, states) {
        discarded |= state->discarded;
    }
    return (discarded & aspects) != 0;
}

// `verb` says what is done with the image.
static _SG_COLD void _sg_warn_of_discarded(const _sg_context_t* context, const _sg_image_t* image, uint8_t aspect,
                                           const char* verb) {
    const char* main_action = _sg_is_depth_format(image->pixel_format) ? "depth" : "colors[]";
    _SG_WARN_ONCE(context, SGX_LOGITEM_CONTENTS_DISCARDED, image->slot.id,
                  "image \"%s\" is %s; give that pass action.%s.store_action = SG_STOREACTION_STORE", image->slot.label,
                  verb, aspect == _SG_DISCARDED_STENCIL ? "stencil" : main_action);
}

// Comes after the barrier of the pass, which has counted its attachments as written.
static inline void _sg_mark_discarded(_sg_discards_t* discards) {
    for (int i = 0; i < discards->count; i++) {
        const _sg_tracked_range_t* part = discards->items[i].part;
        const _sg_subresources_t states = _sg_tracker_states(part->tracker, part->range);
        _sg_tracker_at(part->tracker, states.first_mip, states.first_slice)->discarded = discards->items[i].aspects;
    }
    discards->count = 0;
}
