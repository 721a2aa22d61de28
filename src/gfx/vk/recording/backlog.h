// Backlog: an estimate of the memory that recorded work holds until it is submitted. Past a limit the frame is
// submitted in parts, which keeps a program that never commits bounded.
#pragma once

#include "gfx/core/context.h"

enum {
    // What a driver may keep for each.
    _SG_COMMAND_BUFFER_BYTES = 64 * _SG_KIB,
    _SG_COPY_BYTES = _SG_KIB, // with its barriers
    _SG_DRAW_BYTES = 256,

    // A part may have to wait for the GPU. So the limit is twice the last committed frame, within these bounds, and
    // a program that commits steadily is not held up. See also _sg_split_threshold.
    _SG_LOWEST_BACKLOG_LIMIT = 64 * _SG_MIB,
    _SG_HIGHEST_BACKLOG_LIMIT = 1024 * _SG_MIB,
};

// All zero at setup.
typedef struct {
    uint64_t command_bytes;    // of the open serial's copies, readbacks and draws
    uint64_t submitted_bytes;  // of the frame's earlier parts
    uint64_t last_frame_bytes; // of the last committed frame
    uint64_t draws_counted;    // as the frame's statistics had them
    bool follows_commit;       // the serial before the open one ended a frame
} _sg_backlog_t;

// Counts one pass, write or copy, and the draws since the last. Reading those off the statistics costs a draw nothing.
static inline void _sg_backlog_count_call(_sg_backlog_t* backlog, const sg_frame_stats* stats) {
    const uint64_t draws = (uint64_t)stats->num_draw + stats->num_draw_ex + stats->num_dispatch;
    backlog->command_bytes += _SG_COPY_BYTES + (draws - _SG_MIN(draws, backlog->draws_counted)) * _SG_DRAW_BYTES;
    backlog->draws_counted = draws;
}

static inline uint64_t _sg_backlog_limit(const _sg_backlog_t* backlog) {
    return _SG_CLAMP(2 * backlog->last_frame_bytes, (uint64_t)_SG_LOWEST_BACKLOG_LIMIT,
                     (uint64_t)_SG_HIGHEST_BACKLOG_LIMIT);
}

// `bytes` is all that the closing serial holds.
static inline void _sg_backlog_end_serial(_sg_backlog_t* backlog, uint64_t bytes, bool ends_frame) {
    backlog->command_bytes = 0;
    backlog->follows_commit = ends_frame;
    backlog->submitted_bytes += bytes;
    if (ends_frame) {
        backlog->last_frame_bytes = backlog->submitted_bytes;
        backlog->submitted_bytes = 0;
    }
}
