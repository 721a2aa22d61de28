// Passes and the commit: implements backend.h's functions for frontend/passes.h.
//
// A pass records into the capture (recording/capture.h) or into its own command buffer, while its encoders add the
// resources that it accesses to their access lists (sync/access_list.h). At the end of the pass, those lists become one
// barrier in the frame's open command buffer, ahead of the pass's commands; see recording/frame.h.
#pragma once

#include "gfx/vk/ops/dispatches.h"
#include "gfx/vk/ops/encoders.h"
#include "gfx/vk/ops/queries.h"
#include "gfx/vk/ops/reads.h"
#include "gfx/vk/recording/capture_functions.h"
#include "gfx/vk/recording/submit.h"

// The aspects of an attachment that a pass loads, and those that it does not store. Both masks name the aspects with
// the _SG_DISCARDED_* flags, so that they can be compared with what earlier passes discarded.
typedef struct {
    uint8_t loaded, discarded;
} _sg_attachment_aspects_t;

static void _sg_add_aspect_actions(_sg_attachment_aspects_t* aspects, uint8_t aspect, sg_load_action load,
                                   sg_store_action store) {
    if (load == SG_LOADACTION_LOAD) {
        aspects->loaded |= aspect;
    }
    if (store == SG_STOREACTION_DONTCARE) {
        aspects->discarded |= aspect;
    }
}

// Adds an attachment, which may be unset, to the pass's access list. Warns if the pass loads contents that an earlier
// pass discarded. Returns false if memory ran out.
static _SG_NOINLINE bool _sg_track_attachment(_sg_backend_t* backend, const _sg_attachment_t* attachment,
                                              _sg_access_t access, _sg_attachment_aspects_t aspects) {
    const _sg_image_t* image = _sg_attachment_image(attachment);
    if (!image) {
        return true;
    }
    const _sg_tracked_range_t* tracked = &_sg_view_object(attachment->view.slot)->tracked;
    if (aspects.loaded && _sg_is_discarded(tracked, aspects.loaded)) {
        const bool color_or_depth = _sg_is_discarded(tracked, aspects.loaded & _SG_DISCARDED_COLOR_OR_DEPTH);
        _sg_warn_of_discarded(backend->gpu.context, image,
                              color_or_depth ? _SG_DISCARDED_COLOR_OR_DEPTH : _SG_DISCARDED_STENCIL, "loaded");
    }

    // All depth slices of a 3D image's mip level are one subresource, and the attachment is only one of those slices.
    const bool whole_subresource = image->type != SG_IMAGETYPE_3D;
    if (aspects.discarded) {
        SOKOL_ASSERT(backend->discards.count < (int)_SAKER_COUNT(backend->discards.items));
        _sg_discard_t* discard = &backend->discards.items[backend->discards.count++];
        discard->tracked = tracked;
        discard->aspects = whole_subresource ? aspects.discarded : (uint8_t)_SG_DISCARDED_SOME_SLICE;
    }
    access.overwrites = whole_subresource && !aspects.loaded;
    return _sg_access_list_add(&backend->encoders[_SG_DEFAULT_ENCODER]->accesses, backend->gpu.context, tracked,
                               &access);
}

