// Passes and the commit: where a pass's command buffers join the frame, and the frame goes to the queue.
//
// A threaded pass is one rendering. The pass's own command buffer suspends it, and a last one resumes it and executes
// each encoder's secondary command buffer. Encoders could resume and suspend it in primary ones, but validation layer
// 1.4.309 loses track of a command buffer that does both, and reports an error.
#pragma once

#include "gfx/vk/state.h"

// `view` may be unset.
static bool _sg_use_attachment(_sg_backend_encoder_t* encoder, const _sg_ref_t* view, _sg_uses_t use, bool loads) {
    if (!view->slot) {
        return true;
    }
    // The slices of a 3D image share one layout, so the others would be discarded too.
    const bool discards = !loads && _sg_view_image((const _sg_view_t*)view->slot)->type != SG_IMAGETYPE_3D;
    return _sg_encoder_use(encoder, &_sg_view_object(view->slot)->part, use | (discards ? _SG_USE_DISCARD : 0));
}

static bool _sg_use_attachments(_sg_backend_encoder_t* encoder, const sg_pass_action* action) {
    const _sg_attachments_t* attachments = &encoder->base.attachments;
    bool ok = true;
    for (int i = 0; i < attachments->color_count; i++) {
        ok &= _sg_use_attachment(encoder, &attachments->colors[i], _SG_USE_COLOR,
                                 action->colors[i].load_action == SG_LOADACTION_LOAD);
        ok &= _sg_use_attachment(encoder, &attachments->resolves[i], _SG_USE_COLOR, false);
    }
    const bool loads =
        action->depth.load_action == SG_LOADACTION_LOAD || action->stencil.load_action == SG_LOADACTION_LOAD;
    return ok && _sg_use_attachment(encoder, &attachments->depth_stencil, _SG_USE_DEPTH, loads);
}

// A swapchain's barrier goes into the pass's own command buffer, so that nothing before it waits for the acquire.
static void _sg_use_swapchain(_sg_backend_t* backend, const sg_swapchain* swapchain) {
    _sg_frame_t* frame = &backend->frame;
    if (!frame->first_swapchain_pass) {
        frame->first_swapchain_pass = frame->sequence.count - 1;
    }
    _sg_swapchains_add(&frame->swapchains, swapchain, &backend->pass_barriers);
    _sg_describe_swapchain(&backend->readable.base, swapchain);
    backend->readable_handle =
        _SAKER_HANDLE(VkImage, swapchain->vulkan.ext.readable ? _sg_presented_image(swapchain) : NULL);
}

static void _sg_prepare_rendering(_sg_backend_t* backend, const _sg_encoder_t* encoder, const sg_pass* pass) {
    _sg_pass_targets_t targets;
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_use_swapchain(backend, &pass->swapchain);
        _sg_targets_of_swapchain(&pass->swapchain, &targets);
    } else {
        _sg_targets_of_attachments(&encoder->attachments, &targets);
    }
    const VkExtent2D size = {(uint32_t)encoder->width, (uint32_t)encoder->height};
    _sg_describe_rendering(&targets, &pass->action, size, &backend->rendering);
    if (encoder->threaded) {
        _sg_describe_inheritance(&backend->gpu, &targets, &backend->rendering);
    }
}

static void _sg_begin_rendering(_sg_backend_t* backend, VkCommandBuffer commands, VkRenderingFlags flags) {
    backend->rendering.info.flags = flags;
    backend->gpu.vk.vkCmdBeginRendering(commands, &backend->rendering.info);
}

static void _sg_begin_drawing(_sg_backend_encoder_t* encoder) {
    const _sg_rect_t whole = {0, 0, encoder->base.width, encoder->base.height};
    encoder->scissor = whole;
    _sg_backend_set_viewport(encoder, whole);
}

// All that can fail without losing the device.
static bool _sg_prepare_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->base.kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_swapchains_reserve(&backend->frame.swapchains, backend->gpu.host);
        case _SG_PASS_OFFSCREEN: return _sg_use_attachments(encoder, &pass->action);
        default: return true;
    }
}

static _sg_query_slot_t _sg_take_query_slot(_sg_backend_t* backend, _sg_query_t* query) {
    return _sg_queries_take(&backend->queries, &backend->gpu, backend->timeline.open, query,
                            _sg_frame_current(&backend->frame));
}

static bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                   _sg_query_t* timer) {
    VkCommandBuffer commands = _sg_open_commands(backend) && _sg_prepare_pass(backend, encoder, pass)
                                   ? _sg_frame_append(&backend->frame, _sg_frame_context(&backend->frame))
                                   : VK_NULL_HANDLE;
    if (!commands) {
        encoder->uses.entries.count = 0;
        return false;
    }
    backend->active_encoders = 1;
    backend->pass_barriers.commands = commands;
    encoder->dispatch_barriers = &backend->pass_barriers;
    _sg_encoder_begin(encoder, commands, backend->timeline.open);

    const bool renders = encoder->base.kind != _SG_PASS_COMPUTE;
    if (renders) {
        _sg_prepare_rendering(backend, &encoder->base, pass);
    }
    _sg_labels_enter(&backend->labels, &backend->gpu, commands, encoder->base.label);
    if (timer) {
        backend->queries.timer = _sg_take_query_slot(backend, timer);
        _sg_queries_stamp(&backend->queries, &backend->gpu, commands, 0);
    }
    if (renders) {
        _sg_begin_rendering(backend, commands, encoder->base.threaded ? VK_RENDERING_SUSPENDING_BIT : 0);
        _sg_begin_drawing(encoder);
    }
    return true;
}

