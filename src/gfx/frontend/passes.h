// The public functions that structure a frame: sg_begin_pass, sg_end_pass and sg_commit.
#pragma once

#include "gfx/core/defaults.h"
#include "gfx/frontend/bundle_replay.h"
#include "gfx/frontend/encoders.h"
#include "gfx/frontend/native.h"
#include "gfx/frontend/queries.h"
#include "gfx/frontend/reads.h"
#include "gfx/validate/validate.h"

// Looks up one attachment view, and shrinks the render area to fit it. Id 0 means that there is no such attachment.
// Returns false, after logging an error, unless the view has the right type and both it and its image are VALID.
static bool _sg_set_attachment(_sg_encoder_t* encoder, sg_view handle, sg_view_type type,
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

static bool _sg_set_attachments(_sg_encoder_t* encoder, const sg_attachments* from) {
    _sg_attachments_t* to = &encoder->attachments;
    SOKOL_ASSERT(to->color_count == 0);
    encoder->width = INT32_MAX;
    encoder->height = INT32_MAX;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS && from->colors[i].id != SG_INVALID_ID; i++) {
        if (!_sg_set_attachment(encoder, from->colors[i], SG_VIEWTYPE_COLORATTACHMENT, &to->colors[i])) {
            return false;
        }
        if (!_sg_set_attachment(encoder, from->resolves[i], SG_VIEWTYPE_RESOLVEATTACHMENT, &to->resolves[i])) {
            return false;
        }
        to->color_count++;
    }
    if (!_sg_set_attachment(encoder, from->depth_stencil, SG_VIEWTYPE_DEPTHSTENCILATTACHMENT, &to->depth_stencil)) {
        return false;
    }
    if (!_sg_guard_attachments(&_sg.core.context, to)) {
        return false;
    }
    encoder->targets = _sg_target_formats_of_attachments(to);
    return true;
}

// Returns false if the pass must be skipped. The application sets `invalid` when it has no image to render to, which is
// not an error.
static bool _sg_set_swapchain(_sg_encoder_t* encoder, const sg_pass* pass) {
    if (pass->swapchain.invalid) {
        return false;
    }
    if (!_sg_guard_swapchain(&_sg.core, pass)) {
        return false;
    }
    encoder->width = pass->swapchain.width;
    encoder->height = pass->swapchain.height;
    encoder->targets = _sg_target_formats_of_swapchain(&pass->swapchain);
    return true;
}

// Stores the pass's render area, attachments and formats in the encoder. Returns false if the pass must be skipped.
static bool _sg_set_render_targets(_sg_encoder_t* encoder, const sg_pass* pass) {
    switch (encoder->kind) {
        case _SG_PASS_SWAPCHAIN: return _sg_set_swapchain(encoder, pass);
        case _SG_PASS_OFFSCREEN: return _sg_set_attachments(encoder, &pass->attachments);
        default: return true;
    }
}

// Checks the pass and begins it in the back end. Returns false if the pass must be skipped.
static bool _sg_start_recording(_sg_encoder_t* encoder, const sg_pass* pass) {
    _sg_guard_pass_options(&_sg.core.context, pass);
    if (!_sg_guard_attachment_counts(&_sg.core, &pass->attachments)) {
        return false;
    }
    if (!_SG_VALIDATE(_sg_validate_begin_pass(&_sg.core, pass))) {
        return false;
    }
    if (!_sg_set_render_targets(encoder, pass)) {
        return false;
    }
    if (_sg.bundles.pool.alive > 0) {
        encoder->expects_bundles = _sg_expects_bundles(encoder);
    }
    _sg_query_t* timer = _sg_use_query(pass->ext.timer, SGX_QUERYTYPE_TIMER);
    return _sg_backend_begin_pass(&_sg.backend, &_sg.encoder, pass, timer);
}

// Logs an error and ends the pass if one is still open. Its draws are kept.
static void _sg_end_forgotten_pass(const char* call) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (encoder->in_pass) {
        _sg_set_log_prefix(call, NULL);
        _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_CALL_ORDER, 0, "sg_end_pass was not called for pass \"%s\"",
                       encoder->label);
        sg_end_pass();
    }
}