// Tracks every attachment of an offscreen pass. Returns false if memory ran out.
static bool _sg_track_attachments(_sg_backend_t* backend, const _sg_attachments_t* attachments,
                                  const sg_pass_action* action) {
    const _sg_attachment_aspects_t no_aspects = {0, 0};
    for (int i = 0; i < attachments->color_count; i++) {
        _sg_attachment_aspects_t color = no_aspects;
        _sg_add_aspect_actions(&color, _SG_DISCARDED_COLOR_OR_DEPTH, action->colors[i].load_action,
                               action->colors[i].store_action);
        if (!_sg_track_attachment(backend, &attachments->colors[i], _SG_ACCESS_COLOR_ATTACHMENT, color)) {
            return false;
        }
        // A resolve attachment is never loaded and always stored.
        if (!_sg_track_attachment(backend, &attachments->resolves[i], _SG_ACCESS_COLOR_ATTACHMENT, no_aspects)) {
            return false;
        }
    }

    _sg_attachment_aspects_t depth = no_aspects;
    _sg_add_aspect_actions(&depth, _SG_DISCARDED_COLOR_OR_DEPTH, action->depth.load_action, action->depth.store_action);
    const _sg_image_t* depth_image = _sg_attachment_image(&attachments->depth_stencil);
    if (depth_image && depth_image->pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL) {
        _sg_add_aspect_actions(&depth, _SG_DISCARDED_STENCIL, action->stencil.load_action,
                               action->stencil.store_action);
    }
    return _sg_track_attachment(backend, &attachments->depth_stencil, _SG_ACCESS_DEPTH_ATTACHMENT, depth);
}

// Registers the pass's swapchain with the frame. The barrier for its images is one of the pass's own commands, so
// that the earlier command buffers need not wait for the acquire semaphore.
static void _sg_track_swapchain(_sg_backend_t* backend, const sg_swapchain* swapchain) {
    _sg_frame_t* frame = &backend->frame;
    if (!frame->first_swapchain_pass_index) {
        frame->first_swapchain_pass_index = frame->submit_order.count - 1;
    }
    _sg_swapchains_add(&frame->swapchains, swapchain, &frame->pass_barriers);
    _sg_describe_swapchain(&backend->readable_swapchain_image.base, swapchain);
    backend->readable_swapchain_handle =
        _SAKER_HANDLE(VkImage, swapchain->vulkan.ext.readable ? _sg_presented_image(swapchain) : NULL);
}

// Returns whether the colour attachment's store op is left undecided (pending) until it is known whether anything loads
// the image. That is so for multisampled swapchain passes; see recording/pending_store.h.
static bool _sg_encoder_has_pending_store(const _sg_encoder_t* encoder, const sg_pass* pass) {
    return encoder->kind == _SG_PASS_SWAPCHAIN && _sg_pass_has_pending_store(pass);
}

// Returns whether even the default encoder records into secondary command buffers (recording/pending_store.h).
static bool _sg_pass_has_only_secondaries(const _sg_encoder_t* encoder, const sg_pass* pass) {
    return encoder->expects_bundles || _sg_encoder_has_pending_store(encoder, pass);
}

// Fills in `backend->rendering` for a render pass. For a swapchain pass, it also records the swapchain's barrier.
static void _sg_prepare_rendering(_sg_backend_t* backend, const _sg_encoder_t* encoder, const sg_pass* pass) {
    _sg_pass_targets_t targets;
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_pending_store_finish_for_next_pass(&backend->frame.pending_stores, &backend->gpu, pass);
        _sg_track_swapchain(backend, &pass->swapchain);
        _sg_targets_from_swapchain(&pass->swapchain, &targets);
    } else {
        _sg_targets_from_attachments(encoder, &targets);
    }
    const VkExtent2D size = {(uint32_t)encoder->width, (uint32_t)encoder->height};
    _sg_describe_rendering(&targets, &pass->action, size, &backend->rendering);

    const bool only_secondaries = _sg_pass_has_only_secondaries(encoder, pass);
    if (only_secondaries || encoder->threaded) {
        const VkRenderingFlags flags = only_secondaries ? 0 : (VkRenderingFlags)VK_RENDERING_RESUMING_BIT;
        _sg_describe_inheritance(&backend->gpu, &targets, flags, &backend->rendering);
    }
}

// Makes every allocation that can fail without losing the device, so that a failed pass has recorded nothing. Returns
// false on failure.
static bool _sg_reserve_for_pass(_sg_backend_t* backend, const _sg_encoder_t* encoder, const sg_pass* pass) {
    if (_sg_pass_has_only_secondaries(encoder, pass)) {
        if (!_sg_pending_store_reserve(&backend->frame.pending_stores, backend->gpu.context)) {
            return false;
        }
    }
    switch (encoder->kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_swapchains_reserve(&backend->frame.swapchains, backend->gpu.context);
        case _SG_PASS_OFFSCREEN: return _sg_track_attachments(backend, &encoder->attachments, &pass->action);
        default: return true;
    }
}