// Buffers and views are what passes use. Their slot numbers, one pool after the other, are the keys of their parts.
static uint32_t _sg_part_key(const _sg_core_t* core, _sg_kind_t kind, uint32_t id) {
    return (kind == _SG_VIEW ? core->pools[_SG_BUFFER].size : 0) + (id & _SG_SLOT_MASK);
}

static bool _sg_add_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    const uint32_t key_count = _sg_part_key(backend->core, _SG_VIEW, backend->core->pools[_SG_VIEW].size) + 1;
    if (!_sg_encoder_init(encoder, &backend->gpu, &backend->chunks[_SG_UNIFORM_CHUNKS],
                          &backend->chunks[_SG_DESCRIPTOR_CHUNKS], key_count)) {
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
    const uint64_t serial = backend->timeline.open;
    _sg_commands_t* pool = &encoder->contexts[_sg_context_of(serial)];
    VkCommandBuffer commands = encoder->serial == serial || _sg_commands_reset(pool, &backend->gpu)
                                   ? _sg_commands_begin(pool, &backend->gpu, &backend->rendering.inherited)
                                   : VK_NULL_HANDLE;
    if (!commands) {
        return false;
    }
    backend->active_encoders++;
    _sg_encoder_begin(encoder, commands, serial);
    _sg_begin_drawing(encoder);
    return true;
}

static void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    const _sg_query_slot_t slot = _sg_take_query_slot(backend, query);
    const bool precise = _sg_gpu_has(&backend->gpu, _SAKER_FEATURE_PRECISE_OCCLUSION);
    backend->queries.occlusion = slot;
    if (slot.pool) {
        backend->gpu.vk.vkCmdBeginQuery(backend->encoders[0]->bindings.commands, slot.pool, slot.index,
                                        precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
}

static void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    _sg_query_slot_t* slot = &backend->queries.occlusion;
    if (slot->pool) {
        backend->gpu.vk.vkCmdEndQuery(backend->encoders[0]->bindings.commands, slot->pool, slot->index);
        slot->pool = VK_NULL_HANDLE;
    }
}

static void _sg_backend_poll_queries(_sg_backend_t* backend) {
    _sg_timeline_poll(&backend->timeline, &backend->gpu);
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->timeline.completed);
}

// Returns the command buffer in which the rendering has ended, or null if the device is lost.
static VkCommandBuffer _sg_end_threaded_rendering(_sg_backend_t* backend) {
    backend->gpu.vk.vkCmdEndRendering(backend->encoders[0]->bindings.commands);
    bool ended = true;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        ended &= _sg_commands_end(&backend->gpu, backend->encoders[i]->bindings.commands);
    }
    VkCommandBuffer last = _sg_frame_append(&backend->frame, _sg_frame_context(&backend->frame));
    if (last) {
        _sg_begin_rendering(backend, last,
                            VK_RENDERING_RESUMING_BIT | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
        for (uint32_t i = 1; ended && i < backend->active_encoders; i++) {
            backend->gpu.vk.vkCmdExecuteCommands(last, 1, &backend->encoders[i]->bindings.commands);
        }
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    return last;
}

// The one barrier before the pass, for what all its encoders used.
static void _sg_record_pass_barrier(_sg_backend_t* backend) {
    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_wish_uses(backend->encoders[i]->uses.entries.items, backend->encoders[i]->uses.entries.count);
    }
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_use_list_t* list = &backend->encoders[i]->uses;
        _sg_grant_uses(list->entries.items, list->entries.count, backend->timeline.open, batch);
        list->entries.count = 0;
    }
    _sg_barriers_record(batch);
}

static void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    VkCommandBuffer last = encoder->bindings.commands;
    _sg_backend_end_occlusion(backend);
    _sg_labels_leave(&backend->labels, &backend->gpu);
    if (encoder->base.threaded) {
        last = _sg_end_threaded_rendering(backend);
    } else if (encoder->base.kind != _SG_PASS_COMPUTE) {
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    if (last) {
        _sg_queries_stamp(&backend->queries, &backend->gpu, last, 1);
    }
    backend->queries.timer.pool = VK_NULL_HANDLE;

    _sg_transfers_flush(&backend->frame.transfers);
    _sg_record_pass_barrier(backend);
    _sg_frame_continue_in(&backend->frame, last);
    backend->active_encoders = 0;
}

static void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    _sg_labels_push(&backend->labels, &backend->gpu, name);
}

static void _sg_backend_pop_group(_sg_backend_t* backend) {
    _sg_labels_pop(&backend->labels, &backend->gpu);
}

static void _sg_backend_commit(_sg_backend_t* backend) {
    _sg_swapchains_t* swapchains = &backend->frame.swapchains;
    if (swapchains->images.count > 0 && _sg_open_commands_after_writes(backend)) {
        _sg_swapchains_prepare_present(swapchains, _sg_frame_barriers(&backend->frame));
    }
    for (uint32_t i = 0; i < backend->encoder_count; i++) {
        _sg_set_cache_end_frame(&backend->encoders[i]->set_cache, backend->gpu.host, &backend->deletes,
                                backend->timeline.open);
    }
    backend->labels.depth = 0;
    _sg_submit(backend, true);
    _sg_swapchains_forget(swapchains);
    backend->readable_handle = VK_NULL_HANDLE;
}
