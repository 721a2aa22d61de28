// The encoder: all the state of recording the inside of a pass on one thread. Each pass has the default encoder, for
// the thread that began it. A threaded pass also has worker encoders (ops/encoders.h). ops/bindings.h and ops/draws.h
// record through it.
//
// A barrier cannot be recorded inside a render pass instance. So an encoder only adds the resources that it binds to an
// access list, and the list becomes one barrier in front of the pass when the pass ends. A compute pass also needs
// barriers between its dispatches, for the resources that a dispatch can write (sync/dispatch_sync.h).
#pragma once

#include "gfx/backend.h"
#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/sync/dispatch_sync.h"

// The state that has been set in the command buffer, so that redundant commands can be skipped. It starts out zeroed.
typedef struct {
    VkPipeline pipeline;
    VkBuffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkDeviceSize vertex_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    uint32_t bound_vertex_buffer_count; // how many leading elements of those two arrays are bound; 0 after any change
    VkBuffer index_buffer;
    VkDeviceSize index_offset;
    VkIndexType index_type;
    VkViewport viewport;
    VkRect2D scissor;
    bool has_scissor;
} _sg_recorded_state_t;

struct _sg_backend_encoder_t {
    _sg_encoder_t base;
    _sg_gpu_t* gpu;
    uint64_t serial; // the submission of the encoder's latest pass

    _sg_recorder_t recorder;
    _sg_recorded_state_t recorded;
    bool indexed;               // whether the current pipeline draws with indices
    _sg_rect_t viewport;        // as the application set it
    _sg_rect_t scissor;         // as the application set it; `recorded.scissor` differs if the viewport is empty
    bool empty_viewport;        // whether the application's viewport has no area
    _sg_access_list_t accesses; // for the barrier before the pass

    _sg_transient_allocator_t uniforms; // for the uniform blocks that are not push constants
    _sg_binder_t binder;
    _sg_dispatch_sync_t dispatches; // for the barriers of a compute pass
    _sg_draw_t pending_draw;        // kept here while its sets are bound, which leaves the registers to the binder

    // The pools of a worker encoder's secondary command buffers, one for each frame in flight. The default encoder uses
    // the frame's command pool.
    _sg_command_pool_t command_pools[SG_NUM_INFLIGHT_FRAMES];
};

// Initialises the back end's part of an encoder, which must be zeroed. `key_count` sizes the access list: every
// _sg_tracked_range_t.key must be less than it. Returns false if host memory runs out.
static inline bool _sg_encoder_init(_sg_backend_encoder_t* encoder, _sg_gpu_t* gpu, _sg_chunk_pool_t* uniform_chunks,
                                    _sg_descriptor_memory_t* descriptor_memory, uint32_t key_count) {
    encoder->gpu = gpu;
    encoder->uniforms.pool = uniform_chunks;
    _sg_binder_init(&encoder->binder, descriptor_memory, &encoder->recorder);
    return _sg_access_list_init(&encoder->accesses, gpu->context, key_count);
}

// Starts a pass in submission `serial`, assuming that no state is set. The caller sets up the recorder.
static inline void _sg_encoder_begin(_sg_backend_encoder_t* encoder, uint64_t serial) {
    SOKOL_ASSERT(encoder->recorder.command_buffer && serial >= encoder->serial);
    const bool new_submission = encoder->serial != serial;
    if (new_submission) {
        encoder->serial = serial;
        _sg_transient_allocator_restart(&encoder->uniforms);
    }
    _sg_binder_begin(&encoder->binder, encoder->gpu, &encoder->base.context->stats->vk, new_submission);
    memset(&encoder->recorded, 0, sizeof(encoder->recorded));
}

// The slow path of _sg_encoder_use_buffer. The masks are separate parameters so that they are passed in registers.
static _SG_NOINLINE bool _sg_encoder_add_buffer_access(_sg_backend_encoder_t* encoder,
                                                       const _sg_tracked_range_t* tracked, VkPipelineStageFlags2 stages,
                                                       VkAccessFlags2 accesses) {
    const _sg_access_t access = _sg_access(stages, accesses, VK_IMAGE_LAYOUT_UNDEFINED);
    return _sg_access_list_add(&encoder->accesses, encoder->base.context, tracked, &access);
}

// Adds a draw's access to a buffer to the pass's access list. Returns false if host memory runs out.
static _SG_INLINE bool _sg_encoder_use_buffer(_sg_backend_encoder_t* encoder, const _sg_tracked_range_t* tracked,
                                              _sg_access_t access) {
    if (_sg_access_list_covers(&encoder->accesses, tracked, access.scope)) {
        return true;
    }
    return _sg_encoder_add_buffer_access(encoder, tracked, access.scope.stages, access.scope.accesses);
}

// Binds the descriptor sets that have changed, if any. Returns false after logging an error.
static _SG_INLINE bool _sg_encoder_flush_bindings(_sg_backend_encoder_t* encoder) {
    if (!encoder->binder.state.dirty_sets) {
        return true;
    }
    return _sg_binder_bind_dirty_sets(&encoder->binder, encoder->gpu);
}

// The GPU must be idle, and the caller drains `delete_queue` afterwards.
static inline void _sg_encoder_destroy(_sg_backend_encoder_t* encoder, const _sg_gpu_t* gpu,
                                       _sg_delete_queue_t* delete_queue) {
    _sg_access_list_destroy(&encoder->accesses, gpu->context);
    _sg_binder_destroy(&encoder->binder, gpu, delete_queue);
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&encoder->command_pools[i], gpu);
    }
}