// Returns whether a pass needs its own command buffer however small it is: if it executes secondary command buffers, or
// if it starts the batch that waits for the acquire semaphores (recording/frame.h).
static bool _sg_pass_needs_command_buffer(const _sg_frame_t* frame, const _sg_encoder_t* encoder, const sg_pass* pass) {
    const bool is_first_swapchain_pass = encoder->kind == _SG_PASS_SWAPCHAIN && !frame->first_swapchain_pass_index;
    return is_first_swapchain_pass || encoder->threaded || _sg_pass_has_only_secondaries(encoder, pass);
}

// Points the default encoder's recorder at the capture or at a new primary command buffer. Returns false on failure,
// with nothing recorded.
static bool _sg_begin_pass_commands(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass) {
    if (!_sg_prepare_to_record(backend)) {
        return false;
    }
    if (!_sg_reserve_for_pass(backend, &encoder->base, pass)) {
        return false;
    }
    backend->backlog.command_bytes += _SG_BYTES_PER_PASS;
    if (!_sg_pass_needs_command_buffer(&backend->frame, &encoder->base, pass)) {
        _sg_capture_begin(&backend->capture);
        return true;
    }
    VkCommandBuffer primary = _sg_frame_begin_command_buffer(&backend->frame);
    if (!primary) {
        return false;
    }
    _sg_recorder_use_driver(&encoder->recorder, &backend->gpu, primary);
    return true;
}

// Moves the default encoder's recorder from the pass's primary command buffer to a secondary one
// (recording/pending_store.h). Returns false if the device is lost.
static bool _sg_begin_pending_store_rendering(_sg_backend_t* backend, _sg_recorder_t* recorder, const sg_pass* pass) {
    const bool store_is_pending = _sg_encoder_has_pending_store(&backend->encoders[_SG_DEFAULT_ENCODER]->base, pass);
    VkImage multisampled_image = _SAKER_HANDLE(VkImage, store_is_pending ? pass->swapchain.vulkan.render_image : NULL);
    VkCommandBuffer secondary =
        _sg_pending_store_begin(&backend->frame.pending_stores, &backend->gpu, backend->serials.recording,
                                multisampled_image, recorder->command_buffer, &backend->rendering);
    if (!secondary) {
        return false;
    }
    _sg_recorder_use_driver(recorder, &backend->gpu, secondary);
    return true;
}

static bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                   _sg_query_t* timer) {
    SOKOL_ASSERT(backend->active_encoders == 0 && encoder == backend->encoders[_SG_DEFAULT_ENCODER]);
    if (!_sg_begin_pass_commands(backend, encoder, pass)) {
        _sg_access_list_clear(&encoder->accesses);
        backend->discards.count = 0;
        return false;
    }
    const bool renders = encoder->base.kind != _SG_PASS_COMPUTE;
    if (renders) {
        _sg_prepare_rendering(backend, &encoder->base, pass);
    } else {
        _sg_begin_dispatches(backend, &encoder->dispatches, pass);
    }
    if (timer) {
        _sg_begin_timer(backend, timer);
    }
    const bool only_secondaries = _sg_pass_has_only_secondaries(&encoder->base, pass);
    if (only_secondaries) {
        if (!_sg_begin_pending_store_rendering(backend, &encoder->recorder, pass)) {
            return false;
        }
    }

    backend->active_encoders = 1;
    _sg_encoder_begin(encoder, backend->serials.recording);
    _sg_labels_begin_all(&backend->labels, &backend->gpu, &encoder->recorder, encoder->base.label);
    if (renders && !only_secondaries) {
        _sg_begin_rendering(backend, &encoder->recorder, encoder->base.threaded ? VK_RENDERING_SUSPENDING_BIT : 0);
    }
    if (renders) {
        _sg_reset_viewport_and_scissor(encoder);
    }
    return true;
}

