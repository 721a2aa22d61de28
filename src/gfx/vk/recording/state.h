// The state of the Vulkan back end: one instance of each subsystem, and the state of the pass and the submission being
// recorded.
#pragma once

#include "gfx/backend.h"
#include "gfx/vk/recording/attachments.h"
#include "gfx/vk/recording/backlog.h"
#include "gfx/vk/recording/capture.h"
#include "gfx/vk/recording/encoder.h"
#include "gfx/vk/recording/frame.h"
#include "gfx/vk/device/labels.h"
#include "gfx/vk/pipelines/cache.h"
#include "gfx/vk/pipelines/pipeline.h"
#include "gfx/vk/recording/query_pools.h"
#include "gfx/vk/resources/sampler.h"
#include "gfx/vk/resources/view.h"
#include "gfx/vk/staging/readback_buffers.h"
#include "gfx/vk/sync/discarded.h"
#include "gfx/vk/staging/copy_staging.h"

typedef enum { _SG_UNIFORM_CHUNKS, _SG_STREAM_CHUNKS, _SG_CHUNK_POOL_COUNT } _sg_chunk_kind_t;

enum { _SG_DEFAULT_ENCODER = 0 }; // its index in _sg_backend_t.encoders

struct _sg_backend_t {
    const _sg_core_t* core;
    _sg_gpu_t gpu;
    _sg_memory_t memory;
    _sg_serials_t serials;
    _sg_delete_queue_t delete_queue;
    _sg_chunk_pool_t chunk_pools[_SG_CHUNK_POOL_COUNT];
    _sg_descriptor_memory_t descriptor_memory;
    _sg_samplers_t samplers;
    _sg_shader_support_t shader_support;
    _sg_uploads_t uploads;
    _sg_transient_allocator_t stream; // stream staging: the source of the copies that update resources in a frame
    _sg_readback_buffers_t readback_buffers;
    _sg_frame_t frame;
    _sg_backlog_t backlog;
    _sg_queries_t queries;
    _sg_labels_t labels;
    _sg_pipeline_cache_t pipeline_cache;
    bool has_memory_budget; // the device supports VK_EXT_memory_budget

    // The default encoder, followed by every worker encoder that has been used so far. The open pass uses the first
    // `active_encoders` of them, which is 0 outside a pass.
    _sg_backend_encoder_t* encoders[1 + SGX_MAX_ENCODERS];
    uint32_t encoder_count, active_encoders;
    _sg_rendering_t rendering; // of the open render pass
    _sg_capture_t capture;     // the commands of the open pass, while it is small
    _sg_discards_t discards;   // the attachments that the open pass will not store

    // The native section between sgx_begin_native and sgx_end_native.
    struct {
        bool recording; // the application has the frame's command buffer
        int count;
        _sg_tracker_t* trackers[SGX_MAX_NATIVE_USES]; // of the `count` resources that it has declared
    } native;

    bool has_frame_slot; // _sg_acquire_frame_slot has run for the submission being recorded

    // Counted since the last submission.
    uint64_t created_bytes, destroyed_bytes; // the memory of the created and of the destroyed resources
    uint64_t destroyed_set_member_count;     // destroyed views, samplers and shaders, which descriptor sets refer to

    // The image that this frame's latest swapchain pass rendered, wrapped as a resource so that it can be read and
    // copied. `readable_swapchain_handle` is null if there is none, or if it cannot be read.
    VkImage readable_swapchain_handle;
    _sg_backend_image_t readable_swapchain_image;
    _sg_image_object_t readable_swapchain_object;
};

// Returns the _sg_tracked_range_t key for the buffer or view with this id. A buffer's key is its index in the buffer
// pool. A view's key is its index in the view pool plus the size of the buffer pool.
static uint32_t _sg_tracked_range_key(const _sg_core_t* core, _sg_kind_t kind, uint32_t id) {
    SOKOL_ASSERT(kind == _SG_BUFFER || kind == _SG_VIEW);
    return (kind == _SG_VIEW ? core->pools[_SG_BUFFER].size : 0) + (id & _SG_SLOT_MASK);
}