SOKOL_API_IMPL void sg_begin_pass(const sg_pass* pass) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    SOKOL_ASSERT(pass);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg_end_forgotten_pass("sg_begin_pass");
    _sg_end_forgotten_native("sg_begin_pass");
    sg_pass completed = *pass;
    _sg_default_pass(&_sg.core.desc.environment.defaults, &completed);
    _SG_TRACE(begin_pass, &completed, _SG_HOOK_DATA);

    encoder->context = &_sg.core.context;
    encoder->in_pass = true;
    encoder->kind = _sg_pass_kind(&completed);
    encoder->threaded = completed.ext.threaded && encoder->kind != _SG_PASS_COMPUTE;
    _sg_copy_text(encoder->label, sizeof(encoder->label), completed.label);
    _sg_set_log_prefix("sg_begin_pass", encoder->label);
    encoder->recording = _sg_start_recording(encoder, &completed);
}

// Leaves the encoder all zero. Half of it is attachments, most of which a pass never sets, so those are skipped.
static void _sg_reset_encoder(_sg_encoder_t* encoder) {
    // A pass that was rejected may have set one more pair of attachments than it counted.
    _sg_attachments_t* attachments = &encoder->attachments;
    for (int i = 0; i <= attachments->color_count && i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        memset(&attachments->colors[i], 0, sizeof(attachments->colors[i]));
        memset(&attachments->resolves[i], 0, sizeof(attachments->resolves[i]));
    }
    memset(&attachments->depth_stencil, 0, sizeof(attachments->depth_stencil));
    attachments->color_count = 0;

    const size_t attachments_begin = offsetof(_sg_encoder_t, attachments);
    const size_t attachments_end = attachments_begin + sizeof(*attachments);
    memset(encoder, 0, attachments_begin);
    memset((char*)encoder + attachments_end, 0, sizeof(*encoder) - attachments_end);
}

SOKOL_API_IMPL void sg_end_pass(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!encoder->in_pass) {
        _sg_set_log_prefix("sg_end_pass", NULL);
        _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open");
    }
    _SG_STATS.num_passes++;
    _SG_TRACE(end_pass, _SG_HOOK_DATA);
    if (encoder->recording) {
        _sg_set_log_prefix("sg_end_pass", encoder->label);
        _sg_backend_end_pass(&_sg.backend, &_sg.encoder);
    }
    _sg_finish_workers();
    _sg_reset_encoder(encoder);
}

SOKOL_API_IMPL sg_pass_state sg_query_pass_state(void) {
    (void)_sg_require_setup(__func__);
    if (!_sg.encoder.base.in_pass) {
        return SG_PASSSTATE_NONE;
    }
    return _sg.encoder.base.kind == _SG_PASS_COMPUTE ? SG_PASSSTATE_COMPUTE : SG_PASSSTATE_RENDER;
}

SOKOL_API_IMPL void sg_commit(void) {
    if (!_sg_require_setup(__func__)) {
        return;
    }
    _sg_core_t* core = &_sg.core;
    _sg_end_forgotten_pass("sg_commit");
    _sg_end_forgotten_native("sg_commit");
    _sg_set_log_prefix("sg_commit", NULL);
    _sg_backend_commit(&_sg.backend);

    core->stats.prev_frame = *_sg_visible_frame_stats(core);
    core->stats.prev_frame.frame_index = core->frame_index;
    memset(&core->stats.cur_frame, 0, sizeof(core->stats.cur_frame));
    memset(&core->frozen_frame, 0, sizeof(core->frozen_frame));

    // Iterate by index, because a listener may add or remove listeners. A removed one leaves a zeroed entry.
    for (uint32_t i = 0; i < core->listeners.count; i++) {
        const sg_commit_listener listener = core->listeners.items[i];
        if (listener.func) {
            listener.func(listener.user_data);
        }
    }
    _SG_TRACE(commit, _SG_HOOK_DATA);
    core->frame_index++;
    _sg_deliver_readbacks(_SG_DELIVER_COMPLETED);
}
