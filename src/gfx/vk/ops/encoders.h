// The encoders of a pass: the default one, and those of other threads.
//
// A threaded pass is one rendering. The pass's own command buffer suspends it, and a last one resumes it and executes
// each encoder's secondary command buffer. Encoders could resume and suspend it in primary ones, but validation layer
// 1.4.309 loses track of a command buffer that does both, and reports an error.
#pragma once

#include "gfx/vk/recording/state.h"

static void _sg_begin_rendering(_sg_backend_t* backend, VkCommandBuffer commands, VkRenderingFlags flags) {
    backend->rendering.info.flags = flags;
    backend->gpu.vk.vkCmdBeginRendering(commands, &backend->rendering.info);
}

static void _sg_begin_drawing(_sg_backend_encoder_t* encoder) {
    const _sg_rect_t whole = {0, 0, encoder->base.width, encoder->base.height};
    encoder->scissor = whole;
    _sg_backend_set_viewport(encoder, whole);
}

static bool _sg_add_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    const uint32_t key_count = _sg_tracked_range_key(backend->core, _SG_VIEW, backend->core->pools[_SG_VIEW].size) + 1;
    if (!_sg_encoder_init(encoder, &backend->gpu, &backend->chunks[_SG_UNIFORM_CHUNKS], &backend->descriptor_memory,
                          key_count)) {
        return false;
    }
    backend->encoders[backend->encoder_count++] = encoder;
    return true;
}

static bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    if (backend->gpu.lost ||
        (backend->active_encoders == backend->encoder_count && !_sg_add_encoder(backend, encoder))) {
        return false;
    }
    const uint64_t serial = backend->serials.open;
    _sg_command_pool_t* pool = &encoder->per_frame[_sg_frame_slot_of(serial)];
    const bool used_in_serial = encoder->serial == serial; // by an earlier pass, whose commands must stay
    VkCommandBuffer commands = used_in_serial || _sg_command_pool_reset(pool, &backend->gpu)
                                   ? _sg_command_pool_begin(pool, &backend->gpu, &backend->rendering.inherited)
                                   : VK_NULL_HANDLE;
    if (!commands) {
        return false;
    }
    backend->active_encoders++;
    _sg_encoder_begin(encoder, commands, serial);
    _sg_begin_drawing(encoder);
    return true;
}

// Returns the command buffer in which the rendering has ended, or null if the device is lost.
static VkCommandBuffer _sg_end_threaded_rendering(_sg_backend_t* backend) {
    backend->gpu.vk.vkCmdEndRendering(backend->encoders[0]->command_buffer);
    bool ended = true;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        ended &= _sg_command_pool_end(&backend->gpu, backend->encoders[i]->command_buffer);
    }
    VkCommandBuffer last = _sg_frame_begin_command_buffer(&backend->frame);
    if (last) {
        _sg_begin_rendering(backend, last,
                            VK_RENDERING_RESUMING_BIT | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
        for (uint32_t i = 1; ended && i < backend->active_encoders; i++) {
            backend->gpu.vk.vkCmdExecuteCommands(last, 1, &backend->encoders[i]->command_buffer);
        }
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    return last;
}
