// Passes and the commit: where a pass's command buffer joins the frame, and the frame goes to the queue.
#pragma once

#include "gfx/vk/attachments.h"
#include "gfx/vk/encoder.h"
#include "gfx/vk/state.h"

// `view` may be unset.
static inline bool _sg_use_attachment(_sg_backend_encoder_t* encoder, const _sg_ref_t* view, _sg_uses_t use,
                                      bool loads) {
    if (!view->slot) {
        return true;
    }
    // The slices of a 3D image share one layout, so the others would be discarded too.
    const bool discards = !loads && _sg_view_image((const _sg_view_t*)view->slot)->type != SG_IMAGETYPE_3D;
    return _sg_encoder_use(encoder, &_sg_view_object(view->slot)->part, use | (discards ? _SG_USE_DISCARD : 0));
}

static inline bool _sg_use_attachments(_sg_backend_encoder_t* encoder, const sg_pass_action* action) {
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
static inline void _sg_use_swapchain(_sg_backend_t* backend, const sg_swapchain* swapchain) {
    _sg_frame_t* frame = &backend->frame;
    if (!frame->first_swapchain_pass) {
        frame->first_swapchain_pass = frame->sequence.count - 1;
    }
    _sg_swapchains_add(&frame->swapchains, swapchain, &backend->pass_barriers);
    _sg_describe_swapchain(&backend->readable.base, swapchain);
    backend->readable_handle =
        _SG_HANDLE(VkImage, swapchain->vulkan.ext.readable ? _sg_presented_image(swapchain) : NULL);
}

static inline void _sg_begin_rendering(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    _sg_pass_targets_t targets;
    if (encoder->base.kind == _SG_PASS_SWAPCHAIN) {
        _sg_use_swapchain(backend, &pass->swapchain);
        _sg_targets_of_swapchain(&pass->swapchain, &targets);
    } else {
        _sg_targets_of_attachments(&encoder->base.attachments, &targets);
    }
    const _sg_rect_t whole = {0, 0, encoder->base.width, encoder->base.height};
    const VkExtent2D size = {(uint32_t)whole.width, (uint32_t)whole.height};
    _sg_rendering_t rendering;
    _sg_describe_rendering(&targets, &pass->action, size, &rendering);
    backend->gpu.vk.vkCmdBeginRendering(encoder->bindings.commands, &rendering.info);

    encoder->scissor = whole;
    _sg_backend_set_viewport(encoder, whole);
}

// All that can fail without losing the device.
static inline bool _sg_prepare_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->base.kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_swapchains_reserve(&backend->frame.swapchains, backend->gpu.host);
        case _SG_PASS_OFFSCREEN: return _sg_use_attachments(encoder, &pass->action);
        default: return true;
    }
}

static inline bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    VkCommandBuffer commands = _sg_open_commands(backend) && _sg_prepare_pass(backend, encoder, pass)
                                   ? _sg_frame_append(&backend->frame)
                                   : VK_NULL_HANDLE;
    if (!commands) {
        encoder->uses.entries.count = 0;
        return false;
    }
    backend->pass_open = true;
    backend->pass_barriers.commands = commands;
    encoder->dispatch_barriers = &backend->pass_barriers;
    _sg_encoder_begin(encoder, commands, backend->timeline.open);
    if (encoder->base.kind != _SG_PASS_COMPUTE) {
        _sg_begin_rendering(backend, encoder, pass);
    }
    return true;
}

static inline void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    _sg_frame_t* frame = &backend->frame;
    if (encoder->base.kind != _SG_PASS_COMPUTE) {
        backend->gpu.vk.vkCmdEndRendering(encoder->bindings.commands);
    }
    _sg_transfers_flush(&frame->transfers);
    _sg_record_uses(encoder->uses.entries.items, encoder->uses.entries.count, backend->timeline.open,
                    _sg_frame_barriers(frame));
    encoder->uses.entries.count = 0;
    _sg_frame_continue_in(frame, encoder->bindings.commands);
    backend->pass_open = false;
}

static inline void _sg_backend_commit(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    _sg_swapchains_t* swapchains = &backend->frame.swapchains;
    if (swapchains->images.count > 0 && _sg_open_commands_after_writes(backend)) {
        _sg_swapchains_prepare_present(swapchains, _sg_frame_barriers(&backend->frame));
    }
    _sg_set_cache_end_frame(&encoder->set_cache, backend->gpu.host, &backend->deletes, backend->timeline.open);
    _sg_submit(backend, true);
    _sg_swapchains_forget(swapchains);
    backend->readable_handle = VK_NULL_HANDLE;
}
