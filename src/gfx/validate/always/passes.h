// Always-on checks of a pass's attachments or swapchain.
#pragma once

#include "gfx/core/attachments.h"
#include "gfx/core/names.h"
#include "gfx/validate/debug/passes.h"

enum { _SG_MAX_SAMPLE_COUNT = 64 };

// Returns false, after logging an error, if the pass has more colour or resolve attachments than the device allows.
static inline bool _sg_guard_attachment_counts(const _sg_core_t* core, const sg_attachments* attachments) {
    const int limit = core->capabilities.limits.max_color_attachments;
    int colors = 0;
    int resolves = 0;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        colors += attachments->colors[i].id != SG_INVALID_ID;
        resolves += attachments->resolves[i].id != SG_INVALID_ID;
    }
    if (colors > limit) {
        _SG_ERROR(&core->context, SG_LOGITEM_BEGINPASS_TOO_MANY_COLOR_ATTACHMENTS, "%d of at most %d", colors, limit);
    }
    if (resolves > limit) {
        _SG_ERROR(&core->context, SG_LOGITEM_BEGINPASS_TOO_MANY_RESOLVE_ATTACHMENTS, "%d of at most %d", resolves,
                  limit);
    }
    return colors <= limit && resolves <= limit;
}

// Logs an error once if a render pass has an option of compute passes, which is then ignored.
static inline void _sg_guard_pass_options(const _sg_context_t* context, const sg_pass* pass) {
    if (pass->ext.independent_dispatches && !pass->compute) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_DESC_VALUE, 0, "ext.independent_dispatches needs a compute pass");
    }
}

// Returns whether both attachments are the same mip level and slice of one image. Different slices of a 3D image may be
// attached together.
static inline bool _sg_is_same_attachment(const _sg_attachment_t* a, const _sg_attachment_t* b) {
    return a->image.slot && a->image.slot == b->image.slot && a->range.first_mip == b->range.first_mip &&
           a->range.first_slice == b->range.first_slice;
}

// Returns false, after logging an error once, if colors[index] cannot be resolved into resolves[index].
static inline bool _sg_guard_resolve(const _sg_context_t* context, const _sg_attachments_t* attachments, int index) {
    const _sg_image_t* color = _sg_attachment_image(&attachments->colors[index]);
    const _sg_image_t* resolve = _sg_attachment_image(&attachments->resolves[index]);
    SOKOL_ASSERT(color && resolve);
    const char* label = resolve->slot.label;
    if (color->sample_count == 1 || resolve->sample_count != 1) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                       "resolves[%d] \"%s\" is left out: it has sample_count %d, and colors[%d] \"%s\" has %d", index,
                       label, resolve->sample_count, index, color->slot.label, color->sample_count);
        return false;
    }
    if (color->pixel_format != resolve->pixel_format) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                       "resolves[%d] \"%s\" is left out: it is %s, and colors[%d] \"%s\" is %s", index, label,
                       _sg_pixel_format_name(resolve->pixel_format), index, color->slot.label,
                       _sg_pixel_format_name(color->pixel_format));
        return false;
    }
    for (int i = 0; i < index; i++) {
        if (_sg_is_same_attachment(&attachments->resolves[i], &attachments->resolves[index])) {
            _SG_ERROR_ONCE(context, SGX_LOGITEM_ATTACHMENT_MISMATCH, resolve->slot.id,
                           "resolves[%d] \"%s\" is left out: it is also resolves[%d]", index, label, i);
            return false;
        }
    }
    return true;
}

