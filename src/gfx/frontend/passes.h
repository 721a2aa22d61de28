// Entry points that frame the drawing: passes and the commit.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/validate/validate.h"
#include "gfx/frontend/encoders.h"
#include "gfx/frontend/native.h"
#include "gfx/frontend/queries.h"
#include "gfx/frontend/reads.h"

static bool _sg_check_attachment_counts(const sg_attachments* attachments) {
    const int limit = _sg.core.capabilities.limits.max_color_attachments;
    int colors = 0;
    int resolves = 0;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        colors += attachments->colors[i].id != SG_INVALID_ID;
        resolves += attachments->resolves[i].id != SG_INVALID_ID;
    }
    if (colors > limit) {
        _SG_ERROR(&_sg.core.context, SG_LOGITEM_BEGINPASS_TOO_MANY_COLOR_ATTACHMENTS, "%d of at most %d", colors,
                  limit);
    }
    if (resolves > limit) {
        _SG_ERROR(&_sg.core.context, SG_LOGITEM_BEGINPASS_TOO_MANY_RESOLVE_ATTACHMENTS, "%d of at most %d", resolves,
                  limit);
    }
    return colors <= limit && resolves <= limit;
}

// Takes one attachment into the pass, whose size shrinks to fit it. An id of 0 is no attachment.
static bool _sg_take_attachment(_sg_encoder_t* encoder, sg_view handle, sg_view_type type,
                                _sg_attachment_t* attachment) {
    if (handle.id == SG_INVALID_ID) {
        return true;
    }
    _sg_view_t* view = _sg_find_view(&_sg.core, handle);
    const _sg_image_t* image = _sg_is_valid(view) && view->type == type ? _sg_view_image(view) : NULL;
    if (!_sg_is_valid(image)) {
        _SG_ERROR(&_sg.core.context, SG_LOGITEM_BEGINPASS_ATTACHMENTS_ALIVE, "view 0x%x \"%s\" of image \"%s\"",
                  handle.id, view ? view->slot.label : "", view ? view->parent_label : "");
        return false;
    }
    const sg_image_extent extent = _sg_mip_extent(image, view->range.first_mip);
    encoder->width = _SG_MIN(encoder->width, extent.width);
    encoder->height = _SG_MIN(encoder->height, extent.height);
    attachment->view = _sg_ref(&view->slot);
    attachment->image = view->parent;
    attachment->range = view->range;
    return true;
}

static bool _sg_take_attachments(_sg_encoder_t* encoder, const sg_attachments* from) {
    _sg_attachments_t* to = &encoder->attachments;
    encoder->width = INT32_MAX;
    encoder->height = INT32_MAX;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS && from->colors[i].id != SG_INVALID_ID; i++) {
        if (!_sg_take_attachment(encoder, from->colors[i], SG_VIEWTYPE_COLORATTACHMENT, &to->colors[i]) ||
            !_sg_take_attachment(encoder, from->resolves[i], SG_VIEWTYPE_RESOLVEATTACHMENT, &to->resolves[i])) {
            return false;
        }
        to->color_count++;
    }
    if (!_sg_take_attachment(encoder, from->depth_stencil, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &to->depth_stencil) ||
        !_sg_guard_attachments(&_sg.core.context, to)) {
        return false;
    }
    encoder->targets = _sg_target_formats_of_attachments(to);
    return true;
}

static bool _sg_take_swapchain(_sg_encoder_t* encoder, const sg_pass* pass) {
    if (pass->swapchain.invalid || !_sg_guard_swapchain(&_sg.core, pass)) {
        return false;
    }
    encoder->width = pass->swapchain.width;
    encoder->height = pass->swapchain.height;
    encoder->targets = _sg_target_formats_of_swapchain(&pass->swapchain);
    return true;
}

// False if the pass is to do nothing.
static bool _sg_take_targets(_sg_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_take_swapchain(encoder, pass);
        case _SG_PASS_OFFSCREEN: return _sg_take_attachments(encoder, &pass->attachments);
        default: return true;
    }
}

// For a call that is not possible inside a pass. The pass keeps what it has drawn.
static void _sg_end_forgotten_pass(const char* call) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (encoder->in_pass) {
        _sg_enter(call, NULL);
        _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_CALL_ORDER, 0, "sg_end_pass was not called for pass \"%s\"",
                       encoder->label);
        sg_end_pass();
    }
}

SOKOL_API_IMPL void sg_begin_pass(const sg_pass* pass) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    SOKOL_ASSERT(pass);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_end_forgotten_pass("sg_begin_pass");
    _sg_end_forgotten_native("sg_begin_pass");
    sg_pass filled = *pass;
    _sg_default_pass(&_sg.core.desc.environment.defaults, &filled);
    _SG_TRACE(begin_pass, &filled, _SG_HOOK_DATA);

    encoder->context = &_sg.core.context;
    encoder->in_pass = true;
    encoder->kind = _sg_pass_kind(&filled);
    encoder->threaded = filled.ext.threaded && encoder->kind != _SG_PASS_COMPUTE;
    _sg_copy_text(encoder->label, sizeof(encoder->label), filled.label);
    _sg_enter("sg_begin_pass", encoder->label);
    encoder->recording = _sg_check_attachment_counts(&filled.attachments) &&
                         _SG_VALIDATE(_sg_validate_begin_pass(&_sg.core, &filled)) &&
                         _sg_take_targets(encoder, &filled) &&
                         _sg_backend_begin_pass(&_sg.backend, &_sg.encoder, &filled,
                                                _sg_use_query(filled.ext.timer, SGX_QUERYTYPE_TIMER));
}

SOKOL_API_IMPL void sg_end_pass(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!encoder->in_pass) {
        _sg_enter("sg_end_pass", NULL);
        _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open");
    }
    _SG_STATS.num_passes++;
    _SG_TRACE(end_pass, _SG_HOOK_DATA);
    if (encoder->recording) {
        _sg_enter("sg_end_pass", encoder->label);
        _sg_backend_end_pass(&_sg.backend, &_sg.encoder);
    }
    _sg_finish_workers();
    memset(encoder, 0, sizeof(*encoder));
}

SOKOL_API_IMPL void sg_commit(void) {
    if (!_sg_is_set_up(__func__)) {
        return;
    }
    _sg_core_t* core = &_sg.core;
    _sg_end_forgotten_pass("sg_commit");
    _sg_end_forgotten_native("sg_commit");
    _sg_enter("sg_commit", NULL);
    _sg_backend_commit(&_sg.backend);

    core->stats.prev_frame = *_sg_visible_frame_stats(core);
    core->stats.prev_frame.frame_index = core->frame_index;
    memset(&core->stats.cur_frame, 0, sizeof(core->stats.cur_frame));
    memset(&core->frozen_frame, 0, sizeof(core->frozen_frame));

    // By index, and past removed entries, because a listener may add or remove listeners.
    for (uint32_t i = 0; i < core->listeners.count; i++) {
        const sg_commit_listener listener = core->listeners.items[i];
        if (listener.func) {
            listener.func(listener.user_data);
        }
    }
    _SG_TRACE(commit, _SG_HOOK_DATA);
    core->frame_index++;
    _sg_deliver_readbacks(false);
}
