// Queries: slots in query pools for each frame context, whose results go to the program's queries once the serial that
// filled them has finished.
#pragma once

#include "gfx/core/array.h"
#include "gfx/core/extensions.h"
#include "gfx/vk/sync/serials.h"

enum { _SG_SLOTS_PER_POOL = 128 }; // even, since a timer takes two

// A null pool: none.
typedef struct {
    VkQueryPool pool;
    uint32_t index;
} _sg_query_slot_t;

typedef struct {
    _sg_ref_t query;
    uint32_t frame_index;
    _sg_query_slot_t slot;
} _sg_measurement_t;

typedef struct {
    _SG_ARRAY(VkQueryPool) pools;
    uint32_t used; // slots
} _sg_query_pools_t;

typedef struct {
    _sg_query_pools_t timers, occlusions;
    _SG_ARRAY(_sg_measurement_t) measurements;
    uint64_t serial;
} _sg_frame_queries_t;

typedef struct {
    _sg_frame_queries_t per_frame[SG_NUM_INFLIGHT_FRAMES];
    _sg_query_slot_t timer, occlusion; // those that are running
} _sg_queries_t;

static bool _sg_query_pools_grow(_sg_query_pools_t* pools, const _sg_gpu_t* gpu, VkQueryType type) {
    _SAKER_VK_STRUCT(VkQueryPoolCreateInfo, info, QUERY_POOL_CREATE_INFO);
    info.queryType = type;
    info.queryCount = _SG_SLOTS_PER_POOL;
    const bool created =
        _SG_ARRAY_RESERVE(gpu->context, pools->pools, 1) &&
        _sg_gpu_check(gpu, gpu->vk.vkCreateQueryPool(gpu->device, &info, NULL, &pools->pools.items[pools->pools.count]),
                      SGX_LOGITEM_VULKAN_CREATE_QUERY_POOL_FAILED);
    pools->pools.count += created ? 1 : 0;
    return created;
}

// A slot for the query's use in this frame; none after an error. Slots cannot be reset inside a render pass, so that
// goes into `before`, which runs ahead of the open pass.
static _sg_query_slot_t _sg_queries_take(_sg_queries_t* queries, const _sg_gpu_t* gpu, uint64_t serial,
                                         _sg_query_t* query, VkCommandBuffer before) {
    _sg_frame_queries_t* frame = &queries->per_frame[_sg_frame_slot_of(serial)];
    const bool is_timer = query->type == SGX_QUERYTYPE_TIMER;
    _sg_query_pools_t* pools = is_timer ? &frame->timers : &frame->occlusions;
    const uint32_t pool = pools->used / _SG_SLOTS_PER_POOL;
    _sg_query_slot_t slot = {VK_NULL_HANDLE, pools->used % _SG_SLOTS_PER_POOL};
    if (!_SG_ARRAY_RESERVE(gpu->context, frame->measurements, 1) ||
        (pool == pools->pools.count &&
         !_sg_query_pools_grow(pools, gpu, is_timer ? VK_QUERY_TYPE_TIMESTAMP : VK_QUERY_TYPE_OCCLUSION))) {
        return slot;
    }
    slot.pool = pools->pools.items[pool];
    if (slot.index == 0) {
        gpu->vk.vkCmdResetQueryPool(before, slot.pool, 0, _SG_SLOTS_PER_POOL);
    }
    pools->used += is_timer ? 2 : 1;
    const _sg_measurement_t measurement = {_sg_ref(&query->slot), query->used_frame, slot};
    frame->measurements.items[frame->measurements.count++] = measurement;
    frame->serial = serial;
    return slot;
}

static void _sg_measurement_deliver(const _sg_measurement_t* measurement, _sg_gpu_t* gpu) {
    _sg_query_t* query = (_sg_query_t*)_sg_ref_find(&measurement->query);
    if (!query || query->result.frame_index > measurement->frame_index || gpu->lost) {
        return;
    }
    const uint32_t count = query->type == SGX_QUERYTYPE_TIMER ? 2 : 1;
    uint64_t values[2] = {0, 0};
    const VkResult result =
        gpu->vk.vkGetQueryPoolResults(gpu->device, measurement->slot.pool, measurement->slot.index, count,
                                      count * sizeof(values[0]), values, sizeof(values[0]), VK_QUERY_RESULT_64_BIT);
    // The submit has finished, so a query that is not ready never will be. Waiting for it would lose the device.
    if (result != VK_NOT_READY && _sg_gpu_require(gpu, result, "vkGetQueryPoolResults")) {
        const uint64_t ticks = (values[1] - values[0]) & gpu->timestamp_mask;
        query->result.frame_index = measurement->frame_index;
        query->result.value = count == 2 ? (uint64_t)((double)ticks * gpu->limits.timestampPeriod) : values[0];
    }
}

// Delivers the results of finished serials, and frees their slots.
static void _sg_queries_collect(_sg_queries_t* queries, _sg_gpu_t* gpu, uint64_t completed) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_frame_queries_t* frame = &queries->per_frame[i];
        if (frame->serial > completed) {
            continue;
        }
        for (uint32_t j = 0; j < frame->measurements.count; j++) {
            _sg_measurement_deliver(&frame->measurements.items[j], gpu);
        }
        frame->measurements.count = frame->timers.used = frame->occlusions.used = 0;
    }
}

static void _sg_query_pools_destroy(_sg_query_pools_t* pools, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < pools->pools.count; i++) {
        gpu->vk.vkDestroyQueryPool(gpu->device, pools->pools.items[i], NULL);
    }
    _sg_free(gpu->context, (void*)pools->pools.items);
}

static void _sg_queries_destroy(_sg_queries_t* queries, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_query_pools_destroy(&queries->per_frame[i].timers, gpu);
        _sg_query_pools_destroy(&queries->per_frame[i].occlusions, gpu);
        _sg_free(gpu->context, queries->per_frame[i].measurements.items);
    }
}
