// Passes: where a pass's command buffers join the frame, behind one barrier for all that it used.
#pragma once

#include "gfx/vk/ops/encoders.h"
#include "gfx/vk/ops/queries.h"
#include "gfx/vk/ops/reads.h"
#include "gfx/vk/recording/submit.h"

// What a pass does with an attachment, as sets of _SG_DISCARDED_* aspects.
typedef struct {
    uint8_t loaded, unstored;
} _sg_attachment_actions_t;

static _sg_attachment_actions_t _sg_actions_on_aspect(uint8_t aspect, sg_load_action load, sg_store_action store) {
    const _sg_attachment_actions_t actions = {(uint8_t)(load == SG_LOADACTION_LOAD ? aspect : 0),
                                              (uint8_t)(store == SG_STOREACTION_DONTCARE ? aspect : 0)};
    return actions;
}

static _sg_attachment_actions_t _sg_actions_on_depth(const _sg_attachment_t* attachment, const sg_pass_action* action) {
    _sg_attachment_actions_t actions =
        _sg_actions_on_aspect(_SG_DISCARDED_MAIN_ASPECT, action->depth.load_action, action->depth.store_action);
    const _sg_image_t* image = _sg_attachment_image(attachment);
    if (image && image->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        const _sg_attachment_actions_t stencil =
            _sg_actions_on_aspect(_SG_DISCARDED_STENCIL, action->stencil.load_action, action->stencil.store_action);
        actions.loaded |= stencil.loaded;
        actions.unstored |= stencil.unstored;
    }
    return actions;
}

// The attachment may be unset.
static bool _sg_use_attachment(_sg_backend_t* backend, const _sg_attachment_t* attachment, _sg_access_t use,
                               _sg_attachment_actions_t actions) {
    const _sg_image_t* image = _sg_attachment_image(attachment);
    if (!image) {
        return true;
    }
    const _sg_tracked_range_t* tracked = &_sg_view_object(attachment->view.slot)->tracked;
    if (actions.loaded && _sg_is_discarded(tracked, actions.loaded)) {
        const bool main_aspect = _sg_is_discarded(tracked, actions.loaded & _SG_DISCARDED_MAIN_ASPECT);
        _sg_warn_of_discarded(backend->gpu.context, image,
                              main_aspect ? _SG_DISCARDED_MAIN_ASPECT : _SG_DISCARDED_STENCIL, "loaded");
    }

    // The slices of a 3D image are one subresource, and what happens to this one does not happen to the others.
    const bool whole = image->type != SG_IMAGETYPE_3D;
    if (actions.unstored) {
        const _sg_discard_t discard = {tracked, whole ? actions.unstored : (uint8_t)_SG_DISCARDED_SOME_SLICE};
        backend->discards.items[backend->discards.count++] = discard;
    }
    use.overwrites = whole && !actions.loaded;
    return _sg_access_list_add(&backend->encoders[0]->accesses, backend->gpu.context, tracked, &use);
}

static bool _sg_use_attachments(_sg_backend_t* backend, const _sg_attachments_t* attachments,
                                const sg_pass_action* action) {
    const _sg_attachment_actions_t overwritten = {0, 0};
    bool ok = true;
    for (int i = 0; i < attachments->color_count; i++) {
        const _sg_attachment_actions_t actions = _sg_actions_on_aspect(
            _SG_DISCARDED_MAIN_ASPECT, action->colors[i].load_action, action->colors[i].store_action);
        ok &= _sg_use_attachment(backend, &attachments->colors[i], _SG_ACCESS_COLOR_ATTACHMENT, actions);
        ok &= _sg_use_attachment(backend, &attachments->resolves[i], _SG_ACCESS_COLOR_ATTACHMENT, overwritten);
    }
    const _sg_attachment_t* depth = &attachments->depth_stencil;
    return ok && _sg_use_attachment(backend, depth, _SG_ACCESS_DEPTH_ATTACHMENT, _sg_actions_on_depth(depth, action));
}

// A swapchain's barrier goes into the pass's own command buffer, so that nothing before it waits for the acquire.
static void _sg_use_swapchain(_sg_backend_t* backend, const sg_swapchain* swapchain) {
    _sg_frame_t* frame = &backend->frame;
    if (!frame->first_swapchain_pass) {
        frame->first_swapchain_pass = frame->submit_order.count - 1;
    }
    _sg_swapchains_add(&frame->swapchains, swapchain, &backend->frame.pass_barriers);
    _sg_describe_swapchain(&backend->readable.base, swapchain);
    backend->readable_handle =
        _SAKER_HANDLE(VkImage, swapchain->vulkan.ext.readable ? _sg_presented_image(swapchain) : NULL);
}

static bool _sg_defers(const _sg_encoder_t* encoder, const sg_pass* pass) {
    return encoder->kind == _SG_PASS_SWAPCHAIN && _sg_pass_is_deferred(pass);
}

