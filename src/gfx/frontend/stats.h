// The public functions that enable, disable and query the statistics.
#pragma once

#include "gfx/frontend/resource_slots.h"

_SG_BEGIN_COLD_CODE

SOKOL_API_IMPL void sg_enable_stats(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    if (_sg.core.stats_disabled) {
        _sg.core.stats_disabled = false;
        _SG_STATS = _sg.core.frozen_frame;
    }
}

SOKOL_API_IMPL void sg_disable_stats(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    if (!_sg.core.stats_disabled) {
        _sg.core.stats_disabled = true;
        _sg.core.frozen_frame = _SG_STATS;
    }
}

SOKOL_API_IMPL bool sg_stats_enabled(void) {
    return _sg.core.valid && !_sg.core.stats_disabled;
}

SOKOL_API_IMPL sg_stats sg_query_stats(void) {
    sg_stats stats = _sg_core_or_log_no_setup(__func__)->stats;
    stats.cur_frame = *_sg_visible_frame_stats(&_sg.core);
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        sg_total_resource_stats* totals = _sg_totals_of(&stats.total, (_sg_kind_t)kind);
        totals->alive = _sg.core.pools[kind].alive;
        totals->free = _sg.core.pools[kind].size - totals->alive;
    }
    return stats;
}

SOKOL_API_IMPL sg_frame_stats sg_query_frame_stats(void) {
    sg_stats stats = sg_query_stats();
    for (int kind = 0; kind < _SG_KIND_COUNT; kind++) {
        const sg_total_resource_stats* totals = _sg_totals_of(&stats.total, (_sg_kind_t)kind);
        sg_frame_resource_stats* frame = _sg_frame_stats_of(&stats.prev_frame, (_sg_kind_t)kind);
        frame->total_alive = totals->alive;
        frame->total_free = totals->free;
    }
    return stats.prev_frame;
}

SOKOL_API_IMPL void sg_enable_frame_stats(void) {
    sg_enable_stats();
}

SOKOL_API_IMPL void sg_disable_frame_stats(void) {
    sg_disable_stats();
}

SOKOL_API_IMPL bool sg_frame_stats_enabled(void) {
    return sg_stats_enabled();
}

_SG_END_COLD_CODE
