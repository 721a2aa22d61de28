// The timer and the occlusion queries of the open pass.
#pragma once

#include "gfx/vk/recording/state.h"

static _sg_query_slot_t _sg_take_query_slot(_sg_backend_t* backend, _sg_query_t* query) {
    return _sg_queries_allocate(&backend->queries, &backend->gpu, backend->serials.open, query,
                                backend->frame.command_buffer);
}

static void _sg_stamp(const _sg_gpu_t* gpu, VkCommandBuffer commands, _sg_query_slot_t slot) {
    if (slot.pool && commands) {
        gpu->vk.vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, slot.pool, slot.index);
    }
}

static void _sg_begin_timer(_sg_backend_t* backend, _sg_query_t* query, VkCommandBuffer commands) {
    backend->queries.timer = _sg_take_query_slot(backend, query);
    _sg_stamp(&backend->gpu, commands, backend->queries.timer);
}

// Also for a pass without one. `commands` is null if the device is lost.
static void _sg_end_timer(_sg_backend_t* backend, VkCommandBuffer commands) {
    const _sg_query_slot_t second = {backend->queries.timer.pool, backend->queries.timer.index + 1};
    _sg_stamp(&backend->gpu, commands, second);
    backend->queries.timer.pool = VK_NULL_HANDLE;
}

static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    const _sg_query_slot_t slot = _sg_take_query_slot(backend, query);
    const bool precise = _sg_gpu_has(&backend->gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    backend->queries.occlusion = slot;
    if (slot.pool) {
        backend->gpu.vk.vkCmdBeginQuery(backend->encoders[0]->command_buffer, slot.pool, slot.index,
                                        precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
}

static void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.occlusion;
    if (slot->pool) {
        backend->gpu.vk.vkCmdEndQuery(backend->encoders[0]->command_buffer, slot->pool, slot->index);
        slot->pool = VK_NULL_HANDLE;
    }
}

static void _sg_backend_poll_queries(_sg_backend_t* backend) {
    _sg_serials_poll(&backend->serials, &backend->gpu);
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->serials.completed);
}
