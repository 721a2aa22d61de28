// Records the timer and the occlusion queries of the open pass; gfx/backend.h has the contracts. The query pools are in
// recording/query_pools.h. A "query slot" is one query of a VkQueryPool. If none can be allocated, the application's
// query records nothing, and keeps its previous result.
#pragma once

#include "gfx/vk/recording/state.h"

static _sg_query_slot_t _sg_allocate_query_slot(_sg_backend_t* backend, _sg_query_t* query) {
    return _sg_queries_allocate(&backend->queries, &backend->gpu, backend->serials.recording, query,
                                backend->frame.command_buffer);
}

static const _sg_recorder_t* _sg_pass_recorder(const _sg_backend_t* backend) {
    return &backend->encoders[_SG_DEFAULT_ENCODER]->recorder;
}

static void _sg_write_timestamp(const _sg_backend_t* backend, VkQueryPool pool, uint32_t index) {
    _SG_RECORD(_sg_pass_recorder(backend), vkCmdWriteTimestamp2, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, pool, index);
}

// Writes the timestamp at the start of a timed pass.
static void _sg_begin_timer(_sg_backend_t* backend, _sg_query_t* query) {
    SOKOL_ASSERT(query->type == SGX_QUERYTYPE_TIMER && !backend->queries.timer.pool);
    const _sg_query_slot_t slot = _sg_allocate_query_slot(backend, query);
    backend->queries.timer = slot;
    if (slot.pool) {
        _sg_write_timestamp(backend, slot.pool, slot.index);
    }
}

// Writes the timestamp at the end of the pass, if it is timed. After a loss of the device, the pass may have no command
// buffer left to write it in.
static void _sg_end_timer(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.timer;
    if (slot->pool && !backend->gpu.lost) {
        _sg_write_timestamp(backend, slot->pool, slot->index + 1);
    }
    slot->pool = VK_NULL_HANDLE;
}

static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    SOKOL_ASSERT(backend->active_encoders > 0 && !backend->queries.occlusion.pool);
    const _sg_query_slot_t slot = _sg_allocate_query_slot(backend, query);
    const bool precise = _sg_gpu_has(&backend->gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    backend->queries.occlusion = slot;
    if (slot.pool) {
        _SG_RECORD(_sg_pass_recorder(backend), vkCmdBeginQuery, slot.pool, slot.index,
                   precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
}

static void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.occlusion;
    if (slot->pool) {
        _SG_RECORD(_sg_pass_recorder(backend), vkCmdEndQuery, slot->pool, slot->index);
        slot->pool = VK_NULL_HANDLE;
    }
}

static void _sg_backend_poll_queries(_sg_backend_t* backend) {
    _sg_serials_poll(&backend->serials, &backend->gpu);
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->serials.completed);
}
