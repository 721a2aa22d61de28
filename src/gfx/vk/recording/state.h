// The back end's state: one of each subsystem.
#pragma once

#include "gfx/backend.h"
#include "gfx/vk/recording/attachments.h"
#include "gfx/vk/recording/backlog.h"
#include "gfx/vk/recording/encoder.h"
#include "gfx/vk/recording/frame.h"
#include "gfx/vk/device/labels.h"
#include "gfx/vk/pipelines/cache.h"
#include "gfx/vk/recording/query_pools.h"
#include "gfx/vk/staging/readback_buffers.h"
#include "gfx/vk/staging/copy_staging.h"

typedef enum { _SG_UNIFORM_CHUNKS, _SG_STREAM_CHUNKS, _SG_CHUNK_POOL_COUNT } _sg_chunk_kind_t;

struct _sg_backend_t {
    const _sg_core_t* core;
    _sg_gpu_t gpu;
    _sg_memory_t memory;
    _sg_serials_t serials;
    _sg_delete_queue_t deletes;
    _sg_chunk_pool_t chunks[_SG_CHUNK_POOL_COUNT];
    _sg_descriptor_memory_t descriptor_memory;
    _sg_samplers_t samplers;
    _sg_shader_support_t shader_support;
    _sg_uploads_t uploads;
    _sg_transient_allocator_t stream; // staging for the frame's writes
    _sg_readback_buffers_t readback_buffers;
    _sg_frame_t frame;
    _sg_backlog_t backlog;
    _sg_queries_t queries;
    _sg_labels_t labels;
    _sg_pipeline_cache_t pipeline_cache;
    bool has_memory_budget;

    // The default encoder, and then each that a pass has ever had besides. The open pass has the first few.
    _sg_backend_encoder_t* encoders[1 + SGX_MAX_ENCODERS];
    uint32_t encoder_count, active_encoders;
    _sg_rendering_t rendering; // of the open render pass
    _sg_discards_t discards;

    struct {
        bool recording; // the program has been given the frame's command buffer
        int count;
        _sg_tracker_t* trackers[SGX_MAX_NATIVE_USES]; // of what it has declared
    } native;

    bool has_frame_slot; // the open serial has waited for its frame slot

    uint64_t created_bytes, destroyed_bytes; // in the open serial
    uint64_t retired_set_members;            // views, samplers and shaders; likewise

    // The latest swapchain pass's result, if it can be read; otherwise `readable_handle` is null.
    VkImage readable_handle;
    _sg_backend_image_t readable;
    _sg_image_object_t readable_object;
};

// Buffers and views are what passes use. Their slot numbers, one pool after the other, are the keys of their parts.
static uint32_t _sg_tracked_range_key(const _sg_core_t* core, _sg_kind_t kind, uint32_t id) {
    return (kind == _SG_VIEW ? core->pools[_SG_BUFFER].size : 0) + (id & _SG_SLOT_MASK);
}