static void _sg_prepare_rendering(_sg_backend_t* backend, const _sg_encoder_t* encoder, const sg_pass* pass) {
    _sg_pass_targets_t targets;
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_deferred_finish_before(&backend->frame.deferred, &backend->gpu, pass);
        _sg_use_swapchain(backend, &pass->swapchain);
        _sg_targets_of_swapchain(&pass->swapchain, &targets);
    } else {
        _sg_targets_of_attachments(encoder, &targets);
    }
    const VkExtent2D size = {(uint32_t)encoder->width, (uint32_t)encoder->height};
    _sg_describe_rendering(&targets, &pass->action, size, &backend->rendering);
    if (_sg_defers(encoder, pass)) {
        _sg_describe_inheritance(&backend->gpu, &targets, 0, &backend->rendering);
    } else if (encoder->threaded) {
        _sg_describe_inheritance(&backend->gpu, &targets, VK_RENDERING_RESUMING_BIT, &backend->rendering);
    }
}

// All that can fail without losing the device.
static bool _sg_prepare_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    if (_sg_defers(&encoder->base, pass) && !_sg_deferred_reserve(&backend->frame.deferred, backend->gpu.context)) {
        return false;
    }
    switch (encoder->base.kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_swapchains_reserve(&backend->frame.swapchains, backend->gpu.context);
        case _SG_PASS_OFFSCREEN: return _sg_use_attachments(backend, &encoder->base.attachments, &pass->action);
        default: return true;
    }
}

static bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                   _sg_query_t* timer) {
    VkCommandBuffer commands = _sg_open_commands(backend) && _sg_prepare_pass(backend, encoder, pass)
                                   ? _sg_frame_begin_command_buffer(&backend->frame)
                                   : VK_NULL_HANDLE;
    if (!commands) {
        _sg_access_list_clear(&encoder->accesses);
        backend->discards.count = 0;
        return false;
    }
    backend->frame.pass_command_buffer = commands;
    const bool renders = encoder->base.kind != _SG_PASS_COMPUTE;
    if (renders) {
        _sg_prepare_rendering(backend, &encoder->base, pass);
    }
    const bool defers = _sg_defers(&encoder->base, pass);
    VkCommandBuffer contents = commands;
    if (defers) {
        contents = _sg_deferred_begin(&backend->frame.deferred, &backend->gpu, backend->serials.open, &pass->swapchain,
                                      commands, &backend->rendering);
    }
    if (!contents) {
        return false;
    }
    backend->active_encoders = 1;
    encoder->dispatch_barriers = &backend->frame.pass_barriers;
    _sg_encoder_begin(encoder, contents, backend->serials.open);

    _sg_labels_enter(&backend->labels, &backend->gpu, contents, encoder->base.label);
    if (timer) {
        _sg_begin_timer(backend, timer, commands);
    }
    if (renders && !defers) {
        _sg_begin_rendering(backend, commands, encoder->base.threaded ? VK_RENDERING_SUSPENDING_BIT : 0);
    }
    if (renders) {
        _sg_begin_drawing(encoder);
    }
    return true;
}

// The one barrier before the pass, for what all its encoders used.
static void _sg_record_pass_barrier(_sg_backend_t* backend) {
    _sg_barriers_t* batch = &backend->frame.barriers;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_request_accesses(backend->encoders[i]->accesses.entries.items,
                             backend->encoders[i]->accesses.entries.count);
    }
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_access_list_t* list = &backend->encoders[i]->accesses;
        _sg_resolve_accesses(list->entries.items, list->entries.count, backend->serials.open, batch);
        _sg_access_list_clear(list);
    }
    _sg_barriers_record(batch);
}

// Returns the command buffer that follows the pass, or null if the device is lost.
static VkCommandBuffer _sg_end_deferred_rendering(_sg_backend_t* backend) {
    _sg_frame_t* frame = &backend->frame;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_deferred_add(&frame->deferred, &backend->gpu, backend->encoders[i]->command_buffer);
    }
    frame->deferred.recording = false;
    return _sg_frame_begin_command_buffer(frame);
}

static void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    VkCommandBuffer last = encoder->command_buffer;
    _sg_backend_end_occlusion(backend);
    _sg_labels_leave(&backend->labels, &backend->gpu);
    if (backend->frame.deferred.recording) {
        last = _sg_end_deferred_rendering(backend);
    } else if (encoder->base.threaded) {
        last = _sg_end_threaded_rendering(backend);
    } else if (encoder->base.kind != _SG_PASS_COMPUTE) {
        backend->gpu.vk.vkCmdEndRendering(last);
    }
    _sg_end_timer(backend, last);

    _sg_transfer_batch_flush(&backend->frame.transfers);
    _sg_record_pass_barrier(backend);
    _sg_mark_discarded(&backend->discards);
    _sg_frame_switch_command_buffer(&backend->frame, last);
    backend->active_encoders = 0;
}

static void _sg_backend_commit(_sg_backend_t* backend) {
    _sg_swapchains_t* swapchains = &backend->frame.swapchains;
    if (swapchains->images.count > 0 && _sg_ensure_commands(backend)) {
        _sg_flush_writes(backend);
        _sg_swapchains_prepare_present(swapchains, &backend->frame.barriers);
    }
    backend->labels.depth = 0;
    _sg_submit(backend, true);
    _sg_shrink_readback_buffers(backend);
    _sg_swapchains_clear(swapchains);
    backend->readable_handle = VK_NULL_HANDLE;
}