// Removes each unusable resolve attachment. Returns false, after logging an error once, if the pass must be skipped.
static inline bool _sg_guard_attachments(const _sg_context_t* context, _sg_attachments_t* attachments) {
    const _sg_image_t* depth = _sg_attachment_image(&attachments->depth_stencil);
    const _sg_image_t* first = depth ? depth : _sg_attachment_image(&attachments->colors[0]);
    if (!first) {
        _SG_ERROR_ONCE(context, SG_LOGITEM_VALIDATE_BEGINPASS_ATTACHMENTS_EXPECTED, 0, NULL);
        return false;
    }
    for (int i = 0; i < attachments->color_count; i++) {
        const _sg_image_t* color = _sg_attachment_image(&attachments->colors[i]);
        if (color->sample_count != first->sample_count) {
            _SG_ERROR_ONCE(context, SGX_LOGITEM_ATTACHMENT_MISMATCH, color->slot.id,
                           "the pass is skipped: \"%s\" has sample_count %d, and \"%s\" has %d", color->slot.label,
                           color->sample_count, first->slot.label, first->sample_count);
            return false;
        }
        for (int earlier = 0; earlier < i; earlier++) {
            if (_sg_is_same_attachment(&attachments->colors[earlier], &attachments->colors[i])) {
                _SG_ERROR_ONCE(
                    context, SGX_LOGITEM_ATTACHMENT_MISMATCH, color->slot.id,
                    "the pass is skipped: colors[%d] and colors[%d] are the same mip level and slice of \"%s\"",
                    earlier, i, color->slot.label);
                return false;
            }
        }
        if (!attachments->resolves[i].view.slot) {
            continue;
        }
        if (!_sg_guard_resolve(context, attachments, i)) {
            memset(&attachments->resolves[i], 0, sizeof(attachments->resolves[i]));
        }
    }
    return true;
}

static inline bool _sg_swapchain_has_handles(const sg_swapchain* swapchain) {
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    const bool has_resolve = vulkan->resolve_image && vulkan->resolve_view;
    const bool has_depth = vulkan->depth_stencil_image && vulkan->depth_stencil_view;
    const bool has_no_depth = !vulkan->depth_stencil_image && !vulkan->depth_stencil_view;
    return vulkan->render_image && vulkan->render_view && (swapchain->sample_count <= 1 || has_resolve) &&
           (swapchain->depth_format == SG_PIXELFORMAT_NONE ? has_no_depth : has_depth);
}

// Returns whether the application has kept the struct from an earlier frame. That is so if a submission has already
// signalled its semaphore, or if the swapchain's owner has since presented the image or destroyed the swapchain.
static inline bool _sg_swapchain_is_stale(const sgx_vulkan_swapchain* swapchain) {
    const bool committed = swapchain->progress && (*swapchain->progress & SGX_SWAPCHAINPROGRESS_SIGNALLED);
    return committed || (swapchain->current_serial && *swapchain->current_serial != swapchain->serial);
}

// Returns false, after logging an error once, if the swapchain cannot be rendered to.
static inline bool _sg_guard_swapchain(const _sg_core_t* core, const sg_pass* pass) {
    SOKOL_ASSERT(!pass->swapchain.invalid);
    const sg_swapchain* swapchain = &pass->swapchain;
    const _sg_capabilities_t* capabilities = &core->capabilities;
    const bool on_device = capabilities->backend != SG_BACKEND_DUMMY;
    if (swapchain->width <= 0 || swapchain->height <= 0 || (on_device && !_sg_swapchain_has_handles(swapchain))) {
        SOKOL_ASSERT(!_sg_is_validating(core));    // debug validation would already have refused the pass
        (void)_sg_validate_begin_pass(core, pass); // logs the reason
        return false;
    }
    if (_sg_swapchain_is_stale(&swapchain->vulkan.ext)) {
        _SG_ERROR_ONCE(&core->context, SGX_LOGITEM_SWAPCHAIN_STALE, 0, NULL);
        return false;
    }

    const sg_pixelformat_info* color = &_SG_ROW(capabilities->formats, swapchain->color_format);
    const bool depth_is_known =
        swapchain->depth_format == SG_PIXELFORMAT_NONE || _sg_is_depth_format(swapchain->depth_format);
    const int samples = swapchain->sample_count;
    const bool samples_are_known = samples > 0 && samples <= _SG_MAX_SAMPLE_COUNT && (samples & (samples - 1)) == 0;
    const bool fits = _SG_MAX(swapchain->width, swapchain->height) <= capabilities->limits.max_image_size_2d;
    if (on_device && !(color->render && !color->depth && depth_is_known && samples_are_known && fits)) {
        _SG_ERROR_ONCE(&core->context, SGX_LOGITEM_ATTACHMENT_MISMATCH, 0,
                       "the pass is skipped: no swapchain is %dx%d with color_format %s, depth_format %s and "
                       "sample_count %d",
                       swapchain->width, swapchain->height, _sg_pixel_format_name(swapchain->color_format),
                       _sg_pixel_format_name(swapchain->depth_format), samples);
        return false;
    }
    return true;
}
