// Worker encoders, with which other threads record parts of a render pass; gfx/backend.h has the contracts.
//
// A threaded pass is one render pass instance in two parts. The default encoder, which is that of the thread that began
// the pass, begins it with VK_RENDERING_SUSPENDING_BIT. A final command buffer resumes it, and executes each worker's
// secondary command buffer. Workers could instead resume and suspend it in primary command buffers, but validation
// layer 1.4.309 loses track of a command buffer that does both, and reports a false error.
#pragma once

#include "gfx/vk/ops/draws.h"
#include "gfx/vk/recording/state.h"

// Begins or resumes the render pass instance that `backend->rendering` describes.
static void _sg_begin_rendering(_sg_backend_t* backend, const _sg_recorder_t* recorder, VkRenderingFlags flags) {
    backend->rendering.info.flags = flags;
    _SG_RECORD(recorder, vkCmdBeginRendering, &backend->rendering.info);
}

// Sets the viewport and the scissor to the whole render area, as every encoder of a render pass starts out.
static void _sg_reset_viewport_and_scissor(_sg_backend_encoder_t* encoder) {
    _SG_ZEROED(_sg_rect_t, render_area);
    render_area.width = encoder->base.width;
    render_area.height = encoder->base.height;
    encoder->scissor = render_area;
    _sg_backend_set_viewport(encoder, render_area);
}

// Initialises an encoder on its first use, and appends it to `backend->encoders`. Returns false if host memory runs
// out.
static bool _sg_add_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    SOKOL_ASSERT(backend->encoder_count < _SAKER_COUNT(backend->encoders));
    // The encoder's access list needs an element for every possible buffer and view.
    const uint32_t highest_key = _sg_tracked_range_key(backend->core, _SG_VIEW, backend->core->pools[_SG_VIEW].size);
    if (!_sg_encoder_init(encoder, &backend->gpu, &backend->chunk_pools[_SG_UNIFORM_CHUNKS],
                          &backend->descriptor_memory, highest_key + 1)) {
        return false;
    }
    backend->encoders[backend->encoder_count++] = encoder;
    return true;
}

static bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    SOKOL_ASSERT(backend->active_encoders > 0);
    if (backend->gpu.lost) {
        return false;
    }
    if (backend->active_encoders == backend->encoder_count) {
        if (!_sg_add_encoder(backend, encoder)) {
            return false;
        }
    }
    SOKOL_ASSERT(backend->encoders[backend->active_encoders] == encoder);

    // Only the encoder's first pass in a submission resets its command pool. In later passes, the pool holds commands
    // that have not been submitted yet.
    const uint64_t serial = backend->serials.recording;
    _sg_command_pool_t* pool = &encoder->command_pools[_sg_frame_slot_of(serial)];
    if (encoder->serial != serial) {
        if (!_sg_command_pool_reset(pool, &backend->gpu)) {
            return false;
        }
    }
    VkCommandBuffer command_buffer = _sg_command_pool_begin(pool, &backend->gpu, &backend->rendering.inherited);
    if (!command_buffer) {
        return false;
    }
    backend->active_encoders++;
    _sg_recorder_use_driver(&encoder->recorder, &backend->gpu, command_buffer);
    _sg_encoder_begin(encoder, serial);
    _sg_reset_viewport_and_scissor(encoder);
    return true;
}

// Ends every encoder's command buffer, and records the second part of a threaded render pass instance into a new one.
// The default encoder's recorder moves to that command buffer, which is null if the device is lost.
static void _sg_end_threaded_rendering(_sg_backend_t* backend) {
    SOKOL_ASSERT(backend->active_encoders > 0);
    _sg_gpu_t* gpu = &backend->gpu;
    gpu->vk.vkCmdEndRendering(backend->encoders[_SG_DEFAULT_ENCODER]->recorder.command_buffer);
    bool all_ended = true;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        if (!_sg_command_pool_end(gpu, backend->encoders[i]->recorder.command_buffer)) {
            all_ended = false;
        }
    }

    VkCommandBuffer command_buffer = _sg_frame_begin_command_buffer(&backend->frame);
    _sg_recorder_t* recorder = &backend->encoders[_SG_DEFAULT_ENCODER]->recorder;
    _sg_recorder_use_driver(recorder, gpu, command_buffer);
    if (!command_buffer) {
        return;
    }
    _sg_begin_rendering(backend, recorder,
                        VK_RENDERING_RESUMING_BIT | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
    for (uint32_t i = 1; all_ended && i < backend->active_encoders; i++) {
        gpu->vk.vkCmdExecuteCommands(command_buffer, 1, &backend->encoders[i]->recorder.command_buffer);
    }
    gpu->vk.vkCmdEndRendering(command_buffer);
}
