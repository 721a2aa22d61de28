// Records the timer and the occlusion queries of the open pass; gfx/backend.h has the contracts. The query pools are in
// recording/query_pools.h. A "query slot" is one query of a VkQueryPool. If none can be allocated, the application's
// query records nothing, and keeps its previous result.
#pragma once

#include "gfx/vk/recording/state.h"

static _sg_query_slot_t _sg_allocate_query_slot(_sg_backend_t* backend, _sg_query_t* query) {
    return _sg_queries_allocate(&backend->queries, &backend->gpu, backend->serials.recording, query,
                                backend->frame.command_buffer);
}

static void _sg_write_timestamp(const _sg_gpu_t* gpu, VkCommandBuffer command_buffer, _sg_query_slot_t slot) {
    if (slot.pool && command_buffer) {
        gpu->vk.vkCmdWriteTimestamp2(command_buffer, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, slot.pool, slot.index);
    }
}

// Writes the timestamp at the start of a timed pass.
static void _sg_begin_timer(_sg_backend_t* backend, _sg_query_t* query, VkCommandBuffer command_buffer) {
    SOKOL_ASSERT(query->type == SGX_QUERYTYPE_TIMER && !backend->queries.timer.pool);
    backend->queries.timer = _sg_allocate_query_slot(backend, query);
    _sg_write_timestamp(&backend->gpu, command_buffer, backend->queries.timer);
}

// Writes the timestamp at the end of the pass, if it is timed. `command_buffer` may be null if the device is lost.
static void _sg_end_timer(_sg_backend_t* backend, VkCommandBuffer command_buffer) {
    _sg_query_slot_t end_slot = backend->queries.timer;
    end_slot.index++;
    _sg_write_timestamp(&backend->gpu, command_buffer, end_slot);
    backend->queries.timer.pool = VK_NULL_HANDLE;
}

static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    SOKOL_ASSERT(backend->active_encoders > 0 && !backend->queries.occlusion.pool);
    const _sg_query_slot_t slot = _sg_allocate_query_slot(backend, query);
    const bool precise = _sg_gpu_has(&backend->gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    backend->queries.occlusion = slot;
    if (slot.pool) {
        backend->gpu.vk.vkCmdBeginQuery(backend->encoders[_SG_DEFAULT_ENCODER]->recorder.command_buffer, slot.pool,
                                        slot.index, precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
}

static void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.occlusion;
    if (slot->pool) {
        backend->gpu.vk.vkCmdEndQuery(backend->encoders[_SG_DEFAULT_ENCODER]->recorder.command_buffer, slot->pool,
                                      slot->index);
        slot->pool = VK_NULL_HANDLE;
    }
}

static void _sg_backend_poll_queries(_sg_backend_t* backend) {
    _sg_serials_poll(&backend->serials, &backend->gpu);
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->serials.completed);
}
