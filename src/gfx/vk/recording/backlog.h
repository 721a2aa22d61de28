// Backlog: an estimate of the memory that recorded work holds until it is submitted. When the backlog passes a limit,
// submit.h submits the frame so far. That bounds the memory of an application that never calls sg_commit.
#pragma once

#include "gfx/core/context.h"

enum {
    // Estimates of the driver's memory for one command buffer, for one pass, write or copy with its barriers, and for
    // one draw or dispatch.
    _SG_BYTES_PER_COMMAND_BUFFER = 64 * _SG_KIB,
    _SG_BYTES_PER_CALL = _SG_KIB,
    _SG_BYTES_PER_DRAW = 256,

    // What a pass holds beyond _SG_BYTES_PER_CALL: its attachments, its clears and the state of its first draw.
    _SG_BYTES_PER_PASS = 7 * _SG_KIB,

    _SG_MIN_BACKLOG_LIMIT = 64 * _SG_MIB,
    _SG_MAX_BACKLOG_LIMIT = 1024 * _SG_MIB,
};

// All zero at setup.
typedef struct {
    uint64_t command_bytes;    // held by the passes, transfers, readbacks and draws not yet submitted
    uint64_t submitted_bytes;  // the total backlog of this frame's earlier submissions
    uint64_t last_frame_bytes; // the total backlog of the last committed frame
    uint64_t counted_draws;    // the number of draws in the frame's statistics when they were last counted
    bool follows_commit;       // the previous submission ended a frame
} _sg_backlog_t;

// Counts one pass, write or copy, and all draws since the previous call. Taking the draws from the frame's statistics
// keeps this work out of the draw calls.
static inline void _sg_backlog_count_call(_sg_backlog_t* backlog, const sg_frame_stats* stats) {
    const uint64_t draws = (uint64_t)stats->num_draw + stats->num_draw_ex + stats->num_dispatch;
    const uint64_t new_draws = draws - _SG_MIN(draws, backlog->counted_draws); // the statistics restart each frame
    backlog->command_bytes += _SG_BYTES_PER_CALL + new_draws * _SG_BYTES_PER_DRAW;
    backlog->counted_draws = draws;
}

// Returns the backlog above which part of a frame is submitted. Doing that can make the host wait for the GPU. So the
// limit is twice the backlog of the last frame, within fixed bounds, and an application that commits frames of a steady
// size never reaches it.
static inline uint64_t _sg_backlog_limit(const _sg_backlog_t* backlog) {
    return _SG_CLAMP(2 * backlog->last_frame_bytes, (uint64_t)_SG_MIN_BACKLOG_LIMIT, (uint64_t)_SG_MAX_BACKLOG_LIMIT);
}

// Called at each submission. `bytes` is that submission's whole backlog.
static inline void _sg_backlog_end_submission(_sg_backlog_t* backlog, uint64_t bytes, bool ends_frame) {
    SOKOL_ASSERT(bytes >= backlog->command_bytes);
    backlog->command_bytes = 0;
    backlog->follows_commit = ends_frame;
    backlog->submitted_bytes += bytes;
    if (ends_frame) {
        backlog->last_frame_bytes = backlog->submitted_bytes;
        backlog->submitted_bytes = 0;
    }
}
