// The VkQueryPools behind the application's timer and occlusion queries. Each frame in flight has its own pools, whose
// queries are allocated in order. Once that frame's submission has finished, the results are copied to the
// application's queries without waiting, and the pools are reused.
//
// Here, a "query" is the application's sgx_query, and a "slot" is one query of a VkQueryPool.
#pragma once

#include "gfx/core/array.h"
#include "gfx/core/sgx_types.h"
#include "gfx/vk/sync/serials.h"

enum { _SG_SLOTS_PER_POOL = 128 }; // even, so that a timer's two timestamps are in the same pool

// A null pool means no slot.
typedef struct {
    VkQueryPool pool;
    uint32_t index;
} _sg_query_slot_t;

// One use of an application's query, whose result has not been fetched yet.
typedef struct {
    _sg_ref_t query;
    uint32_t frame_index;
    _sg_query_slot_t slot; // a timer also has the slot after this one
} _sg_pending_query_t;

// The pools of one query type.
typedef struct {
    _SG_ARRAY(VkQueryPool) pools;
    uint32_t used_slots; // in all the pools together
} _sg_query_pools_t;

typedef struct {
    _sg_query_pools_t timers, occlusions;
    _SG_ARRAY(_sg_pending_query_t) pending;
    uint64_t serial; // of the submission that writes the pending results
} _sg_frame_queries_t;

// A zeroed struct has no queries.
typedef struct {
    _sg_frame_queries_t per_frame[SG_NUM_INFLIGHT_FRAMES];
    _sg_query_slot_t timer, occlusion; // the queries that are active in the open pass
} _sg_queries_t;

// A timer takes one slot for the timestamp at its start, and one for that at its end.
static uint32_t _sg_query_slot_count(const _sg_query_t* query) {
    return query->type == SGX_QUERYTYPE_TIMER ? 2 : 1;
}

static bool _sg_query_pools_grow(_sg_query_pools_t* pools, const _sg_gpu_t* gpu, VkQueryType type) {
    if (!_SG_ARRAY_RESERVE(gpu->context, pools->pools, 1)) {
        return false;
    }
    _SAKER_VK_STRUCT(VkQueryPoolCreateInfo, info, QUERY_POOL_CREATE_INFO);
    info.queryType = type;
    info.queryCount = _SG_SLOTS_PER_POOL;
    VkQueryPool pool;
    const VkResult result = gpu->vk.vkCreateQueryPool(gpu->device, &info, NULL, &pool);
    if (!_sg_gpu_check(gpu, result, SGX_LOGITEM_VULKAN_CREATE_QUERY_POOL_FAILED)) {
        return false;
    }
    pools->pools.items[pools->pools.count++] = pool;
    return true;
}

// Allocates the slots for one use of `query` in the submission being recorded, and returns the first. After an error,
// which is logged, its pool is null. A pool cannot be reset inside a render pass (VUID-vkCmdResetQueryPool-renderpass),
// so the reset is recorded into `before_pass`, a command buffer that executes before the open pass.
static _sg_query_slot_t _sg_queries_allocate(_sg_queries_t* queries, const _sg_gpu_t* gpu, uint64_t serial,
                                             _sg_query_t* query, VkCommandBuffer before_pass) {
    _sg_frame_queries_t* frame = &queries->per_frame[_sg_frame_slot_of(serial)];
    SOKOL_ASSERT(frame->pending.count == 0 || frame->serial == serial);
    const bool is_timer = query->type == SGX_QUERYTYPE_TIMER;
    _sg_query_pools_t* pools = is_timer ? &frame->timers : &frame->occlusions;
    const uint32_t pool_index = pools->used_slots / _SG_SLOTS_PER_POOL;
    _SG_ZEROED(_sg_query_slot_t, slot);
    if (!_SG_ARRAY_RESERVE(gpu->context, frame->pending, 1)) {
        return slot;
    }
    if (pool_index == pools->pools.count) {
        if (!_sg_query_pools_grow(pools, gpu, is_timer ? VK_QUERY_TYPE_TIMESTAMP : VK_QUERY_TYPE_OCCLUSION)) {
            return slot;
        }
    }

    slot.pool = pools->pools.items[pool_index];
    slot.index = pools->used_slots % _SG_SLOTS_PER_POOL;
    SOKOL_ASSERT(slot.index + _sg_query_slot_count(query) <= _SG_SLOTS_PER_POOL);
    if (slot.index == 0) {
        gpu->vk.vkCmdResetQueryPool(before_pass, slot.pool, 0, _SG_SLOTS_PER_POOL);
    }
    pools->used_slots += _sg_query_slot_count(query);

    _sg_pending_query_t* pending = &frame->pending.items[frame->pending.count++];
    pending->query = _sg_ref(&query->slot); // this `slot` is the sgx_query's place in its resource pool
    pending->frame_index = query->used_frame;
    pending->slot = slot;
    frame->serial = serial;
    return slot;
}

// Stores a finished result in the application's query, unless that has been destroyed or already has a newer result.
static void _sg_pending_query_fetch(const _sg_pending_query_t* pending, _sg_gpu_t* gpu) {
    _sg_query_t* query = (_sg_query_t*)_sg_ref_find(&pending->query);
    if (!query || query->result.frame_index > pending->frame_index || gpu->lost) {
        return;
    }
    const uint32_t count = _sg_query_slot_count(query);
    uint64_t values[2] = {0, 0};
    const VkResult result =
        gpu->vk.vkGetQueryPoolResults(gpu->device, pending->slot.pool, pending->slot.index, count,
                                      count * sizeof(values[0]), values, sizeof(values[0]), VK_QUERY_RESULT_64_BIT);
    // The submission has finished, so a query that is not ready never will be. It is skipped, because waiting for it
    // would end in VK_ERROR_DEVICE_LOST.
    if (result == VK_NOT_READY) {
        return;
    }
    if (!_sg_gpu_require(gpu, result, "vkGetQueryPoolResults")) {
        return;
    }
    query->result.frame_index = pending->frame_index;
    if (query->type == SGX_QUERYTYPE_TIMER) {
        const uint64_t ticks = (values[1] - values[0]) & gpu->timestamp_mask; // the counter may have wrapped
        query->result.value = (uint64_t)((double)ticks * gpu->limits.timestampPeriod);
    } else {
        query->result.value = values[0];
    }
}

// Fetches the results of all submissions up to serial `completed`, and makes their slots available again.
static void _sg_queries_collect(_sg_queries_t* queries, _sg_gpu_t* gpu, uint64_t completed) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_frame_queries_t* frame = &queries->per_frame[i];
        if (frame->serial > completed) {
            continue;
        }
        for (uint32_t j = 0; j < frame->pending.count; j++) {
            _sg_pending_query_fetch(&frame->pending.items[j], gpu);
        }
        frame->pending.count = 0;
        frame->timers.used_slots = 0;
        frame->occlusions.used_slots = 0;
    }
}

static void _sg_query_pools_destroy(_sg_query_pools_t* pools, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < pools->pools.count; i++) {
        gpu->vk.vkDestroyQueryPool(gpu->device, pools->pools.items[i], NULL);
    }
    _sg_free(gpu->context, (void*)pools->pools.items);
}

// The GPU must be idle.
static void _sg_queries_destroy(_sg_queries_t* queries, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_query_pools_destroy(&queries->per_frame[i].timers, gpu);
        _sg_query_pools_destroy(&queries->per_frame[i].occlusions, gpu);
        _sg_free(gpu->context, queries->per_frame[i].pending.items);
    }
}