// Records the one barrier before the pass, for the accesses of all its encoders, and empties their lists. The accesses
// of all encoders are first merged (requested), and then turned into transitions (resolved).
static void _sg_record_pass_barrier(_sg_backend_t* backend) {
    SOKOL_ASSERT(backend->frame.transfers.pending.count == 0);
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        const _sg_access_list_t* list = &backend->encoders[i]->accesses;
        _sg_request_accesses(list->entries.items, list->entries.count);
    }
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_access_list_t* list = &backend->encoders[i]->accesses;
        _sg_resolve_accesses(list->entries.items, list->entries.count, backend->serials.recording,
                             &backend->frame.barriers);
        _sg_access_list_clear(list);
    }
    _sg_barriers_record(&backend->frame.barriers);
}

// Ends a pass that has only secondary command buffers. If its store op is pending, its primary command buffer is not
// ended yet, and a new one follows it. Moves the default encoder's recorder to the command buffer in which the frame
// continues, which is null if the device is lost.
static void _sg_end_pending_store_rendering(_sg_backend_t* backend) {
    _sg_frame_t* frame = &backend->frame;
    for (uint32_t i = 0; i < backend->active_encoders; i++) {
        _sg_pending_store_add_secondary(&frame->pending_stores, &backend->gpu,
                                        backend->encoders[i]->recorder.command_buffer);
    }
    VkCommandBuffer next = _sg_pending_store_end(&frame->pending_stores, &backend->gpu);
    if (!next) {
        next = _sg_frame_begin_command_buffer(frame);
    }
    _sg_recorder_use_driver(&backend->encoders[_SG_DEFAULT_ENCODER]->recorder, &backend->gpu, next);
}

static void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    SOKOL_ASSERT(backend->active_encoders > 0 && encoder == backend->encoders[_SG_DEFAULT_ENCODER]);
    _sg_frame_t* frame = &backend->frame;
    const _sg_recorder_t* recorder = &encoder->recorder;
    _sg_backend_end_occlusion(backend);
    _sg_labels_end_all(&backend->labels);
    if (frame->pending_stores.recording_last_pass) {
        _sg_end_pending_store_rendering(backend);
    } else if (encoder->base.threaded) {
        _sg_end_threaded_rendering(backend);
    } else if (encoder->base.kind != _SG_PASS_COMPUTE) {
        recorder->vkCmdEndRendering(recorder->command_buffer);
    }
    _sg_end_timer(backend);

    // Ahead of the pass come the writes that the application made during it, and then its barrier.
    _sg_transfer_batch_flush(&frame->transfers);
    _sg_record_pass_barrier(backend);
    _sg_mark_discarded(&backend->discards);
    if (_sg_capture_is_active(&backend->capture)) {
        _sg_capture_replay(&backend->capture, frame->command_buffer, &frame->replayed_state);
    } else {
        _sg_frame_switch_command_buffer(frame, recorder->command_buffer);
    }
    backend->active_encoders = 0;
}

static void _sg_backend_commit(_sg_backend_t* backend) {
    SOKOL_ASSERT(!_sg_is_in_pass_or_native_section(backend));
    _sg_swapchains_t* swapchains = &backend->frame.swapchains;
    if (swapchains->images.count > 0) {
        if (_sg_ensure_command_buffer(backend)) {
            _sg_flush_transfers(backend);
            _sg_swapchains_prepare_present(swapchains, &backend->frame.barriers);
        }
    }
    backend->labels.depth = 0; // debug groups end with the frame
    _sg_submit(backend, _SG_SUBMIT_END_OF_FRAME);
    _sg_shrink_readback_buffers(backend);
    _sg_swapchains_clear(swapchains);
    backend->readable_swapchain_handle = VK_NULL_HANDLE;
}
